package robust

import (
	"context"
	"slices"
	"sync"

	"github.com/ballast-energy/ballast/internal/files/limits"
	"github.com/ballast-energy/ballast/internal/solver/crew"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/uncertainty"
)

// studying is one call of Study: its jobs, and the parts that have finished.
type studying struct {
	*Planner
	Request
	jobs  *crew.Crew
	route *route
	// naive and robust are the two plans that are held.
	naive, robust holding

	mu    sync.Mutex
	study Study
}

// holding is a plan that is held once job has finished.
type holding struct {
	job  *crew.Job
	held *held
}

// Study runs the analyses asked for. With an error, cancellation included, it also returns the parts that finished.
func (p *Planner) Study(ctx context.Context, r Request) (*Study, error) {
	if err := checkBudgets(append([]float64{r.Gamma}, r.Sweep...)...); err != nil {
		return nil, err
	}
	if err := limits.Draws.Check(notice.Place{}, int64(r.Sampling.Draws)); err != nil {
		return nil, err
	}
	r.Importance = min(r.Importance, p.set.N())
	r.Sweep = slices.CompactFunc(slices.Sorted(slices.Values(r.Sweep)), func(a, b float64) bool { return p.within(a) == p.within(b) })
	s := &studying{Planner: p, Request: r, jobs: p.crew(ctx), study: Study{Rule: p.options.Rule, Parameters: p.set.N(), Gamma: p.within(r.Gamma)}}
	s.addPlans()
	if r.Price || r.Sampling.Draws > 0 {
		s.addHolding(&s.naive, 0)
		s.addHolding(&s.robust, r.Gamma)
	}
	if r.Price {
		s.addPrice()
	}
	if r.Sampling.Draws > 0 {
		s.addStress()
	}
	if r.Importance > 0 {
		s.addImportance()
	}
	if r.Sensitivity {
		s.addSensitivity()
	}
	err := s.jobs.Wait()
	p.remember(s.route)
	if err != nil {
		s.keepFinishedPlans()
	}
	return &s.study, p.explain(ctx, err)
}

// finish adds a job that puts a part into the study once the jobs before it are done. It is quick, and so goes first.
func (s *studying) finish(of stage, put func(*Study), after ...*crew.Job) {
	job := of.job(0, func(context.Context, func()) error {
		s.mu.Lock()
		defer s.mu.Unlock()
		put(&s.study)
		if snapshot := s.study; s.Partial != nil {
			s.Partial(&snapshot)
		}
		return nil
	}, after...)
	job.Rank = int(naiveStage)
	s.jobs.Add(job)
}

func (s *studying) addPlans() {
	budgets, near := append([]float64{0, s.Gamma}, s.Request.Sweep...), s.Gamma
	for k := range s.Importance {
		budgets = append(budgets, float64(k+1))
	}
	if near == 0 {
		near = hubShare * float64(s.set.N())
	}
	s.route = s.newRoute(s.jobs, budgets, s.within(near), func(gamma float64) stage {
		switch {
		case gamma == 0:
			return naiveStage
		case gamma == s.study.Gamma:
			return robustStage
		case slices.ContainsFunc(s.Request.Sweep, func(asked float64) bool { return s.within(asked) == gamma }):
			return sweepStage
		}
		return importanceStage
	})
	s.finish(naiveStage, func(study *Study) { study.Naive = s.plan(0) }, s.route.at(0).job)
	s.finish(robustStage, func(study *Study) { study.Robust = s.plan(s.Gamma) }, s.route.at(s.Gamma).job)
	if len(s.Request.Sweep) > 0 {
		s.finish(sweepStage, func(study *Study) { study.Sweep = s.finishedSweep() }, s.solving(s.Request.Sweep)...)
	}
}

func (s *studying) plan(gamma float64) *Plan { return s.planAt(s.route.at(gamma).optimum, gamma) }

func (s *studying) solving(gammas []float64) []*crew.Job {
	jobs := make([]*crew.Job, len(gammas))
	for i, gamma := range gammas {
		jobs[i] = s.route.at(gamma).job
	}
	return jobs
}

func (s *studying) finishedSweep() (plans []*Plan) {
	for _, gamma := range s.Request.Sweep {
		if s.route.at(gamma).optimum != nil {
			plans = append(plans, s.plan(gamma))
		}
	}
	return plans
}

// keepFinishedPlans saves what a study that was cut short has found.
func (s *studying) keepFinishedPlans() {
	if s.study.Naive == nil && s.route.at(0).optimum != nil {
		s.study.Naive = s.plan(0)
	}
	if s.study.Robust == nil && s.route.at(s.Gamma).optimum != nil {
		s.study.Robust = s.plan(s.Gamma)
	}
	if s.study.Sweep == nil {
		s.study.Sweep = s.finishedSweep()
	}
}

func (s *studying) holdOwn(ctx context.Context, gamma float64) (*held, error) {
	at := s.route.at(gamma).optimum
	return s.hold(ctx, s.values(at), at)
}

func (s *studying) addHolding(h *holding, gamma float64) {
	h.job = s.jobs.Add(priceStage.job(holdWeight, func(ctx context.Context, _ func()) (err error) {
		h.held, err = s.holdOwn(ctx, gamma)
		return err
	}, s.route.at(gamma).job))
}

func (s *studying) addPrice() {
	budgets := s.distinct(append([]float64{0, s.Gamma}, s.Request.Sweep...))
	var stressed [2][]float64
	var jobs []*crew.Job
	for i, h := range []*holding{&s.naive, &s.robust} {
		jobs = append(jobs, s.jobs.Add(priceStage.job(holdWeight*float64(len(budgets)), func(ctx context.Context, tick func()) (err error) {
			stressed[i], err = s.under(ctx, h.held, budgets, tick)
			return err
		}, h.job)))
	}
	own := make([]float64, len(budgets))
	for i, gamma := range budgets {
		if gamma == 0 || gamma == s.study.Gamma {
			continue
		}
		jobs = append(jobs, s.jobs.Add(priceStage.job(holdWeight, func(ctx context.Context, _ func()) error {
			h, err := s.holdOwn(ctx, gamma)
			if err == nil {
				own[i] = h.nominal.Objective
			}
			return err
		}, s.route.at(gamma).job)))
	}
	s.finish(priceStage, func(study *Study) {
		own[0], own[slices.Index(budgets, study.Gamma)] = stressed[0][0], stressed[1][0]
		for i, gamma := range budgets {
			study.Price = append(study.Price, PricePoint{gamma, stressed[0][i], stressed[1][i], own[i]})
		}
	}, jobs...)
}

func (s *studying) addImportance() {
	counts := make([]float64, s.Importance)
	for k := range counts {
		counts[k] = float64(k + 1)
	}
	s.finish(importanceStage, func(study *Study) {
		for _, count := range counts {
			exposures := s.exposure.At(s.values(s.route.at(count).optimum))
			study.Importance = append(study.Importance, filled(s.set.Rank(study.Rule, exposures, int(count))))
		}
	}, s.solving(counts)...)
}

func (s *studying) addSensitivity() {
	others := []struct {
		name string
		set  *uncertainty.Set
	}{
		{"Autocorrelations 0", s.set.WithAutocorrelation(0)}, {"Autocorrelations 1", s.set.WithAutocorrelation(1)},
		{"Ranges halved", s.set.Scaled(0.5)}, {"Ranges doubled", s.set.Scaled(2)},
	}
	variants, jobs := make([]Variant, 1+len(others)), s.solving([]float64{s.Gamma})
	for i, other := range others {
		jobs = append(jobs, s.jobs.Add(sensitivityStage.job(coldWeight, func(ctx context.Context, tick func()) error {
			p := &Planner{options: s.options, model: s.model, program: s.program, optional: s.optional, stages: s.stages}
			p.use(other.set)
			at, err := p.optimise(ctx, s.study.Gamma, nil, tick)
			if err == nil {
				variants[1+i] = p.planAt(at, at.Gamma).variant(other.name)
			}
			return err
		}, jobs[0])))
	}
	s.finish(sensitivityStage, func(study *Study) {
		variants[0] = s.plan(s.Gamma).variant("As given")
		study.Sensitivity = variants
	}, jobs...)
}

func (p *Plan) variant(name string) Variant { return Variant{name, p.Objective, p.Risks} }
