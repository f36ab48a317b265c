package reports

import (
	"cmp"
	"fmt"
	"image/color"
	"maps"
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/internal/text/prose"
	"github.com/ballast-energy/ballast/reports/internal/chart"
	"github.com/ballast-energy/ballast/reports/internal/palette"
	"github.com/ballast-energy/ballast/reports/internal/panel"
	"github.com/ballast-energy/ballast/reports/internal/words"
	"github.com/ballast-energy/ballast/uncertainty"
)

// seriesLabel is a series' name with its technology's code made readable.
func (r *Report) seriesLabel(s *uncertainty.Series) string {
	tech := s.Parameters[0].Costs[0].Technology
	if region, ok := strings.CutPrefix(s.Name, tech); ok && (region == "" || strings.HasPrefix(region, " (")) {
		return r.layout().Label(tech) + region
	}
	return prose.Capital(s.Name)
}

func (r *Report) shockSubject(s uncertainty.Shock) string {
	if i := r.seriesOf(s); i >= 0 {
		return r.seriesLabel(&r.src.Set.Series[i])
	}
	return s.Series
}

func costName(kind uncertainty.Kind) string {
	if kind == uncertainty.Fuel {
		return "fuel cost"
	}
	return "investment"
}

// shockLabel gives "Onshore wind: investment, 2035".
func (r *Report) shockLabel(s uncertainty.Shock) string {
	return fmt.Sprintf("%s: %s,\u00a0%d", r.shockSubject(s), costName(s.Kind), s.Year)
}

func (r *Report) shockTip(s uncertainty.Shock) string {
	return fmt.Sprintf("%s\nCategory: %s\nAdds %s", r.shockLabel(s), s.Category, r.money(s.Cost))
}

func shockHeaders(scale words.Scale) []string {
	return []string{"Rank", "Risk", "Series", "Category", "Kind", "Year", scale.Label("Extra cost")}
}

func (r *Report) shockCells(rank int, s uncertainty.Shock, scale words.Scale) []Cell {
	return []Cell{whole(rank), text(r.shockSubject(s)), text(s.Series), text(s.Category), text(string(s.Kind)), whole(s.Year), number(s.Cost / scale.Per)}
}

// ranking says what the cost of a shock means.
func (r *Report) ranking() string {
	if r.rule() == uncertainty.Strongest {
		return "A shock's cost is what it adds to the shocks ranked before it."
	}
	return "A shock's cost is what it would add alone."
}

// categories colours the categories of risk alike in all of a study's figures.
type categories struct {
	order   []string
	colours map[string]color.NRGBA
}

// categories gives colours to those that rank highest most often. The rest are "Other".
func (r *Report) categories() categories {
	weights := map[string]float64{}
	weigh := func(shocks []uncertainty.Shock, weight float64) {
		for rank, s := range shocks {
			weights[s.Category] += weight / float64(rank+1)
		}
	}
	if plan := r.lead(); plan != nil {
		weigh(plan.Risks, 1)
	}
	for _, shocks := range r.study.Importance {
		weigh(shocks, 1/float64(len(r.study.Importance)))
	}
	for _, v := range r.study.Sensitivity {
		weigh(v.Risks[:min(variantRisks, len(v.Risks))], noise)
	}
	order := slices.SortedFunc(maps.Keys(weights), func(a, b string) int { return cmp.Or(cmp.Compare(weights[b], weights[a]), cmp.Compare(a, b)) })
	c := categories{order[:min(panel.MostGroups, len(order))], map[string]color.NRGBA{}}
	wishes := make([]palette.Wish, len(c.order))
	for i, name := range c.order {
		wishes[i] = r.categoryWish(name)
	}
	for i, colour := range palette.Assign(wishes) {
		c.colours[c.order[i]] = colour
	}
	return c
}

// categoryWish is the colour that a category's technologies have in the mixes, if they share one, or else that of its name.
func (r *Report) categoryWish(category string) palette.Wish {
	colours := map[color.NRGBA]bool{}
	for _, s := range cmp.Or(r.src.Set, &uncertainty.Set{}).Series {
		if s.Category != category {
			continue
		}
		for _, c := range s.Parameters[0].Costs {
			if p, group := r.layout().Find(c.Technology); p != nil && s.Kind == uncertainty.Investment {
				colours[group.Colour] = true
			}
		}
	}
	if len(colours) == 1 {
		return palette.Wish{Colour: slices.Collect(maps.Keys(colours))[0]}
	}
	return palette.Conventional(category)
}

func (c categories) colour(s uncertainty.Shock) color.NRGBA {
	return cmp.Or(c.colours[s.Category], palette.Other)
}

// legend has the categories of the shocks that are shown.
func (c categories) legend(shown []uncertainty.Shock) []chart.Key {
	var keys []chart.Key
	for _, name := range c.order {
		if slices.ContainsFunc(shown, func(s uncertainty.Shock) bool { return s.Category == name }) {
			keys = append(keys, chart.Key{Label: prose.Capital(name), Colour: c.colours[name]})
		}
	}
	if slices.ContainsFunc(shown, func(s uncertainty.Shock) bool { return !slices.Contains(c.order, s.Category) }) {
		keys = append(keys, chart.Key{Label: "Other", Colour: palette.Other})
	}
	return keys
}

func dearest(shocks []uncertainty.Shock) float64 {
	largest := 0.0
	for _, s := range shocks {
		largest = max(largest, s.Cost)
	}
	return largest
}

func (r *Report) topRisks(View) *Figure {
	const most, roomForValue = 12, 1.13
	plan, colours := r.lead(), r.categories()
	shown := plan.Risks[:min(most, len(plan.Risks))]
	scale := words.MoneyScale(r.src.Model.Money, dearest(shown)/10)
	pane := chart.Pane{X: chart.Axis{Label: scale.Label("Extra discounted cost"), Max: roomForValue * dearest(shown) / scale.Per, Tight: true}}
	labels := make([]string, len(shown))
	for i, s := range shown {
		labels[i] = r.shockLabel(s)
		cost := s.Cost / scale.Per
		pane.Marks = append(pane.Marks, across(i, 0, cost, colours.colour(s), ""), rowTip(i, r.shockTip(s)),
			chart.Label{At: chart.Point{X: cost, Y: -float64(i)}, Text: prose.Fixed(cost, prose.Decimals(dearest(shown)/scale.Per, prose.Digits))})
	}
	pane.Y = rows(labels)
	table := Table{Header: shockHeaders(scale)}
	for i, s := range plan.Risks {
		table.add(r.shockCells(i+1, s, scale)...)
	}
	return newFigure(TopRisks, chart.Chart{
		Title:    "Top risks",
		Subtitle: "The cost rises that would hurt the " + words.Lower(r.budgets().plan(plan.Gamma)) + " most, coloured by category.",
		Note:     r.ranking(), Panes: []chart.Pane{pane}, Legend: colours.legend(shown),
	}, table.rounded())
}

// importance draws a column for each count of shocks, with that plan's worst shock at its foot.
func (r *Report) importance(View) *Figure {
	const half = 0.45
	columns, colours := r.study.Importance, r.categories()
	all := slices.Concat(columns...)
	scale := words.MoneyScale(r.src.Model.Money, dearest(all)/10)
	pane := chart.Pane{
		X: counted("Budget Γ: number of shocks that the plan is built to withstand", len(columns)),
		Y: counted("Rank of the shock (1 is the worst)", len(slices.MaxFunc(columns, func(a, b []uncertainty.Shock) int { return len(a) - len(b) }))),
	}
	table := Table{Header: append([]string{gammaHeader}, shockHeaders(scale)...)}
	for k, shocks := range columns {
		for rank, s := range shocks {
			x, y := float64(k+1), float64(rank+1)
			pane.Marks = append(pane.Marks, chart.Box{
				From: chart.Point{X: x - half, Y: y - half}, To: chart.Point{X: x + half, Y: y + half}, Colour: colours.colour(s),
				Tip: fmt.Sprintf("Γ = %d, rank %d\n%s", k+1, rank+1, r.shockTip(s)),
			})
			table.add(append([]Cell{whole(k + 1)}, r.shockCells(rank+1, s, scale)...)...)
		}
	}
	return newFigure(Importance, chart.Chart{
		Title:    "Which costs matter most",
		Subtitle: "Each column is the plan for that many shocks, and shows the shocks that would hurt it most, by category.",
		Panes:    []chart.Pane{pane}, Legend: colours.legend(all),
	}, table.rounded())
}

// counted is an axis for cells at 1 to n.
func counted(label string, n int) chart.Axis {
	axis := chart.Axis{Label: label, Min: 0.5, Max: float64(n) + 0.5}
	step := max(1, int(chart.RoundStep(float64(n)/10)))
	for i := 1; i <= n; i++ {
		if i == 1 || i%step == 0 && step != 2 || step == 2 && i%2 == 1 {
			axis.Ticks = append(axis.Ticks, chart.Tick{At: float64(i), Label: fmt.Sprint(i), Keep: i == 1 || i%10 == 0})
		}
	}
	return axis
}
