package reports

import (
	"fmt"
	"math"
	"slices"

	"github.com/ballast-energy/ballast/internal/text/prose"
	"github.com/ballast-energy/ballast/reports/internal/chart"
	"github.com/ballast-energy/ballast/reports/internal/palette"
	"github.com/ballast-energy/ballast/uncertainty"
)

const priceCaption = "What hedging costs, and what it saves, at each budget."

// hedgeColour is for a robust plan when nothing goes wrong.
var hedgeColour = palette.Hex(0x7cc4a4)

// overNaive is how far a cost lies above the naive optimum, as a share of it. It is NaN if that optimum is 0.
func (r *Report) overNaive(cost float64) float64 {
	base := r.study.Naive.Objective
	if base == 0 {
		return math.NaN()
	}
	if same(cost, base) {
		return 0
	}
	return (cost - base) / math.Abs(base)
}

func (r *Report) price(View) *Figure {
	names, points := r.budgets(), r.study.Price
	curves := []curve{
		{name: "Naive plan, if Γ costs go wrong", colour: palette.Naive},
		{name: names.plan(r.gamma()) + ", if Γ costs go wrong", colour: palette.Robust},
		{name: "Each Γ's own plan, if nothing goes wrong", colour: hedgeColour},
	}
	chance := curve{name: chanceName, colour: chart.Muted}
	table := Table{Header: []string{gammaHeader, shareHeader}}
	var gammas []float64
	var labels []string
	for _, p := range points {
		for i, cost := range []float64{p.NaiveStressed, p.RobustStressed, p.OwnAtNominal} {
			curves[i].values = append(curves[i].values, 100*r.overNaive(cost))
		}
		gamma := min(p.Gamma, float64(names.n))
		chance.values = append(chance.values, 100*uncertainty.ProbabilityBound(gamma, names.n))
		gammas, labels = append(gammas, gamma), append(labels, names.value(gamma))
		table.add(number(gamma), number(names.share(gamma)))
	}
	axis, places, broken := budgetAxis(names, gammas)
	costs := chart.Pane{X: axis, Y: chart.Axis{Label: "Total cost above the naive optimum", Suffix: "%"}, Weight: 2}
	chances := chart.Pane{X: axis, Y: chart.Axis{Label: chanceLabel, Suffix: "%"}, Weight: 1.2}
	costs.X.Mute, chances.X.Label = true, names.axisLabel()
	ch := chart.Chart{Title: "The price of robustness", Subtitle: r.priceFinding(), Note: r.caveat()}
	heading := func(i int) string { return names.meaning(gammas[i]) }
	for pane, curves := range map[*chart.Pane][]curve{&costs: curves, &chances: {chance}} {
		if i := slices.Index(gammas, r.gamma()); i >= 0 {
			pane.Marks = append(pane.Marks, upright(places[i], chart.Muted, 0.5))
		}
		for _, c := range curves {
			c.drawBroken(pane, places, broken)
		}
		hover(pane, places, heading, curves, percentText)
	}
	for _, c := range append(curves, chance) {
		ch.Legend = append(ch.Legend, c.key())
	}
	if i := slices.Index(gammas, r.gamma()); i >= 0 {
		ch.Legend = append(ch.Legend, r.markMeasured(&chances, places[i])...)
	}
	if broken {
		ch.Note = prose.Sentences(ch.Note, "The figure's axis is cut before the last budget.")
	}
	ch.Panes = []chart.Pane{costs, chances}
	native := nativeChart{shape: lines, labels: labels, x: chances.X.Label, y: costs.Y.Label + " (%)", series: table.addColumns(curves, "% above naive optimum")}
	table.addColumns([]curve{chance}, "%")
	f := newFigure(Price, ch, table.rounded())
	f.native = []nativeChart{native}
	return f
}

func (r *Report) priceFinding() string {
	p, ok := r.study.Chosen()
	if hedge := r.overNaive(p.OwnAtNominal); ok && r.hedged() && hedge >= 0 && r.overNaive(p.NaiveStressed) >= 0 {
		return fmt.Sprintf("At %s, hedging adds %s if nothing goes wrong. If that many costs do, the robust plan's cost rises by %s and the naive plan's by %s.",
			r.budgets().equation(r.gamma()), percentText(100*hedge), percentText(100*r.overNaive(p.RobustStressed)), percentText(100*r.overNaive(p.NaiveStressed)))
	}
	return priceCaption
}

// budgetAxis places rising budgets by their values. A last one far beyond the rest is drawn nearer, after a break.
func budgetAxis(names budgets, gammas []float64) (axis chart.Axis, places []float64, broken bool) {
	const farBeyond, nearer, margin = 2, 1.18, 0.025
	last := len(gammas) - 1
	places = slices.Clone(gammas)
	if broken = last > 2 && gammas[last] > farBeyond*gammas[last-1]; broken {
		places[last] = nearer * gammas[last-1]
	}
	span := max(places[last]-places[0], noise)
	axis = chart.Axis{Min: places[0] - margin*span, Max: places[last] + margin*span}
	for i, gamma := range gammas {
		axis.Ticks = append(axis.Ticks, chart.Tick{At: places[i], Label: names.value(gamma), Keep: i == 0 || i == last})
	}
	return axis, places, broken
}

// drawBroken is draw, with a dashed line across the break of a [budgetAxis].
func (c curve) drawBroken(pane *chart.Pane, places []float64, broken bool) {
	if last := len(places) - 1; broken {
		curve{colour: c.colour, values: c.values[last-1:], dashed: true}.draw(pane, places[last-1:])
		c.values = c.values[:last]
	}
	c.draw(pane, places)
}
