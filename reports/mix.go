package reports

import (
	"slices"

	"github.com/ballast-energy/ballast/internal/text/prose"
	"github.com/ballast-energy/ballast/robust"
	"github.com/ballast-energy/ballast/uncertainty"
)

// mix stacks every plan of the study, from the naive plan to the worst case.
func (r *Report) mix(v View) *Figure {
	plans, names := r.plans(), r.budgets()
	bars, subtitle := make([]bar, len(plans)), "One bar for each budget Γ, with more hedging to the right."
	for i, p := range plans {
		chosen := r.hedged() && p == r.study.Robust
		bars[i] = bar{names.name(p.Gamma), p, chosen || i == 0 || i == len(plans)-1, chosen}
	}
	if r.hedged() {
		subtitle = prose.Sentences(subtitle, "A diamond marks the chosen budget, "+names.equation(r.study.Robust.Gamma)+".")
	}
	axis, periods := names.axisLabel(), r.keyPeriods(len(bars))
	if len(plans) == 1 {
		subtitle, axis = names.plan(plans[0].Gamma)+".", ""
	}
	return newStacks(r.layout().Panel(v.Panel), v, periods, bars).figure(subtitle, axis, "Budget")
}

// LiveMix is the sector mix of the naive plan beside one other, through the
// periods. It needs no study, either plan may be nil, and it offers the
// choices of [Report.MixChoices].
func (r *Report) LiveMix(naive, other *robust.Plan, v View) *Figure {
	var bars []bar
	subtitle := "The naive plan, which takes every cost at its nominal value."
	if naive != nil {
		bars = append(bars, bar{label: "Naive", plan: naive})
	}
	if other != nil {
		bars = append(bars, bar{label: "Robust", plan: other, keep: true})
		subtitle = "The robust plan is for " + uncertainty.InWords(other.Gamma, other.Parameters) + "."
		if other.Gamma <= 0 {
			subtitle = "With no cost at its worst, the robust plan is the naive plan."
		}
	}
	v = r.MixChoices().settle(v)
	p := r.layout().Panel(v.Panel)
	if p == nil || len(bars) == 0 {
		return blank(Mix, "Sector mix", noResults)
	}
	return newStacks(p, v, r.keyPeriods(len(bars)), bars).figure(subtitle, "", "Plan")
}

// keyPeriods are those to show side by side with that many bars each: all if
// there is room, or else the first that is uncertain, one a third of the way on, and the last.
func (r *Report) keyPeriods(bars int) []int {
	const few, roomFor = 3, 32
	periods := r.src.Model.Periods
	if len(periods) <= few || len(periods)*bars <= roomFor {
		return periods
	}
	first, last := len(periods)-few, len(periods)-1
	if r.src.Set.N() == 0 {
		first = 0
	} else {
		for _, s := range r.src.Set.Series {
			first = min(first, max(0, slices.Index(periods, s.Parameters[0].Year)))
		}
	}
	return []int{periods[first], periods[first+max(1, (last-first+1)/3)], periods[last]}
}
