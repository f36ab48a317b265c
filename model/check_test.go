package model_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/modeltest"
	"github.com/ballast-energy/ballast/internal/testkit/testfiles"
	tiny "github.com/ballast-energy/ballast/internal/testkit/tinymodel"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/model/temoa"
	"github.com/ballast-energy/ballast/notice"
)

// fault spoils the tiny model, and says what one finding must then hold.
type fault struct {
	name  string
	spoil func(*model.Model)
	words []string
}

func adding(t model.Table, k model.Key, value float64) func(*model.Model) {
	return func(m *model.Model) { tiny.Add(m, t, k, value) }
}

func inTurn(steps ...func(*model.Model)) func(*model.Model) {
	return func(m *model.Model) {
		for _, step := range steps {
			step(m)
		}
	}
}

// lastRowAt gives a table's last row a place in a file.
func lastRowAt(t model.Table, table string, row int) func(*model.Model) {
	return func(m *model.Model) {
		m.Tables[t][len(m.Tables[t])-1].At = notice.Place{File: "island.sql", Table: table, Row: row}
	}
}

func withTech(name string, change func(*model.Technology)) func(*model.Model) {
	return func(m *model.Model) {
		change(&m.Technologies[slices.IndexFunc(m.Technologies, func(t model.Technology) bool { return t.Name == name })])
	}
}

func withoutPlants(tech string) func(*model.Model) {
	return func(m *model.Model) {
		m.Tables[model.Efficiency] = slices.DeleteFunc(m.Tables[model.Efficiency], func(r model.Row) bool { return r.Tech == tech })
	}
}

func under2020(m *model.Model) { m.Convention = model.Temoa2020 }

// gasRunsOut retires the only gas supply after the first period.
var gasRunsOut = adding(model.Lifetime, model.Key{Tech: tiny.GasSupply, Vintage: 2020}, 10)

// withCable adds a second region, and a route to it in both directions.
func withCable(good string) func(*model.Model) {
	return func(m *model.Model) {
		withMainland(m)
		m.Technologies = append(m.Technologies, model.Technology{Name: "Cable"})
		for _, route := range []string{"Island-Mainland", "Mainland-Island"} {
			m.Add(model.Efficiency, model.Row{Key: model.Key{Region: route, Tech: "Cable", Input: tiny.Gas, Output: good, Vintage: 2020}, Value: 1})
		}
	}
}

func expectFindings(t *testing.T, severity notice.Severity, faults []fault) {
	t.Helper()
	for _, f := range faults {
		t.Run(f.name, func(t *testing.T) {
			m := tiny.Model()
			f.spoil(m)
			found := m.Check()
			holdsAll := func(line string) bool {
				return !slices.ContainsFunc(f.words, func(w string) bool { return !strings.Contains(line, w) })
			}
			if !slices.ContainsFunc(found.Only(severity).Strings(), holdsAll) {
				t.Errorf("no %s holds %q:\n%v", severity, f.words, found)
			}
			if severity != notice.Error && found.Err() != nil {
				t.Errorf("refused: %v", found.Err())
			}
		})
	}
}

func TestCheckFindsOnlyTheSourceInASoundModel(t *testing.T) {
	found := tiny.Model().Check()
	if len(found) != 1 || found[0].Severity != notice.Note || !strings.Contains(found[0].Text, `"nature" (to Gas supply, Wind farm)`) {
		t.Errorf("found %v", found)
	}
}

func TestCheckRefusesFaultyNamesAndNumbers(t *testing.T) {
	wind := model.Key{Tech: tiny.Wind, Vintage: 2020}
	expectFindings(t, notice.Error, []fault{
		{"letter case", inTurn(
			adding(model.Efficiency, model.Key{Tech: tiny.Wind, Input: "nature", Output: "POWER", Vintage: 2020}, 1), lastRowAt(model.Efficiency, "Efficiency", 9),
		), []string{"island.sql, Efficiency, row 9", `"POWER" is not declared`, `Did you mean "power"?`}},
		{"mistyped technology", adding(model.InvestmentCost, model.Key{Tech: "Wind fram", Vintage: 2020}, 1), []string{`Did you mean "Wind farm"?`}},
		{"one of joined names", adding(model.ResourceLimit, model.Key{Tech: "Wind farm+Gas plnt", Bound: model.AtMost}, 1), []string{`"Gas plnt"`, `"Gas plant"?`}},
		{"unknown region", func(m *model.Model) { m.Tables[model.Demand][0].Region = "Iland" }, []string{`region "Iland"`, `"Island"?`}},
		{"empty name", adding(model.InvestmentCost, model.Key{Vintage: 2020}, 1), []string{"Technology is empty"}},
		{"demand for a fuel", adding(model.Demand, model.Key{Commodity: tiny.Gas, Period: 2020}, 1), []string{`"gas" is declared as physical`}},
		{"year between periods", adding(model.Demand, model.Key{Commodity: tiny.Power, Period: 2025}, 1), []string{"No period starts in 2025", "2020, 2030"}},
		{"future stock", adding(model.ExistingCapacity, wind, 1), []string{"must date from before 2020"}},
		{"two values", inTurn(
			lastRowAt(model.Demand, "Demand", 2), adding(model.Demand, model.Key{Commodity: tiny.Power, Period: 2030}, 11), lastRowAt(model.Demand, "Demand", 3),
		), []string{"Demand, row 2", "10 here", "11 in another row (Demand, row 3)"}},
		{"not a number", adding(model.FixedCost, model.Key{Tech: tiny.Wind, Vintage: 2020, Period: 2020}, math.NaN()), []string{"Cost is NaN"}},
		{"no life", adding(model.Lifetime, wind, 0), []string{"more than 0"}},
		{"percent for a share", adding(model.LoanRate, wind, 5), []string{"write 0.25 for 25%"}},
		{"discount rate", func(m *model.Model) { m.DiscountRate = 5 }, []string{"write 0.05 for 5%"}},
		{"no periods", func(m *model.Model) { m.Periods = nil }, []string{"no periods"}},
		{"years out of order", func(m *model.Model) { m.HorizonEnd = 2025 }, []string{"2025 comes after 2030"}},
		{"flags that clash", withTech(tiny.Wind, func(t *model.Technology) { t.Storage, t.Baseload = true, true }), []string{"both storage and baseload"}},
	})
}

func TestCheckRefusesSharesThatDoNotSum(t *testing.T) {
	night := model.Key{Commodity: tiny.Power, Period: model.AnyYear, Season: "year", Time: "night"}
	expectFindings(t, notice.Error, []fault{
		{"slices", func(m *model.Model) { m.Tables[model.SliceShare][0].Value = 0.4 }, []string{"Slice shares", "sum to 0.9"}},
		{"missing slice", func(m *model.Model) { m.Tables[model.SliceShare] = m.Tables[model.SliceShare][:1] }, []string{"year night"}},
		{"profile", adding(model.DemandProfile, night, 0.7), []string{`profile of "power" sums to 0.7`}},
		{"one period's profile", inTurn(
			adding(model.DemandProfile, night, 1),
			adding(model.DemandProfile, model.Key{Commodity: tiny.Power, Period: 2030, Season: "year", Time: "day"}, 0.2),
		), []string{"for 2030 sums to 1.2"}},
		{"manual order", func(m *model.Model) { m.Options.Sequencing = model.ManualSequencing }, []string{"year day, year night"}},
		{"survival", adding(model.Survival, model.Key{Tech: tiny.Wind, Vintage: 2020, Period: 2020}, 1), []string{"to 0 in 2040"}},
	})
}

func TestCheckRefusesWhatCannotBeMet(t *testing.T) {
	gasPlant := func(b model.Bound) model.Key { return model.Key{Tech: tiny.GasPlant, Period: 2020, Bound: b} }
	expectFindings(t, notice.Error, []fault{
		{"stock above its maximum", inTurn(
			func(m *model.Model) { tiny.AddOldGasPlant(m, 10) }, lastRowAt(model.ExistingCapacity, "ExistingCapacity", 4),
			adding(model.CapacityLimit, gasPlant(model.AtMost), 5), lastRowAt(model.CapacityLimit, "MaxCapacity", 2),
		), []string{"island.sql, MaxCapacity, row 2", "at most 5 in 2020", "(ExistingCapacity, row 4) is still 10"}},
		{"minimum above maximum", inTurn(
			adding(model.ActivityLimit, gasPlant(model.AtMost), 3), lastRowAt(model.ActivityLimit, "MaxActivity", 1),
			adding(model.ActivityLimit, gasPlant(model.AtLeast), 4),
		), []string{"is 4", "at most 3 (MaxActivity, row 1)"}},
		{"activity beyond capacity", inTurn(
			adding(model.CapacityLimit, gasPlant(model.AtMost), 3), adding(model.ActivityLimit, gasPlant(model.AtLeast), 4),
		), []string{"at least 4 in 2020", "only 3"}},
		{"no supplier", inTurn(withoutPlants(tiny.Wind), withoutPlants(tiny.GasPlant)), []string{`"power" has no supply chain in 2020, 2030`}},
		{"broken chain", inTurn(withoutPlants(tiny.Wind), gasRunsOut), []string{"no supply chain in 2030:", "makes gas"}},
		{"mixed producers", inTurn(
			under2020, withTech(tiny.GasSupply, func(t *model.Technology) { t.Annual = true }),
			adding(model.Efficiency, model.Key{Tech: tiny.Wind, Input: "nature", Output: tiny.Gas, Vintage: 2020}, 1),
		), []string{"both by annual technologies and by others"}},
		{"link with other vintages", adding(model.LinkedTechnology, model.Key{Tech: tiny.GasPlant, Commodity: tiny.CO2, Other: tiny.GasSupply}, 0),
			[]string{"those of 2030 differ"}},
	})
}

func TestCheckWarns(t *testing.T) {
	expectFindings(t, notice.Warning, []fault{
		{"supplier retires early", inTurn(under2020, gasRunsOut), []string{"Energy comes from nowhere", `"gas" in 2030 (to Gas plant)`}},
		{"demand as an input", inTurn(under2020, adding(model.Efficiency, model.Key{Tech: tiny.Wind, Input: tiny.Power, Output: tiny.Gas, Vintage: 2030}, 1)),
			[]string{"Energy comes from nowhere", `"power" in 2030 (to Wind farm)`}},
		{"input that nothing makes", gasRunsOut, []string{"Nothing makes", `"gas" in 2030 (for Gas plant)`}},
		{"output that nothing uses", withoutPlants(tiny.GasPlant), []string{"Nothing uses these outputs", `"gas" in 2020, 2030`}},
		{"idle technology", withoutPlants(tiny.Wind), []string{"can run in no period", tiny.Wind}},
		{"idle commodity", func(m *model.Model) {
			m.Commodities = append(m.Commodities, model.Commodity{Name: "coal", Kind: model.Physical})
		}, []string{"Nothing uses these commodities: coal"}},
		{"share of an absent input", adding(model.InputShare, model.Key{Tech: tiny.Wind, Input: tiny.Gas, Period: 2020, Bound: model.AtLeast}, 0.5),
			[]string{"share is ignored", "gas of Wind farm"}},
		{"share of an input that makes one output of two", inTurn(under2020,
			adding(model.Efficiency, model.Key{Tech: tiny.GasPlant, Input: "nature", Output: tiny.Gas, Vintage: 2020}, 1),
			adding(model.InputShare, model.Key{Tech: tiny.GasPlant, Input: tiny.Gas, Period: 2020, Bound: model.AtLeast}, 0.5),
		), []string{"results may differ: gas of Gas plant"}},
		{"shares short of 1", adding(model.InputShare, model.Key{Tech: tiny.GasPlant, Input: tiny.Gas, Period: 2020, Bound: model.AtMost}, 0.5),
			[]string{"cannot sum to 1", "Gas plant in 2020"}},
		{"minimum on nothing", adding(model.NewCapacityLimit, model.Key{Tech: tiny.GasSupply, Vintage: 2030, Bound: model.AtLeast}, 1), []string{"minimum is ignored"}},
		{"stock with no efficiency", adding(model.ExistingCapacity, model.Key{Tech: tiny.Wind, Vintage: 2010}, 1), []string{"Wind farm of 2010"}},
		{"year beyond the horizon", adding(model.Demand, model.Key{Commodity: tiny.Power, Period: 2060}, 1), []string{"Rows for 2060"}},
		{"cost of an unlimited technology", adding(model.InvestmentCost, model.Key{Tech: tiny.GasSupply, Vintage: 2020}, 1), []string{"is unlimited: Gas supply"}},
		{"slices of an annual technology", inTurn(
			withTech(tiny.Wind, func(t *model.Technology) { t.Annual = true }),
			adding(model.SliceEfficiency, model.Key{Tech: tiny.Wind, Input: "nature", Output: tiny.Power, Vintage: 2020, Season: "year", Time: "day"}, 0.5),
		), []string{`"Efficiency by slice" is not used`, "is annual"}},
		{"table of a later convention", inTurn(under2020, adding(model.CapacityDecline, model.Key{Tech: tiny.Wind, Bound: model.AtMost}, 0.1)),
			[]string{`Temoa 2020 does not use the table "Capacity decline"`}},
		{"setting of a later convention", inTurn(under2020, func(m *model.Model) { m.Options.Sequencing = model.ConsecutiveDays }), []string{"time sequencing"}},
		{"cap on nothing", inTurn(
			func(m *model.Model) { delete(m.Tables, model.EmissionFactor) },
			adding(model.EmissionLimit, model.Key{Commodity: tiny.CO2, Period: 2020, Bound: model.AtMost}, 1),
		), []string{"Nothing emits co2"}},
		{"flexible capture", inTurn(
			func(m *model.Model) { m.Convention, m.Tables[model.EmissionFactor][0].Value = model.Temoa2, -1 },
			withTech(tiny.GasPlant, func(t *model.Technology) { t.Flexible = true }),
		), []string{"a second time: Gas plant"}},
		{"portfolio outside the reserve", adding(model.PortfolioStandard, model.Key{Tech: tiny.Wind, Period: 2020}, 0.5), []string{"portfolio standard", tiny.Wind}},
		{"trade into a demand", withCable(tiny.Power), []string{"does not count towards a demand: Cable"}},
		{"trade that ages unequally", inTurn(withCable(tiny.Gas), func(m *model.Model) {
			m.Add(model.Lifetime, model.Row{Key: model.Key{Region: "Island-Mainland", Tech: "Cable", Vintage: 2020}, Value: 15})
		}), []string{"lifetimes differ: Cable"}},
	})
}

func TestCheckAcceptsARepeatedRowAndLimitsThatJustFit(t *testing.T) {
	m := tiny.Model()
	m.Add(model.Demand, m.Tables[model.Demand][0])
	tiny.AddOldGasPlant(m, 10)
	// Half of the period is left to the old plant, so 5 of its 10 are available.
	tiny.Add(m, model.Lifetime, model.Key{Tech: tiny.GasPlant, Vintage: 2010}, 15)
	tiny.Add(m, model.CapacityLimit, model.Key{Tech: tiny.GasPlant, Period: 2020, Bound: model.Exactly}, 5)
	tiny.Add(m, model.ActivityLimit, model.Key{Tech: tiny.GasPlant, Period: 2020, Bound: model.AtLeast}, 5)
	if err := m.Check().Err(); err != nil {
		t.Error(err)
	}
}

func TestCheckListsEveryKindOfErrorAndBoundsEach(t *testing.T) {
	m := tiny.Model()
	for i := range 500 {
		tiny.Add(m, model.InvestmentCost, model.Key{Tech: strings.Repeat("x", i+1), Vintage: 2020}, 1)
	}
	m.Tables[model.SliceShare][0].Value = 0.1
	found := m.Check()
	if len(found) > 25 || !strings.Contains(found.Error(), "Only the first 20") || !strings.Contains(found.Error(), "sum to 0.6") {
		t.Errorf("found %d: %v", len(found), found)
	}
}

func TestCheckAcceptsEveryRealModel(t *testing.T) {
	const mostWarnings = 6
	seen := map[string]bool{}
	for _, e := range testfiles.Expected(t, "expected.csv") {
		if seen[e.Model] {
			continue
		}
		seen[e.Model] = true
		m, _, err := temoa.Read(testfiles.Path(t, e.Model))
		if err != nil {
			t.Fatal(err)
		}
		found := m.Check()
		if found.Err() != nil || len(found.Only(notice.Warning)) > mostWarnings {
			t.Errorf("%s: %v", e.Model, found)
		}
		if strings.Contains(e.Model, "US_National") {
			for _, leak := range []string{`"co2_CCS" in 2020`, `"ETH_CORN" in 2017`, "JTF_EA of BLEND_BIOJTF_JTF"} {
				if !strings.Contains(found.Only(notice.Warning).Error(), leak) {
					t.Errorf("no warning names %s", leak)
				}
			}
		}
	}
}

func BenchmarkCheckUS(b *testing.B) {
	m, _, err := temoa.Read(testfiles.Path(b, "models/2020/US_National.sql"))
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		_ = m.Check()
	}
}

func BenchmarkCheckManySlices(b *testing.B) {
	m := modeltest.Scaled(600, 288)
	for b.Loop() {
		_ = m.Check()
	}
}
