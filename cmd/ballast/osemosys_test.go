package main

import (
	"encoding/csv"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
	"github.com/ballast-energy/ballast/internal/testkit/testfiles"
	tiny "github.com/ballast-energy/ballast/internal/testkit/tinymodel"
)

// islandCost is the naive optimum of the island's data file.
const islandCost = tiny.NaiveCost / 10

func written(tb testing.TB, name, text string) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), name)
	expect.OK(tb, os.WriteFile(path, []byte(text), 0o600))
	return path
}

// islandWith writes the island's data file with more statements.
func islandWith(tb testing.TB, more string) string {
	return written(tb, "island.txt", strings.Replace(tiny.Data, "end;", more+"\nend;", 1))
}

func TestExpectedOSeMOSYSAndOlderTemoaOptima(t *testing.T) {
	for _, file := range []string{"expected-osemosys.csv", "expected-files.csv"} {
		for _, row := range testfiles.Expected(t, file) {
			if row.Uncertainty != "" {
				continue
			}
			t.Run(row.Model, func(t *testing.T) {
				const large = 300_000
				path := testfiles.Path(t, row.Model)
				if info, _ := os.Stat(path); testing.Short() && info.Size() > large {
					t.Skip("a national model")
				}
				t.Parallel()
				paths := []string{path, filepath.Join(t.TempDir(), "model.xlsx")}
				if strings.Contains(row.Model, "osemosys") {
					paths = append(paths, filepath.Join(t.TempDir(), "data.txt"))
				}
				for i, p := range paths {
					if i > 0 {
						ballast(t, done, "convert", path, p)
					}
					wantNear(t, "the optimum of "+filepath.Base(p), ask(t, done, "solve", p).Objective, row.Value, row.Tolerance)
				}
			})
		}
	}
}

func TestAnOSeMOSYSModelHasRangesAndProjectsLikeAnyOther(t *testing.T) {
	t.Parallel()
	project := filepath.Join(t.TempDir(), "island.ballast")
	ballast(t, done, "convert", islandWith(t, ""), project, tinyRanges(t))
	a := ask(t, done, "solve", project, "--gamma", "100%")
	wantNear(t, "the worst case", a.Objective, tiny.WorstCaseCost/10, exact)
	wantNear(t, "the number of uncertain costs", a.Parameters, tiny.Parameters, 0)
	// Gas is 80 of the naive plan's 100, and rises by a quarter on average.
	wantNear(t, "the naive plan's mean", ask(t, done, "stress", project).Naive["mean"], 120, 0.01)
}

func TestAPlanThatLeansOnABackstopSaysSo(t *testing.T) {
	t.Parallel()
	if a := ask(t, done, "solve", islandWith(t, "")); len(a.Warnings) > 0 && strings.Contains(strings.Join(a.Warnings, ""), "backstop") {
		t.Errorf("a plan with no backstop warns: %q", a.Warnings)
	}
	short := islandWith(t, "param TotalTechnologyAnnualActivityUpperLimit default -1 := [Island,*,2021] 'Gas plant' 4 'Wind farm' 2;")
	wantText(t, strings.Join(ask(t, done, "solve", short).Warnings, "\n"), "leans on a backstop", "BACKSTOP makes up to 40% of power, in 2021")
}

// equations are a model file for the island, whose costs are not discounted.
const equations = `set REGION; set YEAR; set TIMESLICE; set MODE_OF_OPERATION; set TECHNOLOGY; set FUEL; set EMISSION;
set MODEperTECHNOLOGY{TECHNOLOGY};
param DiscountRate{REGION}; param YearSplit{TIMESLICE, YEAR}; param OperationalLife{REGION, TECHNOLOGY};
param SpecifiedAnnualDemand{REGION, FUEL, YEAR}; param SpecifiedDemandProfile{REGION, FUEL, TIMESLICE, YEAR};
param InputActivityRatio{REGION, TECHNOLOGY, FUEL, MODE_OF_OPERATION, YEAR};
param OutputActivityRatio{REGION, TECHNOLOGY, FUEL, MODE_OF_OPERATION, YEAR};
param CapitalCost{REGION, TECHNOLOGY, YEAR}; param VariableCost{REGION, TECHNOLOGY, MODE_OF_OPERATION, YEAR};
param EmissionActivityRatio{REGION, TECHNOLOGY, EMISSION, MODE_OF_OPERATION, YEAR}; param EmissionsPenalty{REGION, EMISSION, YEAR};
var NewCapacity{REGION, TECHNOLOGY, YEAR} >= 0;
var RateOfActivity{REGION, TIMESLICE, TECHNOLOGY, MODE_OF_OPERATION, YEAR} >= 0;
var Running{REGION, YEAR};
minimize cost: sum{r in REGION, y in YEAR} (Running[r,y] + sum{t in TECHNOLOGY} CapitalCost[r,t,y] * NewCapacity[r,t,y] * (2022 - y) / 2);
s.t. Bill{r in REGION, y in YEAR}: Running[r,y] = sum{l in TIMESLICE, t in TECHNOLOGY, m in MODEperTECHNOLOGY[t]} RateOfActivity[r,l,t,m,y] * YearSplit[l,y] *
  (VariableCost[r,t,m,y] + sum{e in EMISSION} EmissionActivityRatio[r,t,e,m,y] * EmissionsPenalty[r,e,y]);
s.t. Room{r in REGION, l in TIMESLICE, t in TECHNOLOGY, y in YEAR}: RateOfActivity[r,l,t,1,y] <= sum{v in YEAR: v <= y} NewCapacity[r,t,v];
s.t. Balance{r in REGION, l in TIMESLICE, f in FUEL, y in YEAR}:
  sum{t in TECHNOLOGY} RateOfActivity[r,l,t,1,y] * (OutputActivityRatio[r,t,f,1,y] - InputActivityRatio[r,t,f,1,y]) >= SpecifiedAnnualDemand[r,f,y];
`

func TestCheckAgainstAModelFile(t *testing.T) {
	t.Parallel()
	data, leak := islandWith(t, ""), filepath.Join(t.TempDir(), "leak")
	writes := strings.ReplaceAll(`printf "a;b" > 'LEAK'; for {y in YEAR} { printf "x" > 'LEAK'; } table t {y in YEAR} OUT "CSV" 'LEAK': y; solve; printf "x" > 'LEAK';`, "LEAK", leak)
	for name, c := range map[string]struct {
		equations string
		flags     []string
		status    exitStatus
		want      string
	}{
		"the same rows":    {equations + writes, nil, done, "no plan is cheaper"},
		"an edited model":  {equations, []string{"--carbon-price", "co2:2020=3"}, done, "optimum, 120"},
		"one more row":     {equations + "s.t. Quota{y in YEAR}: NewCapacity['Island','Gas plant',y] <= 7;", nil, badInput, "Quota[2020], by 3"},
		"a row on imports": {equations + "s.t. Port: NewCapacity['Island','Gas supply',2020] <= 15;", nil, badInput, "breaks rows"},
		"another cost":     {strings.Replace(equations, "(2022 - y) / 2", "(2022 - y)", 1), nil, badInput, "charges 120"},
		"a cheaper plan":   {strings.Replace(equations, "(2022 - y) / 2", "(if t = 'Wind farm' then 0.1 else (2022 - y) / 2)", 1), nil, badInput, "has a cheaper one at 12"},
		"a slip":           {strings.Replace(equations, "var Running", "vaar Running", 1), nil, badInput, "model.txt, line 11"},
		"the data again":   {tiny.Data, nil, badInput, "no objective"},
	} {
		t.Run(name, func(t *testing.T) {
			out := ballast(t, c.status, append([]string{"check", data, "--against", written(t, "model.txt", c.equations)}, c.flags...)...)
			wantText(t, strings.Join(strings.Fields(out.stdout+out.stderr), " "), c.want)
		})
	}
	if _, err := os.Stat(leak); err == nil {
		t.Error("a model file wrote a file")
	}
}

func TestGlpsolSolvesAnEditedModelToTheSameOptimum(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("glpsol"); err != nil {
		t.Skip("glpsol is not installed")
	}
	data, edits := filepath.Join(t.TempDir(), "edited.txt"), []string{"--carbon-price", "co2:2020=0.2,2021=0.8", "--scale-demand", "power=2"}
	ballast(t, done, append([]string{"convert", islandWith(t, ""), data}, edits...)...)
	model := strings.Replace(equations, "MODEperTECHNOLOGY{TECHNOLOGY};", "MODEperTECHNOLOGY{TECHNOLOGY} := {1};", 1) + `solve; printf "optimum %g.", cost; end;`
	out, err := exec.CommandContext(t.Context(), "glpsol", "-m", written(t, "model.txt", model), "-d", data).CombinedOutput()
	expect.OK(t, err)
	wantText(t, string(out), "optimum 220.")
}

func TestOtooleResults(t *testing.T) {
	t.Parallel()
	dir := filepath.Join(t.TempDir(), "results")
	data := written(t, "island.txt", strings.Replace(tiny.Data, "DiscountRate default 0", "DiscountRate default 0.1", 1))
	objective := ask(t, done, "solve", data, "--write-otoole", dir, "--scale-demand", "power:2021=1.5").Objective
	read := func(name string) (text string, sum float64) {
		data, err := os.ReadFile(filepath.Join(dir, name+".csv"))
		expect.OK(t, err)
		rows, err := csv.NewReader(strings.NewReader(string(data))).ReadAll()
		expect.OK(t, err)
		for _, row := range rows[1:] {
			v, err := strconv.ParseFloat(row[len(row)-1], 64)
			expect.OK(t, err)
			sum += v
		}
		return regexp.MustCompile(`\n`).ReplaceAllString(string(data), " "), sum
	}
	for name, want := range map[string]string{
		"NewCapacity":                  "REGION,TECHNOLOGY,YEAR,VALUE Island,Gas plant,2020,10 Island,Gas plant,2021,5 ",
		"TotalCapacityAnnual":          "REGION,TECHNOLOGY,YEAR,VALUE Island,Gas plant,2020,10 Island,Gas plant,2021,15 ",
		"AnnualEmissions":              "REGION,EMISSION,YEAR,VALUE Island,co2,2020,10 Island,co2,2021,15 ",
		"AnnualVariableOperatingCost":  "REGION,TECHNOLOGY,YEAR,VALUE Island,Gas supply,2020,40 Island,Gas supply,2021,60 ",
		"UseByTechnologyAnnual":        "REGION,TECHNOLOGY,FUEL,YEAR,VALUE Island,Gas plant,gas,2020,20 Island,Gas plant,gas,2021,30 ",
		"ProductionByTechnologyAnnual": "REGION,TECHNOLOGY,FUEL,YEAR,VALUE Island,Gas plant,power,2020,10 Island,Gas plant,power,2021,15 Island,Gas supply,gas,2020,20 Island,Gas supply,gas,2021,30 ",
	} {
		got, _ := read(name)
		expect.Texts(t, got, want)
	}
	// The plant of 2021 has used 1 / 2.1 of its sinking fund when the horizon ends.
	salvage := 10 * (1 - 1/2.1)
	_, total := read("TotalDiscountedCost")
	_, salvaged := read("SalvageValue")
	wantNear(t, "the salvage", salvaged, salvage, exact)
	wantNear(t, "the total", total, 20+10/1.1-salvage/1.21+40/math.Sqrt(1.1)+60/math.Pow(1.1, 1.5), exact)
	wantNear(t, "the objective", objective, total, exact)
	wantText(t, ballast(t, badInput, "solve", tinyModel(t), "--write-otoole", dir).stderr, "Only an OSeMOSYS model")
}

func TestAnInfeasibleOSeMOSYSModelIsDiagnosed(t *testing.T) {
	t.Parallel()
	data := islandWith(t, `param TotalAnnualMaxCapacityInvestment default -1 := [Island,*,*] : 2020 2021 := BACKSTOP 0 0 'Wind farm' 0 0;
		param TotalTechnologyAnnualActivityUpperLimit default -1 := Island 'Gas supply' 2021 12;`)
	wantText(t, strings.Join(ask(t, noOptimum, "solve", data).Errors, "\n"),
		`"power" in 2021 cannot be met: it falls short by 4`, `at most 12 for "Gas supply" in 2021 (the table Activity limits`, "line 28")
}

// BenchmarkOSeMOSYS times national models from file to optimum.
func BenchmarkOSeMOSYS(b *testing.B) {
	for _, name := range []string{"laos", "kenya-power", "kenya-land-water"} {
		b.Run(name, func(b *testing.B) {
			for path := testfiles.Path(b, "models/osemosys/"+name+".txt"); b.Loop(); {
				ballast(b, done, "solve", path)
			}
		})
	}
}
