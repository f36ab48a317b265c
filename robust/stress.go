package robust

import (
	"context"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/stat"

	"github.com/ballast-energy/ballast/internal/solver/crew"
	"github.com/ballast-energy/ballast/internal/solver/montecarlo"
	"github.com/ballast-energy/ballast/uncertainty"
)

const (
	// batch is the number of draws in one job. It is fixed, so that no result depends on the number of cores.
	batch = 50
	// tail is the share of draws beyond each percentile.
	tail = 0.05
	// sameCost is the relative gap within which two totals are the solver's rounding of one.
	sameCost = 1e-9
)

func (s *studying) addStress() {
	draws := s.Sampling.Draws
	sample := sync.OnceValue(func() []uncertainty.Draws {
		all := make([]uncertainty.Draws, len(s.set.Series))
		for i := range all {
			all[i] = s.set.Sample(i, draws, s.Sampling.Seed, s.Sampling.Correlated)
		}
		return all
	})
	var costs [2][]float64
	var jobs []*crew.Job
	for i, h := range []*holding{&s.naive, &s.robust} {
		costs[i] = make([]float64, draws)
		var plan *montecarlo.Held
		ready := s.jobs.Add(stressStage.job(holdWeight, func(context.Context, func()) error {
			plan = montecarlo.New(h.held.problem, h.held.nominal, s.exposure)
			return nil
		}, h.job))
		for first := 0; first < draws; first += batch {
			part := costs[i][first:min(first+batch, draws)]
			jobs = append(jobs, s.jobs.Add(stressStage.job(drawWeight*float64(len(part)), func(ctx context.Context, _ func()) error {
				return plan.Run(ctx, sample(), first, part)
			}, ready)))
		}
	}
	s.finish(stressStage, func(study *Study) {
		study.Stress = compare(s.Sampling, costs[0], costs[1], s.plan(s.Gamma).Objective)
	}, jobs...)
}

func compare(how Sampling, naive, robust []float64, protected float64) *Stress {
	below := func(a, b float64) bool { return a < b-sameCost*math.Abs(b) }
	cheaper, above := 0, 0
	for k, cost := range robust {
		if below(cost, naive[k]) {
			cheaper++
		}
		if below(protected, cost) {
			above++
		}
	}
	n := float64(len(robust))
	return &Stress{how, outcomes(naive), outcomes(robust), float64(cheaper) / n, float64(above) / n}
}

func outcomes(costs []float64) Outcomes {
	sorted := slices.Sorted(slices.Values(costs))
	dearest := sorted[len(sorted)-int(math.Ceil(tail*float64(len(sorted)))):]
	o := Outcomes{
		Mean: stat.Mean(costs, nil), P5: percentile(sorted, tail), P95: percentile(sorted, 1-tail),
		WorstMean: stat.Mean(dearest, nil), Costs: costs,
	}
	if len(costs) > 1 {
		o.SD = stat.StdDev(costs, nil)
	}
	return o
}

// percentile is Excel's PERCENTILE.INC, so that a user can check it there.
func percentile(sorted []float64, share float64) float64 {
	whole, part := math.Modf(share * float64(len(sorted)-1))
	i := int(whole)
	return sorted[i] + part*(sorted[min(i+1, len(sorted)-1)]-sorted[i])
}
