package reports

import (
	"fmt"

	"github.com/ballast-energy/ballast/internal/text/prose"
	"github.com/ballast-energy/ballast/reports/internal/chart"
	"github.com/ballast-energy/ballast/reports/internal/palette"
	"github.com/ballast-energy/ballast/uncertainty"
)

const (
	boundCaption = "The theoretical chance of exceeding the protected cost, at each budget."
	chanceName   = "Chance in theory"
	chanceLabel  = "Chance of exceeding the protected cost"
)

func (r *Report) hasDraws() bool {
	s := r.study.Stress
	return s != nil && len(s.Naive.Costs) > 0 && len(s.Naive.Costs) == len(s.Robust.Costs)
}

// caveat must stand wherever the probability bound does. It gives the measured share once there is one.
func (r *Report) caveat() string {
	s := r.study.Stress
	if s == nil {
		return uncertainty.BoundCaveat
	}
	share := prose.Percent(s.AboveProtection)
	if s.AboveProtection == 0 {
		share = "none"
	}
	return fmt.Sprintf("%s In this study, %s of %s exceeded it.", uncertainty.BoundCaveat, share, prose.Count(float64(s.Draws), "draw"))
}

// markMeasured shows the measured share in a pane of chances, and returns its key. Without Monte Carlo it does nothing.
func (r *Report) markMeasured(pane *chart.Pane, x float64) []chart.Key {
	if r.study.Stress == nil {
		return nil
	}
	share := r.study.Stress.AboveProtection
	at := chart.Point{X: x, Y: 100 * share}
	pane.Y.Cover(at.Y)
	pane.Marks = append(pane.Marks, chart.Dot{At: at, Colour: chart.Ink, Shape: chart.Diamond, Weight: 1.4})
	return []chart.Key{{Label: "Measured by Monte Carlo: " + prose.Percent(share), Colour: chart.Ink, Shape: chart.Diamond}}
}

func (r *Report) bound(View) *Figure {
	const steps, negligible, beyondChosen = 50, 1e-3, 1.1
	names, chosen := r.budgets(), r.gamma()
	farthest := names.at(max(uncertainty.GammaFor(negligible, names.n), beyondChosen*chosen))
	step := chart.RoundStep(farthest / steps)
	chance := curve{name: chanceName, colour: palette.Robust, bare: true}
	table := Table{Header: []string{gammaHeader, shareHeader}}
	pane := chart.Pane{X: chart.Axis{Label: names.axisLabel(), Suffix: names.suffix()}, Y: chart.Axis{Label: chanceLabel, Suffix: "%"}}
	var places, gammas []float64
	var labels []string
	for end := min(chart.RoundUp(farthest), names.at(float64(names.n))); pane.X.Max < end; {
		x := min(float64(len(places))*step, end)
		gamma := x / names.at(1)
		places, gammas, labels, pane.X.Max = append(places, x), append(gammas, gamma), append(labels, names.value(gamma)), x
		chance.values = append(chance.values, 100*uncertainty.ProbabilityBound(gamma, names.n))
		table.add(number(gamma), number(names.share(gamma)))
	}
	chance.draw(&pane, places)
	hover(&pane, places, func(i int) string { return names.meaning(gammas[i]) }, []curve{chance}, func(v float64) string { return prose.Percent(v / 100) })
	ch := chart.Chart{Title: "The probability bound", Subtitle: boundCaption, Note: r.caveat(), Legend: []chart.Key{chance.key()}}
	if r.lead() != nil {
		p := uncertainty.ProbabilityBound(chosen, names.n)
		ch.Subtitle = fmt.Sprintf("At the chosen %s, theory gives a chance of %s.", names.equation(chosen), prose.Percent(p))
		pane.Marks = append(pane.Marks, upright(names.at(chosen), chart.Muted, 0.5),
			chart.Dot{At: chart.Point{X: names.at(chosen), Y: 100 * p}, Colour: palette.Robust, Weight: 1.6})
		ch.Legend = append(ch.Legend, chart.Key{Label: "Chosen budget: " + prose.Percent(p), Colour: palette.Robust, Shape: chart.Disc})
		ch.Legend = append(ch.Legend, r.markMeasured(&pane, names.at(chosen))...)
	}
	ch.Panes = []chart.Pane{pane}
	native := nativeChart{shape: lines, labels: labels, x: pane.X.Label, y: chanceLabel + " (%)", series: table.addColumns([]curve{chance}, "%")}
	f := newFigure(Bound, ch, table.rounded())
	f.native = []nativeChart{native}
	return f
}
