package main

import (
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
	"github.com/ballast-energy/ballast/internal/testkit/testfiles"
	tiny "github.com/ballast-energy/ballast/internal/testkit/tinymodel"
	"github.com/ballast-energy/ballast/model"
)

// These are faults that users of energy models meet, from the file to the message.

func limit(m *model.Model, t model.Table, tech string, period int, most float64) {
	tiny.Add(m, t, model.Key{Tech: tech, Bound: model.AtMost, Period: period}, most)
}

// set changes the rows of a table that are about one technology, or none.
func set(m *model.Model, t model.Table, tech string, value float64) {
	for i, r := range m.Tables[t] {
		if r.Tech == tech {
			m.Tables[t][i].Value = value
		}
	}
}

func withoutWind(m *model.Model) {
	m.Technologies = slices.DeleteFunc(m.Technologies, func(t model.Technology) bool { return t.Name == tiny.Wind })
	for t, rows := range m.Tables {
		m.Tables[t] = slices.DeleteFunc(rows, func(r model.Row) bool { return r.Tech == tiny.Wind })
	}
}

// converter adds a technology that can be built in 2020.
func converter(m *model.Model, t model.Technology, input, output string, efficiency float64) {
	m.Technologies = append(m.Technologies, t)
	tiny.Add(m, model.Efficiency, model.Key{Tech: t.Name, Input: input, Output: output, Vintage: 2020}, efficiency)
}

func TestZeroRatesChargeTheShareOfLifeWithinTheHorizon(t *testing.T) {
	t.Parallel()
	for _, convention := range model.Conventions() {
		path := tinyModel(t, withoutWind, func(m *model.Model) {
			m.Convention, m.HorizonEnd = convention, 2035
			set(m, model.Lifetime, tiny.GasPlant, 40)
			tiny.Add(m, model.LoanLife, model.Key{Tech: tiny.GasPlant, Vintage: model.AnyYear}, 40)
			m.Tables[model.Demand][1].Value = 18
		})
		var invested float64
		for _, c := range ask(t, done, "solve", path).Costs {
			if c.Technology == tiny.GasPlant {
				invested += c.Amount
			}
		}
		wantNear(t, string(convention)+" investment", invested, 20*(10*15.0/40+8*5.0/40), exact)
	}
}

func TestALoanAtNoInterestIsRepaidInEqualParts(t *testing.T) {
	t.Parallel()
	// Each of 20 years pays a twentieth, at its end.
	annuity := (1 - math.Pow(1.05, -20)) / 0.05 / 20
	var invested float64
	for _, c := range ask(t, done, "solve", tinyModel(t, withoutWind), "--discount-rate", "5%").Costs {
		if c.Technology == tiny.GasPlant {
			invested += c.Amount
		}
	}
	wantNear(t, "the investment", invested, 10*20*annuity, exact)
}

func TestADatabaseMustSpellNamesAsItDeclaresThem(t *testing.T) {
	t.Parallel()
	dump := string(read(t, testfiles.Path(t, "models/2020/utopia.sql")))
	path := filepath.Join(t.TempDir(), "slip.sql")
	expect.OK(t, os.WriteFile(path, []byte(dump+"\nINSERT INTO Efficiency VALUES('elc','RHE',2010,'RL',1,'');\n"), 0o600))
	wantText(t, ballast(t, badInput, "solve", path).stderr, "slip.sql, Efficiency, row ", `"elc"`, `Did you mean "ELC"`)
}

func TestNamesStayTextInEveryOutput(t *testing.T) {
	t.Parallel()
	names := strings.NewReplacer(tiny.GasPlant, "=1+1", tiny.Wind, "<b>")
	path := tinyModel(t, func(m *model.Model) {
		for i := range m.Technologies {
			m.Technologies[i].Name = names.Replace(m.Technologies[i].Name)
		}
		for _, rows := range m.Tables {
			for i := range rows {
				rows[i].Tech = names.Replace(rows[i].Tech)
			}
		}
	})
	out, project := t.TempDir(), filepath.Join(t.TempDir(), "p.ballast")
	ballast(t, done, "convert", path, project, "--as", "=2+2", "--max-capacity", "=1+1=5")
	ballast(t, done, "study", project, "--all", "--out", out, "--format", "svg")

	book, err := excelize.OpenFile(filepath.Join(out, "2-2-2", "results.xlsx"))
	expect.OK(t, err)
	var found int
	for _, sheet := range book.GetSheetList() {
		cells, err := book.SearchSheet(sheet, "=1+1")
		expect.OK(t, err)
		for _, cell := range cells {
			if formula, err := book.GetCellFormula(sheet, cell); formula != "" || err != nil {
				t.Errorf("%s!%s is the formula %s (%v)", sheet, cell, formula, err)
			}
		}
		found += len(cells)
	}
	if found == 0 {
		t.Error("the workbook does not name =1+1")
	}
	if table := string(read(t, out, "comparison", "comparison.csv")); !strings.Contains(table, "=2+2") || regexp.MustCompile(`(?m)(^|,)"?=`).MatchString(table) {
		t.Errorf("a spreadsheet would take a name for a formula in:\n%s", table)
	}
	figures, _ := filepath.Glob(filepath.Join(out, "2-2-2", "figures", "*.svg"))
	var drawn string
	for _, f := range figures {
		drawn += string(read(t, f))
	}
	if !strings.Contains(drawn, "&lt;b&gt;") || strings.Contains(drawn, "<b>") {
		t.Error("the figures do not have <b> as text")
	}
}

func TestCostsWithStorageSumToTheObjective(t *testing.T) {
	t.Parallel()
	// Gas can be had by day alone, so the night's must be stored.
	path := tinyModel(t, withoutWind, func(m *model.Model) {
		m.Technologies[0].Unlimited = false
		converter(m, model.Technology{Name: "Gas holder", Storage: true}, tiny.Gas, tiny.Gas, 0.9)
		tiny.Add(m, model.CapacityFactor, model.Key{Tech: tiny.GasSupply, Vintage: model.AnyYear, Season: "year", Time: "night"}, 0)
		tiny.Add(m, model.InvestmentCost, model.Key{Tech: "Gas holder", Vintage: 2020}, 7)
	})
	a := ask(t, done, "solve", path, "--gamma", "1", "--discount-rate", "4%")
	var sum, storage float64
	for _, c := range a.Costs {
		if sum += c.Amount; c.Technology == "Gas holder" {
			storage += c.Amount
		}
	}
	if wantNear(t, "the sum of the costs", sum+a.Protection, a.Objective, 1e-9); storage <= 0 {
		t.Error("no storage was paid for")
	}
}

func TestDoubtfulModelsSolveWithAWarning(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		change func(*model.Model)
		want   []string
	}{
		"a demand as an input": {func(m *model.Model) {
			m.Convention = model.Temoa2020
			converter(m, model.Technology{Name: "Electrolyser"}, tiny.Power, tiny.Gas, 0.5)
		}, []string{"nowhere", tiny.Power, "2020"}},
		"the only supplier retires": {func(m *model.Model) {
			m.Convention = model.Temoa2020
			set(m, model.Lifetime, tiny.GasSupply, 10)
			m.Tables[model.VariableCost] = m.Tables[model.VariableCost][:1]
		}, []string{"nowhere", tiny.Gas, "2030"}},
		"names that nothing uses": {func(m *model.Model) {
			m.Technologies = append(m.Technologies, model.Technology{Name: "Fusion"})
			m.Commodities = append(m.Commodities, model.Commodity{Name: "tritium", Kind: model.Physical})
		}, []string{"Fusion", "tritium"}},
	} {
		t.Run(name, func(t *testing.T) {
			path := tinyModel(t, c.change)
			wantText(t, ballast(t, done, "check", path).stderr, c.want...)
			wantText(t, strings.Join(ask(t, done, "solve", path).Warnings, "\n"), c.want...)
		})
	}
}

func TestExistingCapacityAboveItsMaximumIsRefused(t *testing.T) {
	t.Parallel()
	path := tinyModel(t, func(m *model.Model) {
		tiny.AddOldGasPlant(m, 10)
		limit(m, model.CapacityLimit, tiny.GasPlant, 2020, 5)
	})
	for _, command := range []string{"check", "solve"} {
		wantText(t, ballast(t, badInput, command, path).stderr, "island.xlsx", string(model.ExistingCapacity), string(model.CapacityLimit), tiny.GasPlant)
	}
	old := tinyModel(t, func(m *model.Model) { tiny.AddOldGasPlant(m, 10) })
	wantText(t, ballast(t, badInput, "solve", old, "--max-capacity", "Gas plant=5").stderr, "--max-capacity Gas plant", string(model.ExistingCapacity))
}

func TestModelsWithNoOptimumAreDiagnosed(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		change    func(*model.Model)
		status    string
		want, not []string
	}{
		"supply capped below demand": {
			func(m *model.Model) { limit(m, model.ActivityLimit, tiny.GasPlant, 2030, 5) },
			"infeasible", []string{tiny.Power, "2030", tiny.GasPlant, "5"}, []string{"2020"},
		},
		"a cap that cannot be met": {
			func(m *model.Model) {
				m.Tables[model.Demand][1].Value = 17
				for _, year := range m.Periods {
					tiny.Add(m, model.EmissionLimit, model.Key{Commodity: tiny.CO2, Bound: model.AtMost, Period: year}, 4)
				}
			},
			"infeasible", []string{tiny.CO2, "2020", "10", "2030", "17"}, nil,
		},
		"enough for the year but not the peak": {
			func(m *model.Model) {
				limit(m, model.CapacityLimit, tiny.GasPlant, 2020, 12)
				for time, share := range map[string]float64{"day": 0.2, "night": 0.8} {
					tiny.Add(m, model.DemandProfile, model.Key{Commodity: tiny.Power, Period: model.AnyYear, Season: "year", Time: time}, share)
				}
			},
			"infeasible", []string{"night", "2020"}, nil,
		},
		"a loop with a negative cost": {
			func(m *model.Model) {
				m.Commodities = append(m.Commodities, model.Commodity{Name: "liquid", Kind: model.Physical})
				converter(m, model.Technology{Name: "Liquefier"}, tiny.Gas, "liquid", 1)
				converter(m, model.Technology{Name: "Vaporiser"}, "liquid", tiny.Gas, 1)
				tiny.Add(m, model.VariableCost, model.Key{Tech: "Liquefier", Vintage: model.AnyYear, Period: 2020}, -1)
			},
			"unbounded", []string{"Liquefier", "Vaporiser"}, []string{tiny.GasPlant},
		},
	} {
		t.Run(name, func(t *testing.T) {
			path := tinyModel(t, withoutWind, c.change)
			for _, command := range []string{"solve", "sweep", "stress"} {
				a := ask(t, noOptimum, command, path)
				causes := strings.Join(a.Errors, "\n")
				wantText(t, causes, c.want...)
				if a.Status != c.status || slices.ContainsFunc(c.not, func(s string) bool { return strings.Contains(causes, s) }) {
					t.Errorf("%s says %s: %s", command, a.Status, causes)
				}
			}
			wantText(t, ballast(t, noOptimum, "solve", path).stderr, append(c.want, c.status)...)
		})
	}
}

func TestABudgetThatCannotApplyGetsANote(t *testing.T) {
	t.Parallel()
	m := tinyModel(t)
	for what, c := range map[string]struct {
		args             []string
		gamma, objective float64
	}{
		"a count with nothing uncertain": {[]string{"--gamma", "3"}, 0, tiny.NaiveCost},
		"a share with nothing uncertain": {[]string{"--gamma", "7%"}, 0, tiny.NaiveCost},
		"ranges scaled to nothing":       {[]string{"--gamma", "3", "--range-scale", "0", tinyRanges(t)}, 0, tiny.NaiveCost},
		"more than all":                  {[]string{"--gamma", "99", tinyRanges(t)}, tiny.Parameters, tiny.WorstCaseCost},
	} {
		a := ask(t, done, append([]string{"solve", m}, c.args...)...)
		if wantNear(t, what, a.Objective, c.objective, exact); a.Gamma != c.gamma || len(a.Warnings) != 1 {
			t.Errorf("%s: Γ = %v, with %q", what, a.Gamma, a.Warnings)
		}
		wantText(t, ballast(t, done, append([]string{"stress", m, "--draws", "5"}, c.args...)...).stderr, "note: ")
	}
}

func TestUnreadableFilesNameTheCause(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	whole, err := os.ReadFile(tinyModel(t))
	expect.OK(t, err)
	leak := filepath.Join(dir, "leak.db")
	for name, c := range map[string]struct{ data, want string }{
		"old.xls":     {"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + strings.Repeat("\x00", 1024), ".xlsx"},
		"half.xlsx":   {string(whole[:len(whole)/2]), "truncated"},
		"~$open.xlsx": {"lock", "Excel"},
		"attach.sql":  {"ATTACH DATABASE '" + leak + "' AS x; CREATE TABLE x.t(a);", "ATTACH"},
		"vacuum.sql":  {"CREATE TABLE t(a); VACUUM INTO '" + leak + "';", "VACUUM"},
		"endless.sql": {"CREATE TABLE t AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n;", "line 1"},
		"empty.sql":   {"", "empty.sql"},
	} {
		path := filepath.Join(dir, name)
		expect.OK(t, os.WriteFile(path, []byte(c.data), 0o600))
		wantText(t, ballast(t, badInput, "check", path).stderr, name, c.want)
	}
	if _, err := os.Stat(leak); err == nil {
		t.Error("a dump wrote a file")
	}
}
