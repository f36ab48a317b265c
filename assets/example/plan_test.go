package example

import (
	"math"
	"slices"
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/robust"
	"github.com/ballast-energy/ballast/uncertainty"
)

// usualBudget is the share of the uncertain costs that the commands take for Γ.
const usualBudget = 0.07

func output(p *robust.Plan, year int, technologies ...string) (sum float64) {
	for _, a := range p.Activity {
		if a.Period == year && slices.Contains(technologies, a.Technology) {
			sum += a.Produced
		}
	}
	return sum
}

// variety is the number of equal stacks that would be as concentrated as a chart is: 1 / Σ share².
func variety(p *robust.Plan, stacks []uncertainty.ChartGroup, chart string, year int) float64 {
	var sum, squares float64
	for _, g := range stacks {
		if g.Chart == chart {
			v := output(p, year, g.Technologies...)
			sum, squares = sum+v, squares+v*v
		}
	}
	return sum * sum / squares
}

func TestThePlansMakeAWorkshopsPoints(t *testing.T) {
	m, in, set := load(t)
	if found := m.Check(); len(found.Only(notice.Note)) != len(found) {
		t.Errorf("the checks find:\n%v", found)
	}
	planner, err := robust.NewPlanner(m, set, robust.Options{})
	expect.OK(t, err)
	defer planner.Close()
	n := float64(set.N())
	s, err := planner.Study(t.Context(), robust.Request{
		Gamma: usualBudget * n, Sweep: []float64{0.12 * n}, Price: true, Sampling: robust.Sampling{Draws: 300, Seed: 1},
	})
	expect.OK(t, err)

	t.Run("every kind of technology matters", func(t *testing.T) { everyKindOfTechnologyMatters(t, s) })
	t.Run("the first period looks like the existing stock", func(t *testing.T) { firstPeriodIsTheExistingStock(t, s) })
	t.Run("the cap binds at a likely price", func(t *testing.T) { capBinds(t, s) })
	t.Run("the mixes diversify", func(t *testing.T) { mixesDiversify(t, s, in.ChartsFor(m)) })
	t.Run("the robust plan is a hedge", func(t *testing.T) { robustPlanIsAHedge(t, s) })
}

func everyKindOfTechnologyMatters(t *testing.T, s *robust.Study) {
	for _, c := range []struct {
		plan       *robust.Plan
		technology string
		year       int
		least      float64
	}{
		{s.Naive, "Battery", 2050, 20}, {s.Naive, "Gas power with CCS", 2050, 200}, {s.Naive, "Cement kiln with CCS", 2050, 4},
		{s.Naive, "Gas reformer with CCS", 2050, 100}, {s.Naive, "Home heat pump", 2050, 200},
		{s.Naive, "Hybrid car", 2030, 50}, {s.Naive, "Electric car", 2050, 200},
		{s.Robust, "Electrolyser", 2050, 20}, {s.Robust, "Offshore wind", 2050, 200}, {s.Robust, "Nuclear", 2050, 100},
		{s.Robust, "Plug-in hybrid car", 2050, 50},
	} {
		if got := output(c.plan, c.year, c.technology); got < c.least {
			t.Errorf("at Γ = %g, %s makes %g in %d, want at least %g", c.plan.Gamma, c.technology, got, c.year, c.least)
		}
	}
}

func firstPeriodIsTheExistingStock(t *testing.T, s *robust.Study) {
	for technology, least := range map[string]float64{"Home gas boiler": 250, "Petrol car": 200, "Coal power": 100} {
		if got := output(s.Naive, 2020, technology); got < least {
			t.Errorf("%s makes %g in 2020, want at least %g", technology, got, least)
		}
	}
}

func capBinds(t *testing.T, s *robust.Study) {
	for _, p := range []*robust.Plan{s.Naive, s.Robust} {
		for _, c := range p.Caps {
			if math.Abs(c.Emitted/c.Limit-1) > 1e-6 || c.Price < 5 || c.Price > 250 || c.Period == 2050 && c.Price < 100 {
				t.Errorf("at Γ = %g the cap is %+v", p.Gamma, c)
			}
		}
	}
}

func mixesDiversify(t *testing.T, s *robust.Study, stacks []uncertainty.ChartGroup) {
	for _, chart := range []string{"Electricity", "Cars", "Home heating"} {
		naive := variety(s.Naive, stacks, chart, 2050)
		for _, p := range []*robust.Plan{s.Robust, s.Sweep[0]} {
			if got := variety(p, stacks, chart, 2050); !(got > 1.15*naive) {
				t.Errorf("%s has a variety of %.2f at Γ = %g, and %.2f at 0", chart, got, p.Gamma, naive)
			}
		}
	}
}

func robustPlanIsAHedge(t *testing.T, s *robust.Study) {
	price, _ := s.Chosen()
	cost, saving := price.OwnAtNominal-s.Naive.Objective, price.NaiveStressed-price.RobustStressed
	if cost < 0.005*s.Naive.Objective || saving < 2*cost {
		t.Errorf("it costs %g and saves %g, of %g", cost, saving, s.Naive.Objective)
	}
	naive, hedged := s.Stress.Naive, s.Stress.Robust
	if hedged.Mean >= naive.Mean || hedged.P95 >= naive.P95 || hedged.SD > 0.85*naive.SD {
		t.Errorf("its mean, deviation and 95th percentile are %g, %g and %g, against %g, %g and %g",
			hedged.Mean, hedged.SD, hedged.P95, naive.Mean, naive.SD, naive.P95)
	}
}

// BenchmarkPlan builds the program and solves it from a cold start.
func BenchmarkPlan(b *testing.B) {
	m, _, set := load(b)
	for name, share := range map[string]float64{"naive": 0, "robust": usualBudget} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				planner, err := robust.NewPlanner(m, set, robust.Options{})
				expect.OK(b, err)
				_, err = planner.Plan(b.Context(), share*float64(set.N()))
				planner.Close()
				expect.OK(b, err)
			}
		})
	}
}
