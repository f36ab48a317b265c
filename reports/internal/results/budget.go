package results

import (
	"math"

	"github.com/ballast-energy/ballast/internal/text/prose"
	"github.com/ballast-energy/ballast/uncertainty"
)

// Budgets names the values of Γ in one figure, all as percentages of N or all as counts.
type Budgets struct {
	N       int
	percent bool
}

// newBudgets uses counts only if the budgets were evidently given as counts.
func newBudgets(n int, gammas ...float64) Budgets {
	const rounding = 1e-6
	isWhole := func(v float64) bool { return math.Abs(v-math.Round(v)) < rounding }
	percents, counts := true, true
	for _, gamma := range gammas {
		percents, counts = percents && isWhole(1000*gamma/float64(n)), counts && isWhole(gamma)
	}
	return Budgets{n, n > 0 && (percents || !counts)}
}

// Budgets suits every budget of the study.
func (r *Report) Budgets() Budgets {
	gammas := []float64{r.Gamma()}
	for _, p := range r.Plans() {
		gammas = append(gammas, p.Gamma)
	}
	return newBudgets(r.Study.Parameters, gammas...)
}

// Gamma is the chosen budget, as far as it can apply.
func (r *Report) Gamma() float64 { return min(r.Study.Gamma, float64(r.Study.Parameters)) }

// Share is a budget in per cent of N.
func (b Budgets) Share(gamma float64) float64 { return 100 * gamma / float64(max(1, b.N)) }

// At is a budget's place on an axis.
func (b Budgets) At(gamma float64) float64 {
	if b.percent {
		return b.Share(gamma)
	}
	return gamma
}

// Suffix follows a number on an axis of budgets.
func (b Budgets) Suffix() string {
	if b.percent {
		return "%"
	}
	return ""
}

// Value gives "7%" or "30".
func (b Budgets) Value(gamma float64) string { return prose.Number(b.At(gamma)) + b.Suffix() }

// Name gives "Naive", "7%" or "Worst case".
func (b Budgets) Name(gamma float64) string {
	switch {
	case gamma <= 0:
		return "Naive"
	case gamma >= float64(b.N):
		return "Worst case"
	}
	return b.Value(gamma)
}

// Equation gives "Γ = 7%", which no line breaks.
func (b Budgets) Equation(gamma float64) string { return "Γ\u00a0=\u00a0" + b.Value(gamma) }

// Plan gives "Naive plan" or "Robust plan (Γ = 7%)".
func (b Budgets) Plan(gamma float64) string {
	if gamma <= 0 {
		return "Naive plan"
	}
	return "Robust plan (" + b.Equation(gamma) + ")"
}

// Meaning gives "Γ = 7%: up to 173 of 2,471 costs at their worst at once".
func (b Budgets) Meaning(gamma float64) string {
	return b.Equation(gamma) + ": " + uncertainty.InWords(gamma, b.N)
}

// AxisLabel says what an axis of budgets counts.
func (b Budgets) AxisLabel() string {
	if b.percent {
		return "Budget Γ: share of the " + prose.Count(float64(b.N), "uncertain cost") + " at their worst at once"
	}
	return "Budget Γ: how many of the " + prose.Count(float64(b.N), "uncertain cost") + " are at their worst at once"
}

// Headers of the two columns that give a budget in a table.
const (
	GammaHeader = "Γ (shocks)"
	ShareHeader = "Γ (% of costs)"
)
