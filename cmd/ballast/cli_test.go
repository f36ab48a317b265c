package main

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/ballast-energy/ballast/app/study"
	"github.com/ballast-energy/ballast/internal/testkit/expect"
	tiny "github.com/ballast-energy/ballast/internal/testkit/tinymodel"
	"github.com/ballast-energy/ballast/internal/version"
	"github.com/ballast-energy/ballast/model"
)

func TestHelpAndVersion(t *testing.T) {
	wantText(t, ballast(t, done, "--version").stdout, "ballast "+version.Version)
	wantText(t, ballast(t, done, "help", "solve").stdout, "--write-mps")
	wantText(t, ballast(t, wrongUsage).stderr, "check", "solve", "sweep", "stress", "study", "convert", "template")
}

func TestWrongUsage(t *testing.T) {
	t.Chdir(t.TempDir())
	for line, want := range map[string]string{
		"slove":                                `did you mean "solve"`,
		"solve --gama 1":                       `"--gamma"`,
		"solve a.sql b.sql":                    "b.sql: give one model",
		"solve --gamma 0,2%":                   "ballast sweep",
		"solve --gamma -1":                     "not a budget",
		"solve --gamma NaN":                    "not a budget",
		"sweep --gamma 1,x":                    "not a budget",
		"solve --shocks gentle":                "strongest",
		"solve --workers=-1":                   "no count",
		"solve --cap co2":                      "no cap",
		"solve --cap co2:2020=5,000":           "no thousands separators",
		"solve --cap co2:2050=80%":             "no cut",
		"solve --cap co2:2050=Inf":             "2050",
		"solve --scale-cost Solar":             "no number",
		"solve --ban @North":                   "names nothing",
		"solve --money million":                "no money unit",
		"solve --days-per-period 0":            "not above 0",
		"solve --time-sequencing x":            "consecutive_days",
		"solve --preset us --uncertainty u":    "together",
		"stress --draws 0":                     "1 or more",
		"study":                                "--out",
		"study --out o --size poster":          "slide",
		"study --out o --all --scenario x":     "not both",
		"study --out o --save p.zip":           ".ballast",
		"convert m.sql m.csv":                  ".xlsx",
		"convert m.sql m.xlsx --gamma 1":       "holds no scenario",
		"convert my model.sql out.xlsx":        "quotes",
		"template m.sql t.ballast":             ".xlsx",
		"solve --json --write-mps --gamma 1 x": "--write-mps",
	} {
		wantText(t, ballast(t, wrongUsage, strings.Fields(line)...).stderr, want)
	}
	if a := ask(t, wrongUsage, "solve", "--uncertainty", ""); a.Status != "wrong usage" {
		t.Errorf("got %+v", a)
	}
	if left, _ := os.ReadDir("."); len(left) > 0 {
		t.Errorf("wrong usage left %v", left)
	}
}

func TestLikelySlipsGetAHint(t *testing.T) {
	m, ranges := tinyModel(t), tinyRanges(t)
	wantText(t, ballast(t, wrongUsage, m).stderr, "put a command first")
	wantText(t, ballast(t, wrongUsage, "solve", m, strings.TrimPrefix(ranges, "--uncertainty=")).stderr, "put --uncertainty before it")
	wantText(t, ballast(t, done, "solve", m, ranges, "--gamma", "0.07").stderr, "write 7%")
	wantText(t, ballast(t, done, "convert", m, filepath.Join(t.TempDir(), "m.xlsx"), ranges).stderr, "holds no ranges")
	if said := ballast(t, done, "solve", m).stderr; said != "" {
		t.Errorf("a sound command printed %s", said)
	}
}

func TestBadInput(t *testing.T) {
	m, dir := tinyModel(t), t.TempDir()
	for want, args := range map[string][]string{
		"absent.sql":         {"solve", "absent.sql"},
		"absent.xlsx":        {"check", m, "--uncertainty", "absent.xlsx"},
		`Did you mean "co2"`: {"solve", m, "--cap", "c02:2020=1"},
		"--ban Fusion: ":     {"solve", m, "--max-build", "Wind*=1", "--ban", "Fusion"},
		`Choose "Base"`:      {"sweep", m, "--scenario", "Other"},
		"limit of 1,000,000": {"stress", m, "--draws", "2000000"},
		`no region "Mars"`:   {"study", m, "--out", dir, "--region", "Mars"},
		"cannot be made":     {"study", m, "--out", m},
		"p.mps":              {"solve", m, "--write-mps", filepath.Join(dir, "absent", "p.mps")},
	} {
		a := ask(t, badInput, args...)
		wantText(t, a.Status+strings.Join(a.Errors, "\n"), "bad input", want)
	}
}

func TestNoCommandOverwritesItsModel(t *testing.T) {
	m := tinyModel(t)
	before, err := os.ReadFile(m)
	expect.OK(t, err)
	for _, args := range [][]string{{"convert", m}, {"template", m}, {"convert", m, m}, {"template", m, m}, {"solve", m, "--write-mps", m}} {
		ballast(t, wrongUsage, args...)
	}
	if after, _ := os.ReadFile(m); !bytes.Equal(after, before) {
		t.Error("the model changed")
	}
}

func TestSolve(t *testing.T) {
	m, ranges := tinyModel(t), tinyRanges(t)
	a := ask(t, done, "solve", m, ranges)
	if a.Status != "optimal" || a.Gamma != 0 || a.Parameters != tiny.Parameters || a.Warnings == nil {
		t.Errorf("got %+v", a)
	}
	wantNear(t, "the naive objective", a.Objective, tiny.NaiveCost, exact)

	mps := filepath.Join(t.TempDir(), "p.mps")
	a = ask(t, done, "solve", "--gamma", "100%", "--hold", m, ranges, "--write-mps", mps)
	wantNear(t, "the objective", a.Objective, tiny.WorstCaseCost, exact)
	wantNear(t, "the nominal cost", a.Nominal, 1200, exact)
	wantNear(t, "the naive plan at the worst", a.Held["naive_plan_under_stress"], 1400, exact)
	text, err := os.ReadFile(mps)
	expect.OK(t, err)
	wantText(t, string(text), "ROWS", "COLUMNS", "ENDATA")

	out := ballast(t, done, "solve", m, ranges, "--gamma", "4", "--hold", "--money", "millions of €").stdout
	wantText(t, out, "Robust plan for Tiny island", "€ million", "1,320.000", "+20.00%", tiny.Wind)
}

func TestSweepKeepsTheOrderAsked(t *testing.T) {
	m, ranges := tinyModel(t), tinyRanges(t)
	plans := ask(t, done, "sweep", m, ranges, "--gamma", "100%,0,4").Plans
	if len(plans) != 3 {
		t.Fatalf("got %d plans", len(plans))
	}
	for i, want := range []float64{tiny.WorstCaseCost, tiny.NaiveCost, tiny.WorstCaseCost} {
		wantNear(t, plans[i].Status+" objective", plans[i].Objective, want, exact)
	}
	if plans := ask(t, done, "sweep", m, ranges).Plans; len(plans) != 14 {
		t.Errorf("the default sweep has %d budgets", len(plans))
	}
	wantText(t, ballast(t, done, "sweep", m, ranges, "--hold").stdout, "24%", "1,000.000", "Cost of hedging")
}

func TestStress(t *testing.T) {
	m, ranges := tinyModel(t), tinyRanges(t)
	if a := ask(t, done, "stress", m, ranges); a.Draws != 2000 || a.Gamma != 0.28 {
		t.Errorf("the defaults are %d draws and Γ = %v", a.Draws, a.Gamma)
	}
	// Each cost is uniform on its range, so a held plan's mean lies half-way.
	a := ask(t, done, "stress", m, ranges, "--gamma", "100%")
	wantNear(t, "the naive mean", a.Naive["mean"], 1200, 1e-4)
	wantNear(t, "the robust mean", a.Robust["mean"], 1260, 1e-4)
	if tied := ask(t, done, "stress", m, ranges, "--gamma", "100%", "--correlated"); tied.Naive["sd"] < 1.05*a.Naive["sd"] {
		t.Errorf("correlated draws spread by %v, and independent ones by %v", tied.Naive["sd"], a.Naive["sd"])
	}
	if other := ask(t, done, "stress", m, ranges, "--gamma", "100%", "--seed", "2"); other.Naive["sd"] == a.Naive["sd"] {
		t.Error("the seed changes nothing")
	}
	wantText(t, ballast(t, done, "stress", m, ranges, "--draws", "10").stdout, "10 independent draws", "Mean of the worst 5%")
}

func TestScenarioFlagsChangeTheOptimum(t *testing.T) {
	m, ranges := tinyModel(t), tinyRanges(t)
	for flags, want := range map[string]float64{
		"--cap co2:2020=0,2030=0":            1200,
		"--cap CO2:2020=5,2030=5":            1100,
		"--cap co2:2010=10,2020=-50%":        1100,
		"--ban gas?plant":                    1200,
		"--ban-use Gas*@island:2030-":        1200,
		"--max-output Gas?plant=5":           1100,
		"--max-capacity Gas?plant=5":         1100,
		"--max-build Gas?plant:2020=2":       1160,
		"--max-build Gas?plant:2030=0":       tiny.NaiveCost,
		"--scale-demand power=150%":          1500,
		"--scale-cost Wind*=0.5":             600,
		"--gamma 100% --range-scale 0.2":     1080,
		"--gamma 0.5 --shocks independent":   1100,
		"--days-per-period 360 --gamma 100%": tiny.WorstCaseCost,
	} {
		wantNear(t, flags, ask(t, done, append([]string{"solve", m, ranges}, strings.Fields(flags)...)...).Objective, want, exact)
	}
	if a := ask(t, done, "solve", m, "--discount-rate", "5%"); a.Objective > 0.7*tiny.NaiveCost {
		t.Errorf("discounted at 5%%, the cost is still %v", a.Objective)
	}
}

func TestAProjectKeepsItsScenarios(t *testing.T) {
	project := filepath.Join(t.TempDir(), "p.ballast")
	ballast(t, done, "convert", tinyModel(t), project, tinyRanges(t), "--scale-demand", "power=2")
	ballast(t, done, "convert", project, project, "--as", "Wary", "--gamma", "100%", "--draws", "20")
	ballast(t, wrongUsage, "convert", project, project, "--as", "wary")
	wantText(t, ballast(t, done, "check", project).stdout, "Wary", "Demand for power × 2")
	wantNear(t, "the first scenario", ask(t, done, "solve", project).Objective, 2*tiny.NaiveCost, exact)
	wantNear(t, "the named scenario", ask(t, done, "solve", project, "--scenario", "wary").Objective, 2*tiny.WorstCaseCost, exact)
	if a := ask(t, done, "stress", project, "--scenario", "Wary"); a.Draws != 20 {
		t.Errorf("the scenario's 20 draws became %d", a.Draws)
	}

	plain, edited := filepath.Join(t.TempDir(), "plain.xlsx"), filepath.Join(t.TempDir(), "edited.xlsx")
	ballast(t, done, "convert", project, plain)
	ballast(t, done, "convert", project, edited, "--scenario", "Wary")
	wantNear(t, "the project's model", ask(t, done, "solve", plain).Objective, tiny.NaiveCost, exact)
	wantNear(t, "the scenario's model", ask(t, done, "solve", edited).Objective, 2*tiny.NaiveCost, exact)
}

func TestTemplate(t *testing.T) {
	path := filepath.Join(t.TempDir(), "t.xlsx")
	own := ask(t, done, "check").Parameters
	ballast(t, done, "template", path, "--filled")
	if got := ask(t, done, "check", "--uncertainty", path).Parameters; got != own || own == 0 {
		t.Errorf("the exported ranges have %v parameters, not %v", got, own)
	}
	ballast(t, done, "template", path)
	if got := ask(t, done, "check", "--uncertainty", path).Parameters; got != 0 {
		t.Errorf("an empty template has %v parameters", got)
	}
}

func TestCancelling(t *testing.T) {
	dir := t.TempDir()
	for _, args := range [][]string{{"stress", "--draws", "1000000"}, {"study", "--draws", "1000000", "--out", dir}} {
		ctx, cancel := context.WithCancel(t.Context())
		defer time.AfterFunc(300*time.Millisecond, cancel).Stop()
		var stdout bytes.Buffer
		if got := run(ctx, append(args, "--json"), &stdout, io.Discard); got != interrupted {
			t.Errorf("%v ended with %d", args, got)
		}
		wantText(t, stdout.String(), `"status": "cancelled"`)
	}
	if left, _ := os.ReadDir(dir); len(left) > 0 {
		t.Errorf("a cancelled study wrote %v", left)
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(b []byte) (int, error) { return f(b) }

func TestInternalFailuresEndWith4(t *testing.T) {
	calls := 0
	for name, stdout := range map[string]writerFunc{
		"could not be printed": func([]byte) (int, error) { return 0, errors.New("the disk is full") },
		"internal failure": func(b []byte) (int, error) {
			if calls++; calls == 1 {
				panic("a fault")
			}
			return len(b), nil
		},
	} {
		var stderr bytes.Buffer
		if got := run(t.Context(), []string{"solve", "--json"}, stdout, &stderr); got != internal {
			t.Errorf("%s: ended with %d", name, got)
		}
		wantText(t, stderr.String(), name)
	}
}

func TestFlagValues(t *testing.T) {
	var c capFlag
	expect.OK(t, c.UnmarshalText([]byte("co2@North: 2050 = -80%")))
	if want := (capFlag{Emission: "co2", Region: "North", Cut: model.CapCut{Share: 0.8, By: 2050}}); !reflect.DeepEqual(c, want) {
		t.Errorf("got %+v", c)
	}
	for text, want := range map[string]targetFlag{
		"Coal":               {name: "Coal"},
		"Coal:2030":          {"Coal", "", 2030, 2030},
		"Coal@North:-2040":   {"Coal", "North", 0, 2040},
		"Cars: hybrid:2030-": {"Cars: hybrid", "", 2030, 0},
	} {
		var got targetFlag
		if err := got.UnmarshalText([]byte(text)); err != nil || got != want {
			t.Errorf("%s gave %+v, %v", text, got, err)
		}
	}
}

func TestTheBarShowsStageAndTimeLeft(t *testing.T) {
	var screen bytes.Buffer
	bar := &progressBar{w: &screen, terminal: true}
	bar.show(study.Progress{Number: 2, Count: 3, Stage: "Drawing lots", Done: 0.6, Left: 80 * time.Second})
	wantText(t, screen.String(), "60%", "Scenario 2 of 3: Drawing lots, about 80 s left")
}

func TestPercentagesAreNotRoundedIntoOthers(t *testing.T) {
	wantText(t, ballast(t, done, "check", "--discount-rate", "2.25%").stdout, "2.25%")
	for share, want := range map[float64]string{0: "0.0%", 0.0002: "under 0.1%", 0.453: "45.3%", 0.9998: "over 99.9%", 1: "100.0%"} {
		if got := percent(share); got != want {
			t.Errorf("a share of %g is %s, want %s", share, got, want)
		}
	}
}
