package program

import (
	"slices"

	"github.com/ballast-energy/ballast/model"
)

// addEmission records a yearly emission, and charges its price at the given worth of 1 a year.
func (b *builder) addEmission(pollutant string, a Account, worth float64) {
	if a.Amount.isZero() {
		return
	}
	b.Emissions = append(b.Emissions, Emission{a, pollutant})
	a.Amount = a.Amount.times(worth * b.index.Value(model.EmissionPrice, model.Key{Region: a.Region, Commodity: pollutant, Period: a.Period}, 0))
	b.addCost(EmissionCost, a)
}

// addUnusedEmissions counts the emissions of a path's surplus or curtailed output, which carry no price.
func (b *builder) addUnusedEmissions(u *unit, path int, unused Sum) {
	for _, e := range u.emits {
		b.addEmission(e.pollutant, u.account(unused.times(e.factors[path])), 0)
	}
}

// addEmissionLimits adds Σ emissions ⋚ limit.
func (b *builder) addEmissionLimits() {
	type when struct {
		pollutant string
		year      int
	}
	emitted := map[when][]Emission{}
	for _, e := range b.Emissions {
		emitted[when{e.Pollutant, e.Period}] = append(emitted[when{e.Pollutant, e.Period}], e)
	}
	for _, r := range b.index.Rows(model.EmissionLimit) {
		p := b.periodOf(r.Period)
		if p == nil {
			continue
		}
		c, regions := Cap{Limit: r, Row: None, Worth: b.money.worth(p.year, float64(p.length))}, b.m.RegionsOf(r.Region)
		for _, e := range emitted[when{r.Commodity, r.Period}] {
			if slices.Contains(regions, e.Region) {
				c.Emitted.Plus(e.Amount, 1)
			}
		}
		if !c.Emitted.isZero() {
			c.Row = b.row(limitLabel(model.EmissionLimit, r, r.Period), c.Emitted.times(1), r.Bound, r.Value)
		}
		b.Caps = append(b.Caps, c)
	}
}

// addLinks makes, for each vintage and slice, a driven technology's output equal to what its driver captures.
func (b *builder) addLinks(p *period) {
	for _, r := range b.index.Rows(model.LinkedTechnology) {
		for _, u := range p.bySite[site{r.Region, r.Tech}] {
			sums := make([]Sum, len(b.year.share))
			for _, e := range u.emits {
				if e.pollutant == r.Commodity {
					u.spread(sums, func(path, _ int) float64 { return e.factors[path] })
				}
			}
			if driven, _ := p.ofVintage(site{r.Region, r.Other}, u.plants[0].Vintage); driven != nil {
				driven.spread(sums, everyPath)
			}
			for slice, sum := range sums {
				b.row(u.label(LinkRow).with(r.Commodity).from(model.LinkedTechnology, &r).at(slice), sum, model.Exactly, 0)
			}
		}
	}
}
