package model_test

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	tiny "github.com/ballast-energy/ballast/internal/testkit/tinymodel"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/notice"
)

// editable is the tiny model with an old gas plant, a third period and a cap of 8.
func editable() *model.Model {
	m := tiny.Model()
	m.Periods, m.HorizonEnd = append(m.Periods, 2040), 2050
	tiny.AddOldGasPlant(m, 4)
	for _, year := range m.Periods {
		tiny.Add(m, model.EmissionLimit, model.Key{Commodity: tiny.CO2, Bound: model.AtMost, Period: year}, 8)
	}
	return m
}

// withMainland adds a second region like the first.
func withMainland(m *model.Model) *model.Model {
	m.Regions = append(m.Regions, "Mainland")
	for t, rows := range m.Tables {
		for _, r := range rows {
			if r.Region != "" {
				r.Region = "Mainland"
				m.Add(t, r)
			}
		}
	}
	return m
}

func applied(t *testing.T, m *model.Model, e model.Edits) (*model.Model, notice.List) {
	t.Helper()
	before := m.Clone()
	edited, list := m.Apply(e)
	if err := list.Err(); err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(m, before) {
		t.Fatal("the edits changed the original")
	}
	return edited, list
}

// yearly sums a table's rows for one region and technology, by their period or else their vintage.
func yearly(m *model.Model, table model.Table, region, tech string) map[int]float64 {
	values := map[int]float64{}
	for _, r := range m.Tables[table] {
		if r.Region == region && r.Tech == tech {
			values[max(r.Period, r.Vintage)] += r.Value
		}
	}
	return values
}

func wantYearly(t *testing.T, got, want map[int]float64) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func wantFinding(t *testing.T, list notice.List, s notice.Severity, text string) {
	t.Helper()
	if !strings.Contains(list.Only(s).Error(), text) {
		t.Errorf("no %s says %q in:\n%v", s, text, list)
	}
}

func TestCapPaths(t *testing.T) {
	for name, c := range map[string]struct {
		path model.CapPath
		want map[int]float64
	}{
		"linear between its points": {model.CapPath{Points: []model.CapPoint{{Year: 2040, Limit: 2}, {Year: 2020, Limit: 10}}}, map[int]float64{2020: 10, 2030: 6, 2040: 2}},
		"only within its years":     {model.CapPath{Points: []model.CapPoint{{Year: 2025, Limit: 6}, {Year: 2035, Limit: 4}}}, map[int]float64{2020: 8, 2030: 5, 2040: 8}},
		"one year":                  {model.CapPath{Points: []model.CapPoint{{Year: 2040, Limit: 0}}}, map[int]float64{2020: 8, 2030: 8, 2040: 0}},
		"a cut of the model's cap":  {model.CapPath{Cut: model.CapCut{Share: 0.5, By: 2030}}, map[int]float64{2020: 8, 2030: 4, 2040: 4}},
		"a cut below a past base":   {model.CapPath{Cut: model.CapCut{Share: 0.75, Base: 16, From: 2010, By: 2040}}, map[int]float64{2020: 12, 2030: 8, 2040: 4}},
	} {
		t.Run(name, func(t *testing.T) {
			c.path.Emission = "CO2"
			m, _ := applied(t, editable(), model.Edits{Caps: []model.CapPath{c.path}})
			wantYearly(t, yearly(m, model.EmissionLimit, tiny.Region, ""), c.want)
		})
	}
}

func TestCapsAcrossRegions(t *testing.T) {
	all := model.CapPath{Emission: tiny.CO2, Points: []model.CapPoint{{Year: 2040, Limit: 3}}}
	one := model.CapPath{Emission: tiny.CO2, Region: "mainland", Points: []model.CapPoint{{Year: 2040, Limit: 1}}}

	m, _ := applied(t, withMainland(editable()), model.Edits{Caps: []model.CapPath{one}})
	wantYearly(t, yearly(m, model.EmissionLimit, tiny.Region, ""), map[int]float64{2020: 8, 2030: 8, 2040: 8})

	m, list := applied(t, withMainland(editable()), model.Edits{Caps: []model.CapPath{one, all}})
	wantYearly(t, yearly(m, model.EmissionLimit, model.Global, ""), map[int]float64{2040: 3})
	wantYearly(t, yearly(m, model.EmissionLimit, "Mainland", ""), map[int]float64{2020: 8, 2030: 8, 2040: 1})
	wantYearly(t, yearly(m, model.EmissionLimit, tiny.Region, ""), map[int]float64{2020: 8, 2030: 8})
	wantFinding(t, list, notice.Warning, "also replaces the model's own caps for Island")
}

func TestMultipliersCompoundWithinTheirScope(t *testing.T) {
	m, _ := applied(t, withMainland(editable()), model.Edits{
		Demands: []model.DemandMultiplier{{Demand: "pow*", Factor: 2}, {Demand: tiny.Power, Region: tiny.Region, Factor: 1.5, From: 2025}},
		Costs:   []model.CostMultiplier{{Technology: "gas*", Factor: 3, To: 2020}, {Technology: "*", Cost: model.InvestmentCost, Factor: 0.5}},
	})
	wantYearly(t, yearly(m, model.Demand, tiny.Region, ""), map[int]float64{2020: 20, 2030: 30})
	wantYearly(t, yearly(m, model.Demand, "Mainland", ""), map[int]float64{2020: 20, 2030: 20})
	wantYearly(t, yearly(m, model.InvestmentCost, tiny.Region, tiny.GasPlant), map[int]float64{2020: 30, 2030: 10})
	wantYearly(t, yearly(m, model.VariableCost, tiny.Region, tiny.GasSupply), map[int]float64{2020: 6, 2030: 2})
}

func TestBans(t *testing.T) {
	ban := func(m *model.Model, kind model.LimitKind, tech string, from int) (*model.Model, notice.List) {
		return applied(t, m, model.Edits{Limits: []model.TechnologyLimit{{Technology: tech, Kind: kind, From: from}}})
	}
	m, list := ban(editable(), model.BanBuilding, tiny.GasPlant, 0)
	wantYearly(t, yearly(m, model.NewCapacityLimit, tiny.Region, tiny.GasPlant), map[int]float64{2020: 0, 2030: 0})
	wantFinding(t, list, notice.Note, "run on until they retire")

	m, _ = ban(editable(), model.BanUse, tiny.GasPlant, 2030)
	wantYearly(t, yearly(m, model.ActivityLimit, tiny.Region, tiny.GasPlant), map[int]float64{2030: 0, 2040: 0})

	m, list = ban(editable(), model.BanBuilding, tiny.GasSupply, 2030)
	wantYearly(t, yearly(m, model.ActivityLimit, tiny.Region, tiny.GasSupply), map[int]float64{2030: 0})
	wantFinding(t, list, notice.Note, "no building to stop")

	// The old plant meets the minimum of 2020, and nothing can meet that of 2030.
	m = editable()
	tiny.Add(m, model.CapacityLimit, model.Key{Tech: tiny.GasPlant, Bound: model.AtLeast, Period: 2020}, 3)
	tiny.Add(m, model.CapacityLimit, model.Key{Tech: tiny.GasPlant, Bound: model.AtLeast, Period: 2030}, 3)
	m, list = ban(m, model.BanBuilding, tiny.GasPlant, 0)
	wantYearly(t, yearly(m, model.CapacityLimit, tiny.Region, tiny.GasPlant), map[int]float64{2020: 3})
	wantFinding(t, list, notice.Warning, "drops that minimum")
}

func TestALimitBoundsTheSumAndNeverLoosens(t *testing.T) {
	m, _ := applied(t, withMainland(editable()), model.Edits{Limits: []model.TechnologyLimit{{Technology: "*", Kind: model.LimitBuilding, Amount: 5, To: 2030}}})
	wantYearly(t, yearly(m, model.NewCapacityLimit, "Island+Mainland", "*"), map[int]float64{2020: 5, 2030: 5})
	var members []string
	for _, r := range m.Index().Members("*") {
		members = append(members, r.Tech)
	}
	if want := []string{tiny.GasPlant, tiny.Wind}; !slices.Equal(members, want) {
		t.Errorf("the limit is on %v, want %v", members, want)
	}

	m = editable()
	tiny.Add(m, model.CapacityLimit, model.Key{Tech: tiny.Wind, Bound: model.AtMost, Period: 2020}, 2)
	tiny.Add(m, model.CapacityLimit, model.Key{Tech: tiny.Wind, Bound: model.AtMost, Period: 2030}, 9)
	m, list := applied(t, m, model.Edits{Limits: []model.TechnologyLimit{{Technology: tiny.Wind, Kind: model.LimitCapacity, Amount: 5}}})
	wantYearly(t, yearly(m, model.CapacityLimit, tiny.Region, tiny.Wind), map[int]float64{2020: 2, 2030: 5, 2040: 5})
	wantFinding(t, list, notice.Warning, "In 2020 a tighter limit of 2")
}

func TestSettings(t *testing.T) {
	e := model.Edits{DiscountRate: new(0.03), Options: model.Options{Sequencing: model.ConsecutiveDays, DaysPerPeriod: 360}}
	if m, _ := applied(t, editable(), e); m.DiscountRate != 0.03 || m.Options != e.Options {
		t.Errorf("got rate %v and %+v", m.DiscountRate, m.Options)
	}
	old := editable()
	old.Convention = model.Temoa3
	m, list := applied(t, old, e)
	if m.Options != (model.Options{}) {
		t.Errorf("a Temoa 3 model took %+v", m.Options)
	}
	wantFinding(t, list, notice.Warning, "change nothing")
}

func TestWrongEditsAreRefusedAtTheirPlace(t *testing.T) {
	capOf := func(c model.CapPath) model.Edits { return model.Edits{Caps: []model.CapPath{c}} }
	limit := func(l model.TechnologyLimit) model.Edits { return model.Edits{Limits: []model.TechnologyLimit{l}} }
	at2030 := []model.CapPoint{{Year: 2030, Limit: 1}}
	for want, e := range map[string]model.Edits{
		`Emission cap, row 1: The model has no emission "c02". Did you mean "co2"?`: capOf(model.CapPath{Emission: "c02", Points: at2030}),
		`no region "Atlantis"`:             capOf(model.CapPath{Emission: tiny.CO2, Region: "Atlantis", Points: at2030}),
		"in one way":                       capOf(model.CapPath{Emission: tiny.CO2}),
		"2030 has two limits":              capOf(model.CapPath{Emission: tiny.CO2, Points: []model.CapPoint{{Year: 2030, Limit: 1}, {Year: 2030, Limit: 2}}}),
		"is not a number":                  capOf(model.CapPath{Emission: tiny.CO2, Points: []model.CapPoint{{Year: 2030, Limit: math.NaN()}}}),
		"No period starts in 2031":         capOf(model.CapPath{Emission: tiny.CO2, Points: []model.CapPoint{{Year: 2031, Limit: 1}}}),
		"8000% cannot be a cut":            capOf(model.CapPath{Emission: tiny.CO2, Cut: model.CapCut{Share: 80, By: 2040}}),
		"no cap on co2 in 2005":            capOf(model.CapPath{Emission: tiny.CO2, Cut: model.CapCut{Share: 0.8, From: 2005, By: 2040}}),
		"Discount rate: 500% cannot be":    {DiscountRate: new(5.0)},
		"-1 cannot be a multiplier":        {Demands: []model.DemandMultiplier{{Demand: tiny.Power, Factor: -1}}},
		`"Demand" is no kind of cost`:      {Costs: []model.CostMultiplier{{Technology: tiny.Wind, Cost: model.Demand, Factor: 1}}},
		"is no kind of time sequencing":    {Options: model.Options{Sequencing: "backwards"}},
		"has no capacity to limit":         limit(model.TechnologyLimit{Technology: tiny.GasSupply, Kind: model.LimitCapacity}),
		"-2 cannot be a limit":             limit(model.TechnologyLimit{Technology: tiny.Wind, Kind: model.LimitOutput, Amount: -2}),
		`Did you mean "Wind farm"?`:        limit(model.TechnologyLimit{Technology: "Wind frm", Kind: model.BanUse}),
		`row 1: "" is no kind of limit`:    limit(model.TechnologyLimit{Technology: tiny.Wind}),
		"No technology is named. Give one": limit(model.TechnologyLimit{Kind: model.BanUse}),
	} {
		m, list := editable().Apply(e)
		if wantFinding(t, list, notice.Error, want); m != nil {
			t.Errorf("%s: a model came back with the error", want)
		}
	}
}

func TestEditsCloneAndDescribeThemselves(t *testing.T) {
	e := model.Edits{
		DiscountRate: new(0.07),
		Caps:         []model.CapPath{{Emission: "co2", Points: []model.CapPoint{{Year: 2050, Limit: 1200000}}}},
		Limits:       []model.TechnologyLimit{{Technology: "Coal", Region: "North", Kind: model.BanBuilding, From: 2030}},
		Costs:        []model.CostMultiplier{{Technology: "Solar", Factor: 1.2}},
	}
	c := e.Clone()
	*c.DiscountRate, c.Caps[0].Points[0].Limit, c.Limits[0].From, c.Costs[0].Factor = 0, 0, 0, 0
	want := []string{"Discount rate 7%", "Cap on co2: 1200000 in 2050", "No new Coal in North from 2030", "Every cost of Solar × 1.2"}
	if got := e.Describe(); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
