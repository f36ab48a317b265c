package reports

import (
	"math"

	"github.com/ballast-energy/ballast/internal/text/prose"
	"github.com/ballast-energy/ballast/uncertainty"
)

// budgets names the values of Γ in one figure, all as percentages of N or all as counts.
type budgets struct {
	n       int
	percent bool
}

// newBudgets uses counts only if the budgets were evidently given as counts.
func newBudgets(n int, gammas ...float64) budgets {
	const rounding = 1e-6
	isWhole := func(v float64) bool { return math.Abs(v-math.Round(v)) < rounding }
	percents, counts := true, true
	for _, gamma := range gammas {
		percents, counts = percents && isWhole(1000*gamma/float64(n)), counts && isWhole(gamma)
	}
	return budgets{n, n > 0 && (percents || !counts)}
}

// budgets suits every budget of the study.
func (r *Report) budgets() budgets {
	gammas := []float64{r.gamma()}
	for _, p := range r.plans() {
		gammas = append(gammas, p.Gamma)
	}
	return newBudgets(r.study.Parameters, gammas...)
}

// gamma is the chosen budget, as far as it can apply.
func (r *Report) gamma() float64 { return min(r.study.Gamma, float64(r.study.Parameters)) }

// share is a budget in per cent of N.
func (b budgets) share(gamma float64) float64 { return 100 * gamma / float64(max(1, b.n)) }

// at is a budget's place on an axis.
func (b budgets) at(gamma float64) float64 {
	if b.percent {
		return b.share(gamma)
	}
	return gamma
}

func (b budgets) suffix() string {
	if b.percent {
		return "%"
	}
	return ""
}

// value gives "7%" or "30".
func (b budgets) value(gamma float64) string { return prose.Number(b.at(gamma)) + b.suffix() }

// name gives "Naive", "7%" or "Worst case".
func (b budgets) name(gamma float64) string {
	switch {
	case gamma <= 0:
		return "Naive"
	case gamma >= float64(b.n):
		return "Worst case"
	}
	return b.value(gamma)
}

// equation gives "Γ = 7%", which no line breaks.
func (b budgets) equation(gamma float64) string { return "Γ\u00a0=\u00a0" + b.value(gamma) }

// plan gives "Naive plan" or "Robust plan (Γ = 7%)".
func (b budgets) plan(gamma float64) string {
	if gamma <= 0 {
		return "Naive plan"
	}
	return "Robust plan (" + b.equation(gamma) + ")"
}

// meaning gives "Γ = 7%: up to 173 of 2,471 costs at their worst at once".
func (b budgets) meaning(gamma float64) string {
	return b.equation(gamma) + ": " + uncertainty.InWords(gamma, b.n)
}

func (b budgets) axisLabel() string {
	if b.percent {
		return "Budget Γ: share of the " + prose.Count(float64(b.n), "uncertain cost") + " at their worst at once"
	}
	return "Budget Γ: how many of the " + prose.Count(float64(b.n), "uncertain cost") + " are at their worst at once"
}

// Headers of the two columns that give a budget in a table.
const (
	gammaHeader = "Γ (shocks)"
	shareHeader = "Γ (% of costs)"
)
