package temoa

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/notice"
)

const file = "island.sql"

// island is the dump of one small model in a generation's tables: "2020", "2", "3", "3.1" or "4".
func island(tb testing.TB, generation string) string {
	tb.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", "island-"+generation+".sql"))
	if err != nil {
		tb.Fatal(err)
	}
	return string(text)
}

func parsed(t *testing.T, data string) (*model.Model, notice.List) {
	t.Helper()
	m, found, err := parse(file, []byte(data))
	if err != nil {
		t.Fatal(err)
	}
	return m, found
}

// placeless forgets where a model's rows came from.
func placeless(m *model.Model) *model.Model {
	for i := range m.Technologies {
		m.Technologies[i].At = notice.Place{}
	}
	for i := range m.Commodities {
		m.Commodities[i].At = notice.Place{}
	}
	for _, rows := range m.Tables {
		for i := range rows {
			rows[i].At = notice.Place{}
		}
	}
	return m
}

func expectLine(t *testing.T, found notice.List, words ...string) {
	t.Helper()
	holdsAll := func(line string) bool {
		return !slices.ContainsFunc(words, func(w string) bool { return !strings.Contains(line, w) })
	}
	if !slices.ContainsFunc(found.Strings(), holdsAll) {
		t.Errorf("no finding holds %q:\n%v", words, found)
	}
}

func expectRefusal(t *testing.T, data string, words ...string) {
	t.Helper()
	m, _, err := parse(file, []byte(data))
	var bad notice.List
	if !errors.As(err, &bad) || m != nil {
		t.Fatalf("got %v, want bad input", err)
	}
	expectLine(t, bad, append(words, file)...)
}

func TestEveryGenerationGivesTheSameIsland(t *testing.T) {
	row := func(k model.Key, value float64, unit string) model.Row {
		if k.Season == "" {
			k.Region = "Main"
		}
		return model.Row{Key: k, Value: value, Unit: unit}
	}
	want := &model.Model{
		Name: "island", Money: model.Money{Symbol: "$", Scale: 1e6}, DiscountRate: 0.04, DefaultLoanRate: 0.05,
		Regions: []string{"Main"}, PastYears: []int{2010}, Periods: []int{2020, 2030}, HorizonEnd: 2040, Seasons: []string{"winter", "été"},
		Technologies: []model.Technology{
			{Name: "well", Sector: "supply", Description: "sells gas; it's cheap", Resource: true},
			{Name: "turbine", Sector: "electric", Baseload: true, Reserve: true},
			{Name: "éolienne", Sector: "electric"},
		},
		Commodities: []model.Commodity{
			{Name: "nature", Kind: model.Physical}, {Name: "gas", Kind: model.Physical}, {Name: "light", Kind: model.EndUse}, {Name: "co2", Kind: model.Pollutant},
		},
		Tables: map[model.Table][]model.Row{
			model.SliceShare: {
				row(model.Key{Season: "winter", Time: "night"}, 0.125, ""), row(model.Key{Season: "winter", Time: "day"}, 0.125, ""),
				row(model.Key{Season: "été", Time: "night"}, 0.375, ""), row(model.Key{Season: "été", Time: "day"}, 0.375, ""),
			},
			model.Demand: {row(model.Key{Commodity: "light", Period: 2020}, 10, "PJ"), row(model.Key{Commodity: "light", Period: 2030}, 12.5, "PJ")},
			model.Efficiency: {
				row(model.Key{Input: "nature", Tech: "well", Vintage: 2020, Output: "gas"}, 1, ""),
				row(model.Key{Input: "gas", Tech: "turbine", Vintage: 2020, Output: "light"}, 0.5, ""),
				row(model.Key{Input: "nature", Tech: "éolienne", Vintage: 2020, Output: "light"}, 1, ""),
			},
			model.InvestmentCost: {row(model.Key{Tech: "turbine", Vintage: 2020}, 20, "M$/GW"), row(model.Key{Tech: "éolienne", Vintage: 2020}, 120, "M$/GW")},
			model.CapacityLimit:  {row(model.Key{Tech: "turbine", Period: 2020, Bound: model.AtMost}, 8, "GW")},
		},
	}
	for generation, c := range map[string]model.Convention{"2020": model.Temoa2020, "2": model.Temoa2, "3": model.Temoa3, "3.1": model.Temoa4, "4": model.Temoa4} {
		want.Convention, want.Times = c, []model.TimeOfDay{{Name: "night"}, {Name: "day"}}
		if want.Commodities[0].Kind = model.Physical; c == model.Temoa3 || c == model.Temoa4 {
			want.Commodities[0].Kind = model.Source
		}
		if c == model.Temoa4 {
			want.Times[0].Hours, want.Times[1].Hours = 12, 12
		}
		if got, found := parsed(t, island(t, generation)); !reflect.DeepEqual(placeless(got), want) || len(found) > 0 {
			t.Errorf("%s gives %+v\nwant %+v\nfindings: %v", generation, got, want, found)
		}
	}
}

func TestFaultsNameTheirTableAndRow(t *testing.T) {
	for name, c := range map[string]struct {
		generation, sql string
		words           []string
	}{
		"text for a number": {"2020", "UPDATE Demand SET demand = 'lots' WHERE periods = 2030", []string{"Demand, row 2", "column demand", `"lots"`}},
		"ambiguous number":  {"2020", "UPDATE Demand SET demand = '1,000' WHERE periods = 2020", []string{"Demand, row 1", `"1,000"`}},
		"missing number":    {"2", "UPDATE Efficiency SET efficiency = NULL WHERE tech = 'turbine'", []string{"Efficiency, row 2", "number is missing"}},
		"infinite number":   {"2", "UPDATE CostInvest SET cost_invest = 9e999", []string{"CostInvest, row 2", "infinite"}},
		"missing name":      {"3", "UPDATE CostInvest SET tech = ' ' WHERE cost = 120", []string{"CostInvest, row 2", "name is missing"}},
		"part of a year":    {"3", "UPDATE MaxCapacity SET period = 2020.5", []string{"MaxCapacity, row 1", "2020.5 is not a year"}},
		"operator":          {"4", "UPDATE limit_capacity SET operator = 'lt'", []string{"limit_capacity, row 1", "Write le"}},
		"technology flag":   {"2020", "UPDATE technologies SET flag = 'x' WHERE tech = 'turbine'", []string{"technologies, row 2", `"x"`}},
		"commodity flag":    {"4", "UPDATE commodity SET flag = 'q' WHERE name = 'light'", []string{"commodity, row 3", `"q"`}},
		"year flag":         {"2", "UPDATE time_periods SET flag = 'p' WHERE flag = 'e'", []string{"time_periods, row 1", `"p"`}},
		"missing column":    {"4", "ALTER TABLE demand DROP COLUMN period", []string{"demand:", `no column for "period"`}},
		"missing table":     {"2020", "DROP TABLE GlobalDiscountRate", []string{"GlobalDiscountRate", "missing or empty"}},
		"missing rate":      {"3", "DELETE FROM MetaDataReal", []string{"global_discount_rate"}},
		"two rates":         {"2020", "INSERT INTO GlobalDiscountRate VALUES (0.07)", []string{"GlobalDiscountRate, row 2", "0.04"}},
		"one future year":   {"2", "DELETE FROM time_periods WHERE t_periods > 2020", []string{"two future years"}},
		"no hours":          {"4", "UPDATE time_of_day SET hours = 0", []string{"time_of_day, row 1", "longer than 0"}},
		"another database":  {"2020", "DROP TABLE Efficiency", []string{"not a Temoa database"}},
		"a later Temoa":     {"4", "UPDATE metadata SET value = 5", []string{"Temoa 5", "newer Ballast"}},
		"rate with no seed": {"2020", "CREATE TABLE GrowthRateMax (tech, rate); INSERT INTO GrowthRateMax VALUES ('well', 2)", []string{"GrowthRateMax, row 1", "no seed"}},
		"too many slices": {"2", "CREATE TABLE n (i); INSERT INTO n VALUES (1), (2), (3), (4), (5), (6);" +
			"INSERT INTO time_season SELECT a.i || b.i || c.i FROM n a, n b, n c; INSERT INTO time_of_day SELECT * FROM time_season", []string{"time slices", "limit"}},
	} {
		t.Run(name, func(t *testing.T) { expectRefusal(t, island(t, c.generation)+c.sql, c.words...) })
	}
}

func TestAllFaultsAreListedAtOnce(t *testing.T) {
	_, found, _ := parse(file, []byte(island(t, "2020")+"UPDATE Demand SET demand = 'x'; UPDATE CostInvest SET vintage = -1"))
	if len(found.Only(notice.Error)) != 4 {
		t.Errorf("found %v, want two errors in each table", found)
	}
}

func TestChecksPointIntoTheFile(t *testing.T) {
	m, _ := parsed(t, island(t, "2020")+"UPDATE Efficiency SET input_comm = 'GAS' WHERE tech = 'turbine'; INSERT INTO Demand VALUES (2030, 'light', 13, 'PJ')")
	expectLine(t, m.Check().Only(notice.Error), "island.sql, Efficiency, row 2", `Did you mean "gas"?`)
	expectLine(t, m.Check().Only(notice.Error), "island.sql, Demand, row 2", "(Demand, row 3)")
}

// filled is the SQL that makes a table with one row.
func filled(table, columns, row string) string {
	return "CREATE TABLE " + table + " (" + columns + "); INSERT INTO " + table + " VALUES (" + row + ");"
}

func TestWhatIsNotUsedIsNamed(t *testing.T) {
	for name, c := range map[string]struct {
		generation, sql string
		words           []string
	}{
		"unknown table":     {"4", filled("subsidy", "tech", "'well'"), []string{"island.sql, subsidy", "does not use it"}},
		"later table":       {"2020", filled("MaxResource", "tech, most", "'well', 5"), []string{"MaxResource is not part of the Temoa 2020 model"}},
		"fork":              {"2", "CREATE TABLE Driver (x); CREATE TABLE Elasticity (x)", []string{"fork", "Driver, Elasticity", "will differ"}},
		"view":              {"3", "CREATE VIEW CostFixed AS SELECT * FROM CostInvest", []string{"views: CostFixed"}},
		"unlisted ramp":     {"2020", filled("RampUp", "tech, rate", "'turbine', 0.1"), []string{"RampUp, row 1", "tech_ramping"}},
		"unknown member":    {"2020", "INSERT INTO tech_reserve VALUES ('turbin', '')", []string{"tech_reserve, row 2", `Did you mean "turbine"?`}},
		"seed with no rate": {"2020", filled("GrowthRateSeed", "tech, seed", "'well', 1"), []string{"GrowthRateSeed, row 1", "no rate"}},
		"skipped by 3.0":    {"3", filled("MaxResource", "region, tech, max_res", "'Main', 'well', 5"), []string{"MaxResource", "Temoa 3.0 does not"}},
		"empty group": {"3", filled("TechGroup", "group_name", "'green'") +
			filled("MinCapacityGroup", "region, period, group_name, min_cap", "'Main', 2020, 'green', 1"), []string{"MinCapacityGroup, row 1", "no members"}},
		"share of an annual technology": {"4", "ALTER TABLE technology ADD annual DEFAULT 1;" +
			filled("limit_tech_input_split", "region, period, input_comm, tech, operator, proportion", "'Main', 2020, 'gas', 'turbine', 'ge', 1"),
			[]string{"limit_tech_input_split, row 1", "annual"}},
		"shares by period": {"3.1", "UPDATE TimeSegmentFraction SET segfrac = 0.25 WHERE period = 2030", []string{"TimeSegmentFraction", "mean over the years"}},
		"days by season": {"3.1", "UPDATE TimeSegmentFraction SET segfrac = iif(tod = 'day', 0.05, 0.2) WHERE season = 'winter'",
			[]string{"equally long in every season"}},
	} {
		t.Run(name, func(t *testing.T) {
			_, found := parsed(t, island(t, c.generation)+c.sql)
			expectLine(t, found.Only(notice.Warning), c.words...)
		})
	}
}

func TestResultsLabelsAndEmptyTablesPassInSilence(t *testing.T) {
	extra := filled("Output_Costs", "x", "1") + filled("technology_labels", "x", "'p'") + "CREATE TABLE subsidy (x);"
	if _, found := parsed(t, island(t, "2020")+extra); len(found) > 0 {
		t.Error(found)
	}
}

func TestTablesThatChangeShape(t *testing.T) {
	for name, c := range map[string]struct {
		generation, sql string
		table           model.Table
		want            []model.Row
	}{
		"growth joins its seed": {"2020", filled("GrowthRateMax", "tech, rate", "'well', 2") + filled("GrowthRateSeed", "tech, seed", "'well', 3"),
			model.CapacityGrowth, []model.Row{{Key: model.Key{Region: "Main", Tech: "well", Bound: model.AtMost}, Value: 2, Seed: 3}}},
		"a credit with no vintage holds for all": {"2020", filled("CapacityCredit", "periods, tech, credit", "2020, 'turbine', 0.9"),
			model.CapacityCredit, []model.Row{{Key: model.Key{Region: "Main", Tech: "turbine", Period: 2020, Vintage: model.AnyYear}, Value: 0.9}}},
		"a target is a limit on a group": {"2", filled("tech_groups", "tech", "'well'") +
			filled("MinGenGroupWeight", "regions, tech, group_name, weight", "'Main', 'well', 'g', 2") + filled("MinGenGroupTarget", "periods, group_name, target", "2030, 'g', 4"),
			model.ActivityLimit, []model.Row{{Key: model.Key{Region: model.Global, Tech: "g", Period: 2030, Bound: model.AtLeast}, Value: 4}}},
		"a group with a technology's name": {"3", filled("TechGroupMember", "group_name, tech", "'well', 'turbine'") +
			filled("MaxActivityGroup", "region, period, group_name, max_act", "'Main', 2020, 'well', 5"),
			model.ActivityLimit, []model.Row{{Key: model.Key{Region: "Main", Tech: "well (group)", Period: 2020, Bound: model.AtMost}, Value: 5}}},
		"new capacity is by vintage": {"3", filled("MinNewCapacity", "region, period, tech, min_cap", "'Main', 2020, 'well', 1"),
			model.NewCapacityLimit, []model.Row{{Key: model.Key{Region: "Main", Tech: "well", Vintage: 2020, Bound: model.AtLeast}, Value: 1}}},
		"steps in days": {"3.1", filled("TimeSeasonSequential", "period, sequence, seas_seq, season, num_days", "2020, 1, 'January', 'winter', 73"),
			model.SeasonSequence, []model.Row{{Key: model.Key{Other: "January", Season: "winter"}, Value: 0.2}}},
	} {
		t.Run(name, func(t *testing.T) {
			if m, _ := parsed(t, island(t, c.generation)+c.sql); !slices.Equal(placeless(m).Tables[c.table], c.want) {
				t.Errorf("got %+v, want %+v", m.Tables[c.table], c.want)
			}
		})
	}
}

func TestFlagsMayBeBoolean(t *testing.T) {
	m, _ := parsed(t, strings.Replace(island(t, "4"), "reserve integer", "reserve boolean", 1))
	if m.Technologies[0].Reserve || !m.Technologies[1].Reserve {
		t.Errorf("got %+v", m.Technologies)
	}
}
