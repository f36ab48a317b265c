package reports

import (
	"cmp"
	"image/color"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/internal/text/prose"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/reports/internal/chart"
	"github.com/ballast-energy/ballast/reports/internal/palette"
	"github.com/ballast-energy/ballast/reports/internal/words"
	"github.com/ballast-energy/ballast/robust"
)

func isCarbon(pollutant string) bool {
	name := strings.ToLower(pollutant)
	return strings.Contains(name, "co2") || strings.Contains(name, "co₂") || strings.Contains(name, "carbon") || strings.Contains(name, "ghg")
}

// capped lists the pollutants that have a limit.
func (r *Report) capped() []string {
	var names []string
	for _, c := range cmp.Or(r.lead(), &robust.Plan{}).Caps {
		names = append(names, c.Pollutant)
	}
	return slices.Compact(slices.Sorted(slices.Values(names)))
}

// pollutants lists what is capped or emitted: the capped first, and carbon first among each.
func (r *Report) pollutants() []string {
	ranks := map[string]int{}
	for _, p := range []*robust.Plan{r.study.Naive, r.study.Robust} {
		for _, e := range cmp.Or(p, &robust.Plan{}).Emissions {
			ranks[e.Pollutant] = 2
		}
	}
	for _, name := range r.capped() {
		ranks[name] = 0
	}
	for name := range ranks {
		if !isCarbon(name) {
			ranks[name]++
		}
	}
	return slices.SortedFunc(maps.Keys(ranks), func(a, b string) int { return cmp.Or(ranks[a]-ranks[b], cmp.Compare(a, b)) })
}

// pollutantName gives "CO₂" for "co2", and "SO₂ ELC" for "so2_ELC".
func pollutantName(name string) string { return strings.ReplaceAll(words.Chemical(name), "_", " ") }

// ledger is a plan's emissions of one pollutant in each period, with their cap and its price, or NaN where there is none.
type ledger struct{ emitted, limit, price []float64 }

// newLedger is for one region, or for "" all.
func newLedger(m *model.Model, plan *robust.Plan, pollutant, region string) ledger {
	area := m.Regions
	if region != "" {
		area = []string{region}
	}
	var l ledger
	for _, period := range m.Periods {
		emitted := 0.0
		for _, e := range plan.Emissions {
			if e.Period != period || e.Pollutant != pollutant {
				continue
			}
			if from, _, _ := m.Trade(e.Region); region == "" || from == region {
				emitted += e.Amount
			}
		}
		caps := slices.DeleteFunc(slices.Clone(plan.Caps), func(c robust.Cap) bool { return c.Period != period || c.Pollutant != pollutant })
		limit, price := capOver(m, area, caps)
		l.emitted, l.limit, l.price = append(l.emitted, emitted), append(l.limit, limit), append(l.price, price)
	}
	return l
}

// capOver gives the tightest limit that caps, alone or together, put on just that
// area, and the sum of the prices of those that hold throughout it. Either may be NaN.
func capOver(m *model.Model, area []string, caps []robust.Cap) (limit, price float64) {
	limit, price = math.Inf(1), math.NaN()
	own := map[string]float64{}
	for _, c := range caps {
		under := m.RegionsOf(c.Region)
		if len(under) == 1 && slices.Contains(area, under[0]) {
			own[under[0]] = c.Limit
		}
		if slices.ContainsFunc(area, func(name string) bool { return !slices.Contains(under, name) }) {
			continue
		}
		if price = orZero(price) + c.Price; len(under) == len(area) {
			limit = min(limit, c.Limit)
		}
	}
	if len(own) == len(area) {
		limit = min(limit, sum(slices.Sorted(maps.Values(own))))
	}
	if math.IsInf(limit, 1) {
		return math.NaN(), price
	}
	return limit, price
}

func orZero(v float64) float64 {
	if math.IsNaN(v) {
		return 0
	}
	return v
}

func hasValue(values []float64) bool {
	return slices.ContainsFunc(values, func(v float64) bool { return !math.IsNaN(v) })
}

func scaled(values []float64, s words.Scale) []float64 {
	out := make([]float64, len(values))
	for i, v := range values {
		out[i] = v / s.Per
	}
	return out
}

// emitter is a named plan in a figure of emissions.
type emitter struct {
	name   string
	colour color.NRGBA
	ledger
}

func (r *Report) emissions(v View) *Figure {
	var emitters []emitter
	for _, p := range r.plans() {
		if p == r.study.Naive || p == r.study.Robust {
			colour := palette.Robust
			if p.Gamma == 0 {
				colour = palette.Naive
			}
			emitters = append(emitters, emitter{r.budgets().plan(p.Gamma), colour, newLedger(r.src.Model, p, v.Pollutant, v.Region)})
		}
	}
	return r.emissionFigure(v, emitters)
}

// priceName is what the price of a cap on a pollutant is called.
func priceName(pollutant string) string {
	if isCarbon(pollutant) {
		return "Carbon price"
	}
	return "Emission price"
}

// emissionFigure draws emissions and their caps over the price of those caps.
func (r *Report) emissionFigure(v View, emitters []emitter) *Figure {
	years, unit, largest := r.src.Model.Periods, r.layout().Unit(v.Pollutant), 0.0
	for _, e := range emitters {
		largest = max(largest, slices.Max(e.emitted), -slices.Min(e.emitted))
	}
	mass, money := words.MassScale(unit, largest), words.PriceScale(r.src.Model.Money, unit)
	sameCap := !slices.ContainsFunc(emitters, func(e emitter) bool { return slices.Compare(e.limit, emitters[0].limit) != 0 })
	var amounts, caps, prices []curve
	for i, e := range emitters {
		amounts = append(amounts, curve{name: e.name, colour: e.colour, values: scaled(e.emitted, mass), bar: true})
		limit := curve{name: e.name + ": cap", colour: e.colour, values: scaled(e.limit, mass), dashed: true}
		if sameCap {
			limit.name, limit.colour, limit.dashed = "Cap", chart.Ink, false
		}
		if hasValue(e.limit) && (i == 0 || !sameCap) {
			caps = append(caps, limit)
		}
		if hasValue(e.price) {
			prices = append(prices, curve{name: e.name, colour: e.colour, values: scaled(e.price, money)})
		}
	}
	name, curves := pollutantName(v.Pollutant), slices.Concat(amounts, caps)
	ch := chart.Chart{Title: v.titled(prose.Capital(name) + " emissions"), Subtitle: "No cap applies to these emissions as a whole."}
	if len(caps) > 0 {
		ch.Subtitle = "Yearly emissions against the cap."
	}
	ch.Panes = []chart.Pane{throughTime(years, curves, "Emissions", words.Yearly(mass.Unit))}
	for _, c := range curves {
		ch.Legend = append(ch.Legend, c.key())
	}
	table := yearTable("Period", years)
	native := []nativeChart{{shape: levelledColumns, fromZero: ch.Panes[0].Y.Min == 0, y: ch.Panes[0].Y.Label, series: table.addColumns(curves, words.Yearly(mass.Unit))}}
	binds := slices.ContainsFunc(prices, func(c curve) bool {
		return slices.ContainsFunc(c.values, func(price float64) bool { return math.Abs(price) > noise*noise })
	})
	switch what := priceName(v.Pollutant); {
	case binds:
		ch.Panes = append(ch.Panes, throughTime(years, prices, what, money.Unit))
		ch.Panes[1].X = ch.Panes[0].X
		ch.Panes[0].Weight, ch.Panes[0].X.Mute = 1.3, true
		ch.Subtitle = "Yearly emissions, and the price that the cap puts on them."
		ch.Note = "The price is what a plan would save if the cap allowed one more unit in that year, undiscounted. For a robust plan that includes protection."
		for i := range prices {
			prices[i].name += ": " + words.Lower(what)
		}
		native = append(native, nativeChart{shape: lines, title: v.titled(what + " (" + name + ")"), y: ch.Panes[1].Y.Label, series: table.addColumns(prices, money.Unit)})
	case len(prices) > 0:
		ch.Subtitle = "Yearly emissions. Loosening this cap would save nothing, so it puts no price on them."
	case v.Region == "" && slices.Contains(r.capped(), v.Pollutant):
		ch.Note = "The caps are regional. Choose a region to see its cap and price."
	}
	f := newFigure(Emissions, ch, table.rounded(), v.choices()...)
	f.tab, f.native = name+" by period", native
	return f
}
