package results

import (
	"slices"

	"github.com/ballast-energy/ballast/robust"
)

// Named is a plan that a figure can be asked for, by its Title.
type Named struct {
	*robust.Plan
	// Title is such as "Naive plan" or "Robust plan (Γ = 7%)".
	Title string
	// Candidate is nil unless the choice judged it.
	Candidate *robust.Candidate
}

// Shown is the plan that figures show unless asked for another: [Report.Candidate], or else [Report.Lead]. Its Plan may be nil.
func (r *Report) Shown() Named {
	if c := r.Candidate(); c != nil && c.Plan != nil {
		return Named{c.Plan, Title(c), c}
	}
	if p := r.Lead(); p != nil {
		return Named{Plan: p, Title: r.Budgets().Plan(p.Gamma)}
	}
	return Named{}
}

// Offered lists the study's plans, each once: the one that is shown, the candidates, and the sweep.
func (r *Report) Offered() []Named {
	var plans []Named
	add := func(p Named) {
		if p.Plan != nil && !slices.ContainsFunc(plans, func(q Named) bool { return q.Title == p.Title }) {
			plans = append(plans, p)
		}
	}
	add(r.Shown())
	if c := r.Choice(); c != nil {
		for i := range c.Plans {
			add(Named{c.Plans[i].Plan, Title(&c.Plans[i]), &c.Plans[i]})
		}
	}
	for _, p := range r.Plans() {
		add(Named{Plan: p, Title: r.Budgets().Plan(p.Gamma)})
	}
	return plans
}

// Unswept reports whether a plan is a candidate that [Report.Plans] lacks.
func (r *Report) Unswept(p Named) bool {
	return p.Candidate != nil && !slices.ContainsFunc(r.Plans(), func(q *robust.Plan) bool { return r.Budgets().Plan(q.Gamma) == p.Title })
}

// Named finds a plan by its title, or else gives the first that is offered. There must be one.
func (r *Report) Named(title string) Named {
	plans := r.Offered()
	return plans[max(0, slices.IndexFunc(plans, func(p Named) bool { return p.Title == title }))]
}

// Naive is the naive plan, which may be nil.
func (r *Report) Naive() *robust.Plan {
	if c := r.Choice(); r.Study.Naive == nil && c != nil {
		return c.Plans[0].Plan
	}
	return r.Study.Naive
}
