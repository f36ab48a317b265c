// Package sentences says in plain words what a study found. It draws nothing.
package sentences

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/internal/text/prose"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/reports/internal/results"
	"github.com/ballast-energy/ballast/reports/internal/words"
	"github.com/ballast-energy/ballast/robust"
	"github.com/ballast-energy/ballast/uncertainty"
)

// Paragraph is one point of a summary.
type Paragraph struct {
	Heading string `json:"heading"`
	Text    string `json:"text"`
}

// Summary says in plain sentences what hedging costs, what it saves and what the top risks are.
func Summary(r *results.Report) []Paragraph {
	return slices.DeleteFunc([]Paragraph{
		{"The plans", thePlans(r)},
		{"What hedging costs", whatHedgingCosts(r)},
		{"What it saves under stress", whatItSaves(r)},
		{"In random futures", inRandomFutures(r)},
		{"Top risks", theTopRisks(r)},
		{"What hedging changes", whatChanges(r)},
		{"If the assumptions are wrong", ifAssumptionsChange(r)},
		{"How far the protection goes", howFarProtected(r)},
		{"Read with care", cautions(r)},
	}, func(p Paragraph) bool { return p.Text == "" })
}

func thePlans(r *results.Report) string {
	s, naive := r.Study, ""
	if s.Naive != nil {
		naive = fmt.Sprintf("The naive plan, the cheapest if every cost is as expected, costs %s in all, discounted%s.", r.Money(s.Naive.Objective), inModelUnits(r))
	}
	switch {
	case len(r.Plans()) == 0:
		return "There are no results yet."
	case s.Parameters == 0:
		return prose.Sentences(naive, "No cost is uncertain, so there is nothing to hedge against. Give some costs a range to get a robust plan.")
	case s.Robust == nil && s.Gamma > 0:
		return prose.Sentences(naive, "The robust plan has not been found yet.")
	case s.Gamma == 0:
		return prose.Sentences(naive, "The budget Γ is 0, so the chosen plan is the naive one and hedges against nothing.")
	}
	return prose.Sentences(naive, fmt.Sprintf("The robust plan is the cheapest with %s (%s).",
		uncertainty.InWords(r.Gamma(), s.Parameters), r.Budgets().Equation(r.Gamma())))
}

func inModelUnits(r *results.Report) string {
	if words.Known(r.Source.Model.Money) {
		return ""
	}
	return ", in the model's own money unit"
}

// gap gives the distance between two costs, with its share of the second: "$12 billion (0.3%)".
func gap(r *results.Report, cost, base float64) string {
	amount := math.Abs(cost - base)
	if base <= 0 {
		return r.Money(amount)
	}
	return fmt.Sprintf("%s (%s)", r.Money(amount), prose.Percent(amount/base))
}

// versus gives "$12 billion (0.3%) less than", "… more than" or "the same as".
func versus(r *results.Report, cost, base float64) string {
	switch {
	case results.Same(cost, base):
		return "the same as"
	case cost < base:
		return gap(r, cost, base) + " less than"
	}
	return gap(r, cost, base) + " more than"
}

func whatHedgingCosts(r *results.Report) string {
	if !r.Hedged() {
		return ""
	}
	base, cost, bound := r.Study.Naive.Objective, results.RobustNominal.Value(r), ""
	if math.IsNaN(cost) {
		// Run again at nominal costs, the plan could only do better than this.
		if cost = r.Study.Robust.NominalCost; !results.Same(cost, base) {
			bound = "at most "
		}
	}
	return fmt.Sprintf("If nothing goes wrong, the robust plan costs %s%s the naive plan.", bound, versus(r, cost, base))
}

func whatItSaves(r *results.Report) string {
	if !r.Hedged() {
		return ""
	}
	const worst = "If the costs that hurt each plan most go wrong, as far as the budget allows, "
	protected, exposed := results.ProtectedCost.Value(r), results.NaiveStressed.Value(r)
	if math.IsNaN(exposed) {
		return fmt.Sprintf(worst+"the robust plan costs %s. The naive plan has not been tested in this way.", r.Money(protected))
	}
	if results.Same(protected, exposed) {
		return fmt.Sprintf(worst+"both plans cost %s: hedging saves nothing at this budget.", r.Money(protected))
	}
	a, b := words.MoneyApart(r.Source.Model.Money, protected, exposed)
	verb := "saves"
	if protected > exposed {
		verb = "loses"
	}
	return fmt.Sprintf(worst+"the robust plan costs %s and the naive plan %s: hedging %s %s.", a, b, verb, gap(r, protected, exposed))
}

func OnAverage(r *results.Report) string {
	s := r.Study.Stress
	return fmt.Sprintf("On average the robust plan costs %s the naive plan.", versus(r, s.Robust.Mean, s.Naive.Mean))
}

// HowOften is silent where the plans tie, since rounding then decides which is cheaper.
func HowOften(r *results.Report) string {
	switch s := r.Study.Stress; {
	case results.Same(s.Robust.Mean, s.Naive.Mean) && results.Same(s.Robust.WorstMean, s.Naive.WorstMean):
		return ""
	case s.RobustCheaper == 0:
		return "It is cheaper in none of the draws."
	case s.RobustCheaper == 1:
		return "It is cheaper in every draw."
	default:
		return "It is cheaper in " + prose.Percent(s.RobustCheaper) + " of the draws."
	}
}

func inRandomFutures(r *results.Report) string {
	s := r.Study.Stress
	if s == nil || r.Study.Parameters == 0 {
		return ""
	}
	draws := prose.Count(float64(s.Draws), "random draw") + " of the uncertain costs"
	if r.Gamma() == 0 {
		return fmt.Sprintf("Over %s, the plan costs %s on average, and %s in the dearest 5%%.", draws, r.Money(s.Naive.Mean), r.Money(s.Naive.WorstMean))
	}
	return prose.Sentences("Both plans were tested on the same "+draws+".", OnAverage(r), HowOften(r),
		fmt.Sprintf("Over each plan's dearest 5%% of draws, it costs %s the naive plan.", versus(r, s.Robust.WorstMean, s.Naive.WorstMean)))
}

func theTopRisks(r *results.Report) string {
	const named = 3
	plan := r.Lead()
	if plan == nil || r.Study.Parameters == 0 {
		return ""
	}
	name := "the robust plan"
	if plan.Gamma == 0 {
		name = "the naive plan"
	}
	var risks []string
	for _, s := range plan.Risks[:min(named, len(plan.Risks))] {
		risks = append(risks, fmt.Sprintf("%s (%s in %d, adding %s)", r.ShockSubject(s), results.CostName(s.Kind), s.Year, r.Money(s.Cost)))
	}
	switch len(risks) {
	case 0:
		return "No uncertain cost would add anything to " + name + "."
	case 1:
		return "The one cost rise that would hurt " + name + " is in " + risks[0] + "."
	}
	return "The cost rises that would hurt " + name + " most are, in order: " + prose.List(risks) + "."
}

// whatChanges names the largest rise and fall in new capacity, in the panels where hedging moves most of it.
func whatChanges(r *results.Report) string {
	const mostPanels, noticeable = 3, 0.01
	if !r.Hedged() {
		return ""
	}
	type change struct {
		share float64
		text  string
	}
	var changes []change
	for _, p := range r.Layout().Panels {
		naive, shifts := p.Built(r.Study.Naive, 0, ""), p.Built(r.Study.Robust, 0, "")
		total := max(results.Sum(naive), results.Sum(shifts))
		for g := range shifts {
			shifts[g] -= naive[g]
		}
		var c change
		var parts []string
		for i, shift := range []float64{slices.Max(shifts), -slices.Min(shifts)} {
			if g := slices.Index(shifts, []float64{shift, -shift}[i]); shift > noticeable*total {
				c.share += shift / total
				size := "none in the naive plan"
				if naive[g] > results.Noise*total {
					size = []string{"+", "−"}[i] + prose.Percent(shift/naive[g])
				}
				parts = append(parts, fmt.Sprintf("%s “%s” (%s)", []string{"more", "less"}[i], p.Groups[g].Name, size))
			}
		}
		if len(parts) > 0 {
			changes = append(changes, change{c.share, fmt.Sprintf("In “%s”, the robust plan builds %s.", p.Name, strings.Join(parts, " and "))})
		}
	}
	if len(changes) == 0 && len(r.Layout().Panels) > 0 {
		return "In the sectors charted, both plans build much the same over the whole horizon."
	}
	slices.SortStableFunc(changes, func(a, b change) int { return cmp.Compare(b.share, a.share) })
	var sentences []string
	for _, c := range changes[:min(mostPanels, len(changes))] {
		sentences = append(sentences, c.text)
	}
	return prose.Sentences(sentences...)
}

func ifAssumptionsChange(r *results.Report) string {
	variants := r.Study.Sensitivity
	if len(variants) < 2 || r.Gamma() == 0 {
		return ""
	}
	byCost := func(a, b robust.Variant) int { return cmp.Compare(a.Objective, b.Objective) }
	low, high := slices.MinFunc(variants, byCost), slices.MaxFunc(variants, byCost)
	if results.Same(low.Objective, high.Objective) {
		return "The protected cost is the same under the other ranges and autocorrelations tried."
	}
	a, b := words.MoneyApart(r.Source.Model.Money, low.Objective, high.Objective)
	return fmt.Sprintf("Under the other ranges and autocorrelations tried, the protected cost runs from %s (%s) to %s (%s).", a, words.Lower(low.Name), b, words.Lower(high.Name))
}

func howFarProtected(r *results.Report) string {
	if r.Study.Robust == nil || r.Study.Robust.Gamma == 0 {
		return ""
	}
	return fmt.Sprintf("The robust plan's protected cost, the most that it costs within the budget, is %s. In theory the chance of exceeding it is %s. %s",
		r.Money(r.Study.Robust.Objective), prose.Percent(uncertainty.ProbabilityBound(r.Gamma(), r.Study.Parameters)), Caveat(r))
}

// cautions passes on the opening of what the ranges say about themselves.
func cautions(r *results.Report) string {
	const opening = 2
	var sentences []string
	if r.Study.Parameters > 0 {
		about := r.AboutRanges()
		sentences = slices.Concat(r.Notes(), about[:min(opening, len(about))])
	}
	if n := len(r.Source.Warnings.Only(notice.Warning)); n > 0 {
		sentences = append(sentences, "The inputs gave "+prose.Count(float64(n), "warning")+", which may bear on these results.")
	}
	return prose.Sentences(sentences...)
}

// Caveat must stand wherever the probability bound does. It gives the measured share once there is one.
func Caveat(r *results.Report) string {
	s := r.Study.Stress
	if s == nil {
		return uncertainty.BoundCaveat
	}
	share := prose.Percent(s.AboveProtection)
	if s.AboveProtection == 0 {
		share = "none"
	}
	return fmt.Sprintf("%s In this study, %s of %s exceeded it.", uncertainty.BoundCaveat, share, prose.Count(float64(s.Draws), "draw"))
}
