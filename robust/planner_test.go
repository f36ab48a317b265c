package robust

import (
	"bytes"
	"context"
	"errors"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/tinymodel"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/uncertainty"
)

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-6*math.Abs(want)+1e-9) {
		t.Errorf("%s is %.10g, want %.10g", what, got, want)
	}
}

func mustPlanner(t *testing.T, m *model.Model, set *uncertainty.Set, o Options) *Planner {
	t.Helper()
	p, err := NewPlanner(m, set, o)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func mustPlan(t *testing.T, p *Planner, gamma float64) *Plan {
	t.Helper()
	plan, err := p.Plan(t.Context(), gamma)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func resolved(t *testing.T, m *model.Model, in *uncertainty.Inputs) *uncertainty.Set {
	t.Helper()
	set, _, err := uncertainty.Resolve(m, in)
	if err != nil {
		t.Fatal(err)
	}
	return set
}

func island(t *testing.T, m *model.Model) *Planner {
	t.Helper()
	return mustPlanner(t, m, resolved(t, m, tinymodel.Ranges()), Options{})
}

func TestTheIslandBurnsGasUntilItFearsTheWorst(t *testing.T) {
	p := island(t, tinymodel.Model())
	for gamma, want := range map[float64]struct {
		builds string
		cost   float64
	}{0: {tinymodel.GasPlant, tinymodel.NaiveCost}, tinymodel.Parameters: {tinymodel.Wind, tinymodel.WorstCaseCost}} {
		plan := mustPlan(t, p, gamma)
		near(t, "the objective", plan.Objective, want.cost)
		for _, c := range plan.Capacity {
			if near(t, "the capacity", c.Available, 10); c.Technology != want.builds {
				t.Errorf("at %v the plan has %+v", gamma, c)
			}
		}
		sum := plan.Protection
		for _, c := range plan.Costs {
			sum += c.Amount
		}
		near(t, "the costs and the protection", sum, want.cost)
	}
}

func TestAPlanGivesFlowsEmissionsAndTheCarbonPrice(t *testing.T) {
	m := tinymodel.Model()
	for _, year := range m.Periods {
		tinymodel.Add(m, model.EmissionLimit, model.Key{Commodity: tinymodel.CO2, Period: year, Bound: model.AtMost}, float64(4+(2030-year)))
	}
	plan := mustPlan(t, island(t, m), 0)
	// Only the cap of 4 in 2030 binds. A unit of gas saves 1 a year over wind in each period in which it can run.
	near(t, "the price in 2020", plan.Caps[0].Price, 0)
	near(t, "the emissions in 2030", plan.Caps[1].Emitted, 4)
	near(t, "the price in 2030", plan.Caps[1].Price, 2)
	found := false
	for _, a := range plan.Activity {
		if a.Technology == tinymodel.GasPlant && a.Period == 2030 {
			found = true
			near(t, "the gas burnt", a.Consumed, 8)
			near(t, "the power from gas", a.Produced, 4)
		}
	}
	if !found || len(plan.Emissions) != 2 {
		t.Errorf("activity %+v, emissions %+v", plan.Activity, plan.Emissions)
	}
}

func TestBudgetsThatCannotApplyGetANote(t *testing.T) {
	beyond := mustPlan(t, island(t, tinymodel.Model()), 99)
	near(t, "the objective", beyond.Objective, tinymodel.WorstCaseCost)
	if beyond.Gamma != tinymodel.Parameters || len(beyond.Notes) != 1 || !strings.Contains(beyond.Notes[0], "plan for 4") {
		t.Errorf("gamma %v, notes %q", beyond.Gamma, beyond.Notes)
	}
	certain := mustPlan(t, mustPlanner(t, tinymodel.Model(), nil, Options{}), 3)
	near(t, "the objective", certain.Objective, tinymodel.NaiveCost)
	if len(certain.Notes) != 1 || !strings.Contains(certain.Notes[0], "No cost is uncertain") {
		t.Errorf("notes %q", certain.Notes)
	}
}

func TestMeaninglessQuestionsAreBadInput(t *testing.T) {
	p := island(t, tinymodel.Model())
	_, negative := p.Plan(t.Context(), -1)
	_, notANumber := p.Study(t.Context(), Request{Sweep: []float64{math.NaN()}})
	_, tooMany := p.Study(t.Context(), Request{Sampling: Sampling{Draws: math.MaxInt32}})
	_, foreign := p.Hold(t.Context(), &Plan{Decisions: map[string]float64{"build(Mars,Dome,v2020)": 1}}, []float64{0})
	_, rule := NewPlanner(tinymodel.Model(), nil, Options{Rule: "weakest"})
	for i, err := range []error{negative, notANumber, tooMany, foreign, rule} {
		if !errors.As(err, new(notice.List)) {
			t.Errorf("question %d: %v", i, err)
		}
	}
	if _, err := p.Hold(t.Context(), &Plan{}, []float64{0}); !errors.Is(err, ErrDoesNotFit) {
		t.Errorf("a plan that builds nothing: %v", err)
	}
}

func TestAHeldPlanSurvivesRounding(t *testing.T) {
	p := island(t, tinymodel.Model())
	plan := mustPlan(t, p, 0)
	for name := range plan.Decisions {
		plan.Decisions[name] *= 1 - 2e-6
	}
	costs, err := p.Hold(t.Context(), plan, []float64{0})
	if err != nil {
		t.Fatal(err)
	}
	near(t, "the held cost", costs[0], tinymodel.NaiveCost)
}

func TestDamagedStartsAreIgnored(t *testing.T) {
	m := tinymodel.Model()
	p := island(t, m)
	want, starts := mustPlan(t, p, 1).Objective, p.Starts()
	for i := range starts {
		damaged := bytes.Clone(starts)
		damaged[i] ^= 0x55
		for _, s := range [][]byte{damaged, starts[:i]} {
			near(t, "the objective", mustPlan(t, mustPlanner(t, m, p.set, Options{Starts: s}), 1).Objective, want)
		}
	}
}

func TestACancelledQuestionLeavesThePlannerUsable(t *testing.T) {
	p := island(t, tinymodel.Model())
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := p.Plan(ctx, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	near(t, "the objective", mustPlan(t, p, 0).Objective, tinymodel.NaiveCost)
}

func TestTheMPSFileHasTheSameOptimum(t *testing.T) {
	glpsol, err := exec.LookPath("glpsol")
	if err != nil {
		t.Skip("needs glpsol, from GLPK's utilities")
	}
	p := generated(t, Options{})
	for _, gamma := range []float64{0, 4.5} {
		var text bytes.Buffer
		file := filepath.Join(t.TempDir(), "program.mps")
		if err := errors.Join(p.WriteMPS(t.Context(), &text, gamma), os.WriteFile(file, text.Bytes(), 0o600)); err != nil {
			t.Fatal(err)
		}
		out, err := exec.CommandContext(t.Context(), glpsol, "--freemps", file).Output()
		steps := regexp.MustCompile(`obj = +(\S+)`).FindAllSubmatch(out, -1)
		if err != nil || !bytes.Contains(out, []byte("OPTIMAL")) {
			t.Fatalf("%v: %s", err, out)
		}
		got, _ := strconv.ParseFloat(string(steps[len(steps)-1][1]), 64)
		near(t, "glpsol's optimum", got, mustPlan(t, p, gamma).Objective)
	}
}
