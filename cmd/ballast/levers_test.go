package main

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
	tiny "github.com/ballast-energy/ballast/internal/testkit/tinymodel"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/robust"
)

// The island's power costs 5 a unit from gas, which emits 1, and 6 from wind. Half of it is used in each period.
func TestEachLeverOnTheIsland(t *testing.T) {
	for family, f := range map[string]struct {
		path  string
		units float64
		words *strings.Replacer
	}{
		"Temoa":    {tinyModel(t), 200, strings.NewReplacer("LATER", "2030", "BUDGET", "60", "CELL", "Gas supply,2030")},
		"OSeMOSYS": {islandWith(t, ""), 20, strings.NewReplacer("LATER", "2021", "BUDGET", "6", "CELL", "Gas supply,1,2021")},
	} {
		for _, c := range []struct {
			flag string
			// unitCost is the mean cost of a unit, margin the mean price of the targets, and emitted the emission of a unit.
			unitCost, margin, emitted float64
		}{
			{"--carbon-price=co2:2020=0.2,LATER=0.8", 5.5, 0, 1},
			{"--carbon-price=co2:LATER=0.5", 5.25, 0, 1},
			{"--carbon-price=CO2:2010=3", 6, 0, 0},
			{"--min-share=wind*:2020=40%", 5.4, 1, 0.6},
			{"--min-share=Wind farm of Gas plant:2020=0.25", 5.25, 1, 0.75},
			{"--emission-budget=co2=BUDGET", 5.7, 1, 0.3},
			{"--phase-out=Gas plant=2020", 6, -1, 0},
			{"--subsidy=Wind farm=25%", 4.5, 0, 0},
			{"--subsidy=Wind farm=2", 4, 0, 0},
			{"--subsidy=Gas plant:LATER=1", 4.5, 0, 1},
			{"--set=variable cost:CELL=2.25", 5.25, 0, 1},
			{"--set=Investment cost:Wind farm,2020=", 0, 0, 0},
		} {
			t.Run(family+" "+c.flag, func(t *testing.T) {
				t.Parallel()
				// Through a project, so that the edit is saved and read again too.
				project := filepath.Join(t.TempDir(), "island.ballast")
				ballast(t, done, "convert", f.path, project, f.words.Replace(c.flag))
				var plan robust.Plan
				expect.OK(t, json.Unmarshal([]byte(ballast(t, done, "solve", project, "--json").stdout), &plan))
				var emitted, margin float64
				for _, e := range plan.Emissions {
					emitted += e.Amount / 20
				}
				for _, target := range plan.Targets {
					margin += target.Price / float64(len(plan.Targets))
					wantNear(t, "what is reached", target.Reached, target.Limit, exact)
				}
				wantNear(t, "a unit's cost", plan.Objective/f.units, c.unitCost, exact)
				if wantNear(t, "a unit's emission", emitted, c.emitted, exact); c.margin >= 0 {
					wantNear(t, "the cost at the margin", margin, c.margin, exact)
				}
			})
		}
	}
}

func TestAPhaseOutLeavesTheYearsBeforeIt(t *testing.T) {
	t.Parallel()
	// With wind at 12 a unit, gas for the first period alone costs 2 + 4, and wind after it 12.
	wantNear(t, "Temoa", ask(t, done, "solve", tinyModel(t), "--scale-cost", "Wind farm=2", "--phase-out", "gas*=2025").Objective, 100*(6+12), exact)
	wantNear(t, "OSeMOSYS", ask(t, done, "solve", islandWith(t, ""), "--scale-cost", "Wind farm=2", "--phase-out", "gas*=2021").Objective, 10*(6+12), exact)
}

func TestLeversSurviveAsOSeMOSYSData(t *testing.T) {
	t.Parallel()
	muio := islandWith(t, "set UDC :=; param UDCTag default -1 :=;")
	for _, c := range []struct {
		path, flag string
		cost       float64
	}{
		{muio, "--min-share=Wind farm:2020=40%", 108},
		{muio, "--max-capacity=Gas plant,Wind farm=9", 18*5 + 2*99999},
		{muio, "--max-output=Gas*=15", 110},
		{islandWith(t, ""), "--min-share=Wind farm of Gas plant:2020=40%", 108},
		{islandWith(t, ""), "--max-output=Gas*=15", 110},
		{islandWith(t, ""), "--emission-budget=co2=6", 114},
		{islandWith(t, ""), "--phase-out=Gas plant=2020", 120},
		{islandWith(t, ""), "--subsidy=Wind farm=2", 80},
	} {
		data := filepath.Join(t.TempDir(), "edited.txt")
		ballast(t, done, "convert", c.path, data, c.flag)
		wantNear(t, c.flag, ask(t, done, "solve", data).Objective, c.cost, exact)
	}
	out := ballast(t, badInput, "convert", islandWith(t, ""), filepath.Join(t.TempDir(), "edited.txt"), "--max-capacity=Gas*=15")
	wantText(t, out.stderr, "--max-capacity Gas*", "one by one")
}

func TestFaultyLeversNameTheirFlag(t *testing.T) {
	t.Parallel()
	island := tinyModel(t)
	for flag, want := range map[string]string{
		"--carbon-price=co3:2020=1":           `--carbon-price co3: The model has no emission "co3"`,
		"--carbon-price=co2:2020=-1":          "cannot be the price",
		"--carbon-price=co2:2020=1,2020=2":    "two values",
		"--min-share=Wind farm:2020=40":       "write 0.25 for 25%",
		"--phase-out=Gas plant=2099":          "No period starts from 2099",
		"--subsidy=Wind farm=130%":            "between 0% and 100%",
		"--set=Investmant cost:Wind farm=1":   `Did you mean "Investment cost"`,
		"--set=Investment cost:Wind farm=1":   "named by: Technology, Vintage",
		"--set=Investment cost:Wind,2020=1":   `--set Investment cost: The technology "Wind" is not declared`,
		"--set=Lifetime:Wind farm=-1":         "more than 0",
		"--set=Investment cost:Wind farm,x=1": "Give a year",
	} {
		wantText(t, ballast(t, badInput, "solve", island, flag).stderr, want)
	}
	wantText(t, strings.Join(ask(t, noOptimum, "solve", island, "--ban=Wind farm", "--emission-budget=co2=150").Errors, " "), "over all years", "reached are 200")
}

// Wind makes green power of its own, which a line with no loss brings to the demand.
func TestAShareIsOfAllThatMeetsTheSameNeed(t *testing.T) {
	t.Parallel()
	island := tinyModel(t, func(m *model.Model) {
		m.Commodities = append(m.Commodities, model.Commodity{Name: "green", Kind: model.Physical})
		for i, r := range m.Tables[model.Efficiency] {
			if r.Tech == tiny.Wind {
				m.Tables[model.Efficiency][i].Output = "green"
			}
		}
		converter(m, model.Technology{Name: "Line"}, "green", tiny.Power, 1)
	})
	a := ask(t, done, "solve", island, "--min-share=Wind farm:2020=40%")
	wantNear(t, "the cost", a.Objective, 200*5.4, exact)
	wantText(t, strings.Join(a.Warnings, " "), "together with that of Gas plant.")
}
