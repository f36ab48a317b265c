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
}

// Offered lists the study's plans, the one that stands for it first.
func (r *Report) Offered() []Named {
	var plans []Named
	for _, p := range r.Plans() {
		plans = append(plans, Named{p, r.Budgets().Plan(p.Gamma)})
	}
	if i := slices.IndexFunc(plans, func(p Named) bool { return p.Plan == r.Lead() }); i > 0 {
		lead := plans[i]
		plans = slices.Insert(slices.Delete(plans, i, i+1), 0, lead)
	}
	return plans
}

// Named finds a plan by its title, or else gives the first that is offered. There must be one.
func (r *Report) Named(title string) Named {
	plans := r.Offered()
	return plans[max(0, slices.IndexFunc(plans, func(p Named) bool { return p.Title == title }))]
}
