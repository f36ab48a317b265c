package reports

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/internal/text/prose"
	"github.com/ballast-energy/ballast/notice"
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
func (r *Report) Summary() []Paragraph {
	return slices.DeleteFunc([]Paragraph{
		{"The plans", r.thePlans()},
		{"What hedging costs", r.whatHedgingCosts()},
		{"What it saves under stress", r.whatItSaves()},
		{"In random futures", r.inRandomFutures()},
		{"Top risks", r.theTopRisks()},
		{"What hedging changes", r.whatChanges()},
		{"If the assumptions are wrong", r.ifAssumptionsChange()},
		{"How far the protection goes", r.howFarProtected()},
		{"Read with care", r.cautions()},
	}, func(p Paragraph) bool { return p.Text == "" })
}

func (r *Report) thePlans() string {
	s, naive := r.study, ""
	if s.Naive != nil {
		naive = fmt.Sprintf("The naive plan, the cheapest if every cost is as expected, costs %s in all, discounted%s.", r.money(s.Naive.Objective), r.inModelUnits())
	}
	switch {
	case len(r.plans()) == 0:
		return "There are no results yet."
	case s.Parameters == 0:
		return prose.Sentences(naive, "No cost is uncertain, so there is nothing to hedge against. Give some costs a range to get a robust plan.")
	case s.Robust == nil && s.Gamma > 0:
		return prose.Sentences(naive, "The robust plan has not been found yet.")
	case s.Gamma == 0:
		return prose.Sentences(naive, "The budget Γ is 0, so the chosen plan is the naive one and hedges against nothing.")
	}
	return prose.Sentences(naive, fmt.Sprintf("The robust plan is the cheapest with %s (%s).",
		uncertainty.InWords(r.gamma(), s.Parameters), r.budgets().equation(r.gamma())))
}

func (r *Report) inModelUnits() string {
	if words.Known(r.src.Model.Money) {
		return ""
	}
	return ", in the model's own money unit"
}

// gap gives the distance between two costs, with its share of the second: "$12 billion (0.3%)".
func (r *Report) gap(cost, base float64) string {
	amount := math.Abs(cost - base)
	if base <= 0 {
		return r.money(amount)
	}
	return fmt.Sprintf("%s (%s)", r.money(amount), prose.Percent(amount/base))
}

// versus gives "$12 billion (0.3%) less than", "… more than" or "the same as".
func (r *Report) versus(cost, base float64) string {
	switch {
	case same(cost, base):
		return "the same as"
	case cost < base:
		return r.gap(cost, base) + " less than"
	}
	return r.gap(cost, base) + " more than"
}

func (r *Report) whatHedgingCosts() string {
	if !r.hedged() {
		return ""
	}
	base, cost, bound := r.study.Naive.Objective, robustNominal.value(r), ""
	if math.IsNaN(cost) {
		// Run again at nominal costs, the plan could only do better than this.
		if cost = r.study.Robust.NominalCost; !same(cost, base) {
			bound = "at most "
		}
	}
	return fmt.Sprintf("If nothing goes wrong, the robust plan costs %s%s the naive plan.", bound, r.versus(cost, base))
}

func (r *Report) whatItSaves() string {
	if !r.hedged() {
		return ""
	}
	const worst = "If the costs that hurt each plan most go wrong, as far as the budget allows, "
	protected, exposed := protectedCost.value(r), naiveStressed.value(r)
	if math.IsNaN(exposed) {
		return fmt.Sprintf(worst+"the robust plan costs %s. The naive plan has not been tested in this way.", r.money(protected))
	}
	if same(protected, exposed) {
		return fmt.Sprintf(worst+"both plans cost %s: hedging saves nothing at this budget.", r.money(protected))
	}
	a, b := words.MoneyApart(r.src.Model.Money, protected, exposed)
	verb := "saves"
	if protected > exposed {
		verb = "loses"
	}
	return fmt.Sprintf(worst+"the robust plan costs %s and the naive plan %s: hedging %s %s.", a, b, verb, r.gap(protected, exposed))
}

func (r *Report) onAverage() string {
	s := r.study.Stress
	return fmt.Sprintf("On average the robust plan costs %s the naive plan.", r.versus(s.Robust.Mean, s.Naive.Mean))
}

// howOften is silent where the plans tie, since rounding then decides which is cheaper.
func (r *Report) howOften() string {
	switch s := r.study.Stress; {
	case same(s.Robust.Mean, s.Naive.Mean) && same(s.Robust.WorstMean, s.Naive.WorstMean):
		return ""
	case s.RobustCheaper == 0:
		return "It is cheaper in none of the draws."
	case s.RobustCheaper == 1:
		return "It is cheaper in every draw."
	default:
		return "It is cheaper in " + prose.Percent(s.RobustCheaper) + " of the draws."
	}
}

func (r *Report) inRandomFutures() string {
	s := r.study.Stress
	if s == nil || r.study.Parameters == 0 {
		return ""
	}
	draws := prose.Count(float64(s.Draws), "random draw") + " of the uncertain costs"
	if r.gamma() == 0 {
		return fmt.Sprintf("Over %s, the plan costs %s on average, and %s in the dearest 5%%.", draws, r.money(s.Naive.Mean), r.money(s.Naive.WorstMean))
	}
	return prose.Sentences("Both plans were tested on the same "+draws+".", r.onAverage(), r.howOften(),
		fmt.Sprintf("Over each plan's dearest 5%% of draws, it costs %s the naive plan.", r.versus(s.Robust.WorstMean, s.Naive.WorstMean)))
}

func (r *Report) theTopRisks() string {
	const named = 3
	plan := r.lead()
	if plan == nil || r.study.Parameters == 0 {
		return ""
	}
	name := "the robust plan"
	if plan.Gamma == 0 {
		name = "the naive plan"
	}
	var risks []string
	for _, s := range plan.Risks[:min(named, len(plan.Risks))] {
		risks = append(risks, fmt.Sprintf("%s (%s in %d, adding %s)", r.shockSubject(s), costName(s.Kind), s.Year, r.money(s.Cost)))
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
func (r *Report) whatChanges() string {
	const mostPanels, noticeable = 3, 0.01
	if !r.hedged() {
		return ""
	}
	type change struct {
		share float64
		text  string
	}
	var changes []change
	for _, p := range r.layout().Panels {
		naive, shifts := p.Built(r.study.Naive, 0, ""), p.Built(r.study.Robust, 0, "")
		total := max(sum(naive), sum(shifts))
		for g := range shifts {
			shifts[g] -= naive[g]
		}
		var c change
		var parts []string
		for i, shift := range []float64{slices.Max(shifts), -slices.Min(shifts)} {
			if g := slices.Index(shifts, []float64{shift, -shift}[i]); shift > noticeable*total {
				c.share += shift / total
				size := "none in the naive plan"
				if naive[g] > noise*total {
					size = []string{"+", "−"}[i] + prose.Percent(shift/naive[g])
				}
				parts = append(parts, fmt.Sprintf("%s “%s” (%s)", []string{"more", "less"}[i], p.Groups[g].Name, size))
			}
		}
		if len(parts) > 0 {
			changes = append(changes, change{c.share, fmt.Sprintf("In “%s”, the robust plan builds %s.", p.Name, strings.Join(parts, " and "))})
		}
	}
	if len(changes) == 0 && len(r.layout().Panels) > 0 {
		return "In the sectors charted, both plans build much the same over the whole horizon."
	}
	slices.SortStableFunc(changes, func(a, b change) int { return cmp.Compare(b.share, a.share) })
	var sentences []string
	for _, c := range changes[:min(mostPanels, len(changes))] {
		sentences = append(sentences, c.text)
	}
	return prose.Sentences(sentences...)
}

func (r *Report) ifAssumptionsChange() string {
	variants := r.study.Sensitivity
	if len(variants) < 2 || r.gamma() == 0 {
		return ""
	}
	byCost := func(a, b robust.Variant) int { return cmp.Compare(a.Objective, b.Objective) }
	low, high := slices.MinFunc(variants, byCost), slices.MaxFunc(variants, byCost)
	if same(low.Objective, high.Objective) {
		return "The protected cost is the same under the other ranges and autocorrelations tried."
	}
	a, b := words.MoneyApart(r.src.Model.Money, low.Objective, high.Objective)
	return fmt.Sprintf("Under the other ranges and autocorrelations tried, the protected cost runs from %s (%s) to %s (%s).", a, words.Lower(low.Name), b, words.Lower(high.Name))
}

func (r *Report) howFarProtected() string {
	if r.study.Robust == nil || r.study.Robust.Gamma == 0 {
		return ""
	}
	return fmt.Sprintf("The robust plan's protected cost, the most that it costs within the budget, is %s. In theory the chance of exceeding it is %s. %s",
		r.money(r.study.Robust.Objective), prose.Percent(uncertainty.ProbabilityBound(r.gamma(), r.study.Parameters)), r.caveat())
}

// notes are the plans' own, each once.
func (r *Report) notes() []string {
	var notes []string
	for _, p := range slices.Concat([]*robust.Plan{r.study.Naive, r.study.Robust}, r.study.Sweep) {
		for _, note := range cmp.Or(p, &robust.Plan{}).Notes {
			if !slices.Contains(notes, note) {
				notes = append(notes, note)
			}
		}
	}
	return notes
}

// cautions passes on the opening of what the ranges say about themselves.
func (r *Report) cautions() string {
	const opening = 2
	var sentences []string
	if r.study.Parameters > 0 {
		about := r.aboutRanges()
		sentences = slices.Concat(r.notes(), about[:min(opening, len(about))])
	}
	if n := len(r.src.Warnings.Only(notice.Warning)); n > 0 {
		sentences = append(sentences, "The inputs gave "+prose.Count(float64(n), "warning")+", which may bear on these results.")
	}
	return prose.Sentences(sentences...)
}

func (r *Report) aboutRanges() []string {
	if r.src.Ranges == nil {
		return nil
	}
	return strings.FieldsFunc(r.src.Ranges.About, func(c rune) bool { return c == '\n' || c == '\r' })
}
