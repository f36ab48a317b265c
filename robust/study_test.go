package robust

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/modeltest"
	"github.com/ballast-energy/ballast/uncertainty"
)

func generated(t *testing.T, o Options) *Planner {
	t.Helper()
	m := modeltest.Scaled(20, 4)
	return mustPlanner(t, m, resolved(t, m, modeltest.ScaledRanges()), o)
}

var everything = Request{
	Gamma: 9.5, Sweep: []float64{20, 0, 2, 1e6}, Price: true, Importance: 6, Sensitivity: true,
	Sampling: Sampling{Draws: 2*batch + 7, Seed: 3}, Choosing: &Choosing{Draws: batch + 7, Seed: 2, Caution: 0.5},
}

func mustStudy(t *testing.T, p *Planner, r Request) *Study {
	t.Helper()
	study, err := p.Study(t.Context(), r)
	if err != nil {
		t.Fatal(err)
	}
	return study
}

func TestOnlyALongStepUnderAdditiveShocksStartsAfresh(t *testing.T) {
	for _, rule := range uncertainty.Rules() {
		p := generated(t, Options{Rule: rule})
		n := float64(p.set.N())
		if cost := p.stepCost(0, 0.02*n); cost > coldWeight {
			t.Errorf("under %s the first step is put at %v", rule, cost)
		}
		if cost := p.stepCost(0.24*n, n); cost > coldWeight != (rule == uncertainty.Additive) {
			t.Errorf("under %s the last step is put at %v", rule, cost)
		}
	}
}

func TestWorkersChangeNoResult(t *testing.T) {
	alone := mustStudy(t, generated(t, Options{Workers: 1}), everything)
	for _, workers := range []int{2, 7} {
		if !reflect.DeepEqual(mustStudy(t, generated(t, Options{Workers: workers}), everything), alone) {
			t.Errorf("the study differs on %d workers", workers)
		}
	}
}

func TestTheAnalysesFitTogether(t *testing.T) {
	var done []float64
	p := generated(t, Options{Progress: func(p Progress) { done = append(done, p.Done) }})
	s := mustStudy(t, p, everything)
	if !slices.IsSorted(done) || done[len(done)-1] != 1 {
		t.Errorf("progress went %v", done)
	}
	if len(s.Sweep) != 4 || len(s.Price) != 5 || len(s.Importance) != 6 || len(s.Sensitivity) != 5 {
		t.Fatalf("%d plans, %d prices, %d rankings and %d variants", len(s.Sweep), len(s.Price), len(s.Importance), len(s.Sensitivity))
	}
	for _, price := range s.Price {
		best := mustPlan(t, p, price.Gamma)
		if slack := 1e-9 * best.Objective; min(price.NaiveStressed, price.RobustStressed) < best.Objective-slack ||
			price.OwnAtNominal < s.Naive.Objective-slack || price.OwnAtNominal > best.NominalCost+slack {
			t.Errorf("%+v does not fit the optimum %v", price, best.Objective)
		}
	}
	for k, shocks := range s.Importance {
		sum := 0.0
		for _, shock := range shocks {
			sum += shock.Cost
		}
		near(t, "the ranked shocks", sum, mustPlan(t, p, float64(k+1)).Protection)
	}
	for i, set := range []*uncertainty.Set{p.set, p.set.WithAutocorrelation(0), p.set.WithAutocorrelation(1), p.set.Scaled(0.5), p.set.Scaled(2)} {
		near(t, s.Sensitivity[i].Name, s.Sensitivity[i].Objective, mustPlan(t, mustPlanner(t, p.model, set, Options{}), s.Gamma).Objective)
	}
}

func TestFinishedPartsSurviveACancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r := everything
	r.Partial = func(s *Study) {
		if s.Robust != nil {
			cancel()
		}
	}
	s, err := generated(t, Options{Workers: 1}).Study(ctx, r)
	if !errors.Is(err, context.Canceled) || s.Naive == nil || s.Robust == nil || s.Stress != nil || s.Price != nil {
		t.Errorf("error %v, study %+v", err, s)
	}
}

func TestACancelAtAnyMomentLeavesOnlyWholePlans(t *testing.T) {
	want := mustPlan(t, generated(t, Options{}), everything.Gamma).Objective
	for moment := 1; moment < 60; moment += 3 {
		ctx, cancel := context.WithCancel(t.Context())
		calls := 0
		p := generated(t, Options{Workers: 1, Progress: func(Progress) {
			if calls++; calls == moment {
				cancel()
			}
		}})
		if _, err := p.Study(ctx, everything); !errors.Is(err, context.Canceled) {
			t.Fatalf("at moment %d: %v", moment, err)
		}
		near(t, "the objective afterwards", mustPlan(t, p, everything.Gamma).Objective, want)
		cancel()
	}
}

func TestStatisticsAreExcels(t *testing.T) {
	naive := make([]float64, 40)
	for i := range naive {
		naive[i] = float64(40 - i)
	}
	s := compare(Sampling{}, naive, slices.Repeat([]float64{30}, 40), 29)
	near(t, "AVERAGE", s.Naive.Mean, 20.5)
	near(t, "STDEV.S", s.Naive.SD, 11.69045194)
	near(t, "PERCENTILE.INC at 5%", s.Naive.P5, 2.95)
	near(t, "PERCENTILE.INC at 95%", s.Naive.P95, 38.05)
	near(t, "the mean of the worst 5%", s.Naive.WorstMean, 39.5)
	near(t, "the share cheaper", s.RobustCheaper, 0.25)
	near(t, "the share above protection", s.AboveProtection, 1)
	if one := outcomes([]float64{7}); one.SD != 0 || one.P95 != 7 || one.WorstMean != 7 {
		t.Errorf("one draw gives %+v", one)
	}
}
