package reports

import (
	"cmp"
	"context"
	"fmt"
	"image/color"
	"math"
	"path/filepath"
	"slices"

	"github.com/ballast-energy/ballast/internal/files/safefile"
	"github.com/ballast-energy/ballast/reports/internal/chart"
	"github.com/ballast-energy/ballast/reports/internal/palette"
	"github.com/ballast-energy/ballast/reports/internal/words"
)

// Comparison sets scenarios of one model side by side, each by its robust plan, or else its naive one.
type Comparison struct {
	scenarios []scenario
}

type scenario struct {
	*Report
	name   string
	colour color.NRGBA
}

// Compare takes reports in the order in which they are to be shown. Those with no plan are left out.
func Compare(reports ...*Report) *Comparison {
	c, names := &Comparison{}, distinct{}
	for i, colour := range palette.Assign(make([]palette.Wish, len(reports))) {
		if r := reports[i]; r != nil && r.lead() != nil {
			name := names.next(cmp.Or(r.src.Scenario, fmt.Sprint("Scenario ", i+1)), "%s (%d)")
			c.scenarios = append(c.scenarios, scenario{r, name, colour})
		}
	}
	return c
}

// base is the report whose panels serve for all: the one with most technologies, since a ban may remove some.
func (c *Comparison) base() *Report {
	return slices.MaxFunc(c.scenarios, func(a, b scenario) int { return len(a.src.Model.Technologies) - len(b.src.Model.Technologies) }).Report
}

// Figures lists what can be drawn: Costs, Mix, Emissions and MonteCarlo.
func (c *Comparison) Figures() []Entry {
	if len(c.scenarios) == 0 {
		return nil
	}
	entries := []Entry{{Kind: Costs, Title: "Total costs", Caption: "What each scenario costs, with and without shocks."}}
	if mix := c.base().MixChoices(); len(mix.Panels) > 0 {
		mix.Caption = "What supplies each sector in each scenario."
		entries = append(entries, mix)
	}
	emissions := listingOf(Emissions).entry(c.base())
	emissions.Pollutants = nil
	for _, s := range c.scenarios {
		for _, name := range s.pollutants() {
			if !slices.Contains(emissions.Pollutants, name) {
				emissions.Pollutants = append(emissions.Pollutants, name)
			}
		}
	}
	if len(emissions.Pollutants) > 0 {
		entries = append(entries, emissions)
	}
	if slices.ContainsFunc(c.scenarios, scenario.hasDraws) {
		entries = append(entries, Entry{Kind: MonteCarlo, Title: "Monte Carlo", Caption: "The total cost of each scenario's robust plan under random costs."})
	}
	return entries
}

// Figure makes one figure.
func (c *Comparison) Figure(kind Kind, v View) *Figure {
	entries := c.Figures()
	i := slices.IndexFunc(entries, func(e Entry) bool { return e.Kind == kind })
	if i < 0 {
		return blank(kind, listingOf(kind).title, noResults)
	}
	var f *Figure
	switch v = entries[i].settle(v); kind {
	case Mix:
		f = c.mix(v)
	case Emissions:
		f = c.emissions(v)
	case MonteCarlo:
		f = c.monteCarlo(entries[i].Caption)
	default:
		f = c.costs(entries[i].Caption)
	}
	f.Name = "compare-" + f.Name
	return f
}

func (c *Comparison) mix(v View) *Figure {
	var bars []bar
	for _, s := range c.scenarios {
		bars = append(bars, bar{label: s.name, plan: s.lead()})
	}
	base := c.base()
	return newStacks(base.layout().Panel(v.Panel), v, base.keyPeriods(2*len(bars)), bars).figure("Each scenario's plan, at its own budget Γ.", "", "Scenario")
}

func (c *Comparison) emissions(v View) *Figure {
	var emitters []emitter
	for _, s := range c.scenarios {
		emitters = append(emitters, emitter{s.name, s.colour, newLedger(c.base().src.Model, s.lead(), v.Pollutant, v.Region)})
	}
	return c.base().emissionFigure(v, emitters)
}

func (c *Comparison) monteCarlo(caption string) *Figure {
	var samples []sample
	for _, s := range c.scenarios {
		if s.hasDraws() {
			samples = append(samples, sample{s.name, s.colour, s.study.Stress.Robust})
		}
	}
	return histogram(c.base().src.Model.Money, samples, "Total cost under random futures", caption)
}

// costs has dots and not bars, since the differences are small beside the totals.
func (c *Comparison) costs(caption string) *Figure {
	const offset = 0.12
	money := c.base().src.Model.Money
	scale := words.MoneyScale(money, c.scenarios[0].lead().Objective)
	pane := chart.Pane{X: chart.Axis{Label: scale.Label("Total discounted cost"), Min: math.Inf(1), Max: math.Inf(-1)}}
	ch, table := chart.Chart{Title: "Total cost by scenario", Subtitle: caption}, Table{Header: []string{"Scenario"}}
	var labels []string
	for _, s := range c.scenarios {
		labels = append(labels, s.name)
		table.add(text(s.name))
	}
	tips := slices.Clone(labels)
	var dots []chart.Mark
	for _, plan := range []struct {
		colour color.NRGBA
		y      float64
		ends   [2]result
	}{{palette.Naive, offset, [2]result{naiveOptimum, naiveStressed}}, {palette.Robust, -offset, [2]result{robustNominal, robustStressed}}} {
		spans := make([][]chart.Point, len(labels))
		for end, what := range plan.ends {
			column, shape := curve{name: what.name}, []chart.Shape{chart.Disc, chart.Diamond}[end]
			for i, s := range c.scenarios {
				cost := what.value(s.Report)
				if column.values = append(column.values, cost/scale.Per); !math.IsNaN(cost) {
					at := chart.Point{X: cost / scale.Per, Y: plan.y - float64(i)}
					spans[i], tips[i] = append(spans[i], at), tips[i]+"\n"+what.name+": "+words.Money(money, cost, resultDigits)
					dots = append(dots, chart.Dot{At: at, Colour: plan.colour, Shape: shape, Weight: 1.6})
					pane.X.Cover(at.X)
				}
			}
			if table.addColumns([]curve{column}, scale.Unit); hasValue(column.values) {
				ch.Legend = append(ch.Legend, chart.Key{Label: what.name, Colour: plan.colour, Shape: shape})
			}
		}
		for _, span := range spans {
			pane.Marks = append(pane.Marks, chart.Line{Points: span, Colour: plan.colour})
		}
	}
	for i, tip := range tips {
		dots = append(dots, rowTip(i, tip))
	}
	pane.Marks, pane.Y = append(pane.Marks, dots...), rows(labels)
	ch.Panes = []chart.Pane{pane}
	return newFigure(Costs, ch, table.rounded())
}

// Table has a row for each headline result and a column for each scenario.
func (c *Comparison) Table() Table { return c.table(false) }

// table can add a last column with the unit of each row's values, which their texts carry and a file's numbers do not.
func (c *Comparison) table(withUnits bool) Table {
	if len(c.scenarios) == 0 {
		return Table{}
	}
	t := Table{Header: []string{"Result"}}
	columns := make([][]finding, len(c.scenarios))
	for i, s := range c.scenarios {
		t.Header, columns[i] = append(t.Header, s.name), s.findings(c.base())
	}
	for i, first := range columns[0] {
		row, unit := []Cell{text(first.name)}, ""
		for _, column := range columns {
			row, unit = append(row, column[i].Cell), cmp.Or(unit, column[i].unit)
		}
		if !slices.ContainsFunc(row[1:], func(c Cell) bool { return c.Text != "" }) {
			continue
		}
		if withUnits {
			row = append(row, text(unit))
		}
		t.add(row...)
	}
	if withUnits {
		t.Header = append(t.Header, "Unit")
	}
	return t
}

// SaveFigures is [Report.SaveFigures] for a comparison. It also writes its table, as comparison.csv.
func (c *Comparison) SaveFigures(ctx context.Context, dir string, size Size, formats ...Format) ([]string, error) {
	region := ""
	if len(c.scenarios) > 0 {
		region = c.base().region
	}
	jobs, err := figureJobs(exports(c.Figures(), region, nil, c.Figure), dir, size, formats)
	if err != nil {
		return nil, err
	}
	table := c.table(true)
	return saveAll(ctx, append(jobs, job{filepath.Join(dir, "comparison.csv"), func(path string) error { return safefile.Write(path, table.writeCSV) }}))
}
