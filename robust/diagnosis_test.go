package robust

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/tinymodel"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/notice"
)

func withoutWind() *model.Model {
	m := tinymodel.Model()
	for table, rows := range m.Tables {
		m.Tables[table] = slices.DeleteFunc(rows, func(r model.Row) bool { return r.Tech == tinymodel.Wind })
	}
	return m
}

func limit(m *model.Model, table model.Table, key model.Key, value float64) {
	key.Region = tinymodel.Region
	m.Add(table, model.Row{Key: key, Value: value, At: notice.Place{File: "island.xlsx", Table: string(table), Row: 2}})
}

func TestAMissingOptimumIsExplained(t *testing.T) {
	for name, c := range map[string]struct {
		change func(*model.Model)
		status Status
		says   []string
	}{
		"a cap": {func(m *model.Model) {
			limit(m, model.EmissionLimit, model.Key{Commodity: tinymodel.CO2, Period: 2020, Bound: model.AtMost}, 12)
			limit(m, model.EmissionLimit, model.Key{Commodity: tinymodel.CO2, Period: 2030, Bound: model.AtMost}, 4)
		}, Infeasible, []string{`limit of 4 on "co2" in 2030`, "reached are 10, which is 6 above", "island.xlsx, Emission limits, row 2"}},
		"a cap whose figure is rounded up": {func(m *model.Model) {
			m.Tables[model.EmissionFactor][0].Value, m.Commodities[3].Unit = 1.0/3, "Mt"
			limit(m, model.EmissionLimit, model.Key{Commodity: tinymodel.CO2, Period: 2030, Bound: model.AtMost}, 3)
		}, Infeasible, []string{`limit of 3 Mt on "co2"`, "reached are 3.3334, which is 0.3334 above"}},
		"a supply limit": {func(m *model.Model) {
			limit(m, model.ActivityLimit, model.Key{Tech: tinymodel.GasSupply, Period: 2030, Bound: model.AtMost}, 14)
		}, Infeasible, []string{`demand of 10 for "power" in 2030`, "short by 3.", `activity limit of at most 14 for "Gas supply" in 2030 (the table Activity limits, row "Gas supply, at most, 2030", from island.xlsx`}},
		"a peak": {func(m *model.Model) {
			for time, share := range map[string]float64{"day": 0.8, "night": 0.2} {
				tinymodel.Add(m, model.DemandProfile, model.Key{Commodity: tinymodel.Power, Period: model.AnyYear, Season: "year", Time: time}, share)
			}
			limit(m, model.CapacityLimit, model.Key{Tech: tinymodel.GasPlant, Period: 2020, Bound: model.AtMost}, 12)
		}, Infeasible, []string{`"power" in 2020`, `time slice "year, day".`, "capacity limit of at most 12"}},
		"limits that contradict": {func(m *model.Model) {
			limit(m, model.CapacityLimit, model.Key{Tech: tinymodel.GasPlant, Period: 2030, Bound: model.AtMost}, 15)
			limit(m, model.NewCapacityLimit, model.Key{Tech: tinymodel.GasPlant, Vintage: 2020, Bound: model.AtLeast}, 17)
		}, Infeasible, []string{"missed by 2.", "capacity limit of at most 15", "new capacity limit of at least 17"}},
		"a loop that pays": {func(m *model.Model) {
			m.Technologies = append(m.Technologies, model.Technology{Name: "Mill", Unlimited: true})
			tinymodel.Add(m, model.Efficiency, model.Key{Tech: "Mill", Input: tinymodel.Gas, Output: tinymodel.Gas, Vintage: 2030}, 0.9)
			tinymodel.Add(m, model.VariableCost, model.Key{Tech: "Mill", Vintage: model.AnyYear, Period: 2030}, -1)
		}, Unbounded, []string{"In 2030,", `"Gas supply"`, `negative cost of "Mill".`}},
	} {
		t.Run(name, func(t *testing.T) {
			m := withoutWind()
			c.change(m)
			for _, gamma := range []float64{0, 1} {
				_, err := island(t, m).Plan(t.Context(), gamma)
				var none *NoOptimumError
				if !errors.As(err, &none) || none.Status != c.status {
					t.Fatalf("at %v: %v", gamma, err)
				}
				for _, words := range c.says {
					if !strings.Contains(err.Error(), words) {
						t.Errorf("at %v, %q is not in:\n%v", gamma, words, err)
					}
				}
				t.Log(err)
			}
		})
	}
}
