package reports

import (
	"fmt"
	"math"

	"github.com/ballast-energy/ballast/internal/text/prose"
	"github.com/ballast-energy/ballast/reports/internal/words"
	"github.com/ballast-energy/ballast/robust"
)

// resultDigits is enough to tell apart the totals of two plans.
const resultDigits = 5

// same reports whether two total costs differ by no more than the solver's tolerance,
// and the little by which held capacities may rise.
func same(a, b float64) bool { return math.Abs(a-b) <= noise*max(math.Abs(a), math.Abs(b)) }

// result is a headline number of a study: an amount of money, or a share. Its value is NaN if the study lacks it.
type result struct {
	name  string
	value func(*Report) float64
	share bool
}

func ofPlan(plan *robust.Plan) float64 {
	if plan == nil {
		return math.NaN()
	}
	return plan.Objective
}

func ofPrice(value func(robust.PricePoint) float64) func(*Report) float64 {
	return func(r *Report) float64 {
		if p, ok := r.study.Chosen(); ok && r.study.Naive != nil {
			return value(p)
		}
		return math.NaN()
	}
}

func ofStress(value func(*robust.Stress) float64) func(*Report) float64 {
	return func(r *Report) float64 {
		if r.study.Stress == nil {
			return math.NaN()
		}
		return value(r.study.Stress)
	}
}

func difference(a, b result) func(*Report) float64 {
	return func(r *Report) float64 {
		if same(a.value(r), b.value(r)) {
			return 0
		}
		return a.value(r) - b.value(r)
	}
}

var (
	naiveOptimum   = result{name: "Naive plan, if nothing goes wrong", value: func(r *Report) float64 { return ofPlan(r.study.Naive) }}
	protectedCost  = result{name: "Protected cost of the robust plan", value: func(r *Report) float64 { return ofPlan(r.study.Robust) }}
	robustStressed = result{name: "Robust plan, if Γ costs go wrong", value: protectedCost.value}
	robustNominal  = result{name: "Robust plan, if nothing goes wrong", value: ofPrice(func(p robust.PricePoint) float64 { return p.OwnAtNominal })}
	naiveStressed  = result{name: "Naive plan, if Γ costs go wrong", value: ofPrice(func(p robust.PricePoint) float64 { return p.NaiveStressed })}
	hedgingCost    = result{name: "Cost of hedging", value: difference(robustNominal, naiveOptimum)}
	stressSaving   = result{name: "Saving under stress", value: difference(naiveStressed, robustStressed)}

	results = []result{
		naiveOptimum, robustNominal, hedgingCost, naiveStressed, robustStressed, stressSaving,
		{name: "Monte Carlo mean, naive plan", value: ofStress(func(s *robust.Stress) float64 { return s.Naive.Mean })},
		{name: "Monte Carlo mean, robust plan", value: ofStress(func(s *robust.Stress) float64 { return s.Robust.Mean })},
		{name: "Mean of the worst 5% of draws, naive plan", value: ofStress(func(s *robust.Stress) float64 { return s.Naive.WorstMean })},
		{name: "Mean of the worst 5% of draws, robust plan", value: ofStress(func(s *robust.Stress) float64 { return s.Robust.WorstMean })},
		{"Draws in which the robust plan is cheaper", ofStress(func(s *robust.Stress) float64 { return s.RobustCheaper }), true},
		{"Draws above the protected cost", ofStress(func(s *robust.Stress) float64 { return s.AboveProtection }), true},
	}
)

// finding is a row of headline results. Its Value is in its unit; its cell is blank if the study lacks it.
type finding struct {
	name, unit string
	Cell
}

func found(name, unit string, value float64, text string) finding {
	if math.IsNaN(value) {
		return finding{name: name}
	}
	return finding{name, unit, Cell{text, value, true}}
}

// findings has the same rows for every report, given the same base, whose first pollutant it reports.
func (r *Report) findings(base *Report) []finding {
	m := r.src.Model
	rows := []finding{
		found("Uncertain costs", "", float64(r.study.Parameters), prose.Number(float64(r.study.Parameters))),
		found("Budget Γ", "shocks", r.gamma(), prose.Number(r.gamma())+" ("+percentText(r.budgets().share(r.gamma()))+")"),
	}
	for _, what := range results {
		switch v := what.value(r); {
		case what.share:
			rows = append(rows, found(what.name, "%", 100*v, prose.Percent(v)))
		case what.name == hedgingCost.name || what.name == stressSaving.name:
			rows = append(rows, found(what.name, words.OwnMoney(m.Money).Name(), v, r.money(v)))
		default:
			rows = append(rows, found(what.name, words.OwnMoney(m.Money).Name(), v, words.Money(m.Money, v, resultDigits)))
		}
	}
	plan, top := r.lead(), finding{name: "Top risk"}
	if plan == nil {
		return rows
	}
	if len(plan.Risks) > 0 {
		top.Text = r.shockLabel(plan.Risks[0])
	}
	if pollutants := base.pollutants(); len(pollutants) > 0 {
		l, last, unit := newLedger(m, plan, pollutants[0], ""), len(m.Periods)-1, base.layout().Unit(pollutants[0])
		mass, price := words.MassScale(unit, math.Abs(l.emitted[last])), words.PriceScale(m.Money, unit)
		rows = append(rows,
			found(fmt.Sprintf("%s emissions in %d", prose.Capital(pollutantName(pollutants[0])), m.Periods[last]), words.Yearly(unit), l.emitted[last], mass.Amount(l.emitted[last])),
			found(fmt.Sprintf("%s in %d", priceName(pollutants[0]), m.Periods[last]), price.Name(), l.price[last]/price.Per, price.Amount(l.price[last])))
	}
	return append(rows, top)
}
