package modeltest

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/ballast-energy/ballast/model"
)

// Random returns a small model that passes its checks and has an optimum.
// Over many seeds the models use every table and trait that the convention has.
//
// They are feasible by construction. Dear fallback technologies, under no
// limit, can meet every demand and every bound on emissions; and each other
// technology takes at most one limit that idleness would break.
func Random(seed uint64, c model.Convention) *model.Model {
	w := &world{draft: newDraft(rand.New(rand.NewPCG(seed, uint64(slices.Index(model.Conventions(), c)))), c)}
	w.m.Name = fmt.Sprint("Random ", seed)
	w.addYears()
	w.addSlices()
	w.addCommodities()
	w.addDemands()
	w.addFallbacks()
	w.addSupplies()
	w.addPlants()
	w.addStores()
	w.addDevices()
	w.addTrade()
	w.addPolicies()
	w.addLimits()
	return w.m
}

// The commodities of a random model, besides nature and power.
const (
	gas, oil, blend = "gas", "oil", "blend"
	heat, captured  = "heat", "captured"
	steel, scrap    = "steel", "scrap"
	vented          = "vented"
	warmth, travel  = "warmth", "travel"
	co2, caught     = "co2", "co2 caught"
)

// world is a [Random] model being made.
type world struct {
	draft
	// annual has the commodities whose makers are annual, before Temoa 4 lets the kinds mix.
	annual map[string]bool
	// open are the machines that can still take a limit.
	open []*machine
}

// since reports whether the model's convention is c or a later one.
func (w *world) since(c model.Convention) bool {
	return slices.Index(model.Conventions(), w.m.Convention) >= slices.Index(model.Conventions(), c)
}

// maybe is a chance under c and later conventions, and never before.
func (w *world) maybe(c model.Convention, p float64) bool { return w.since(c) && w.chance(p) }

// bound is any direction under Temoa 4, and one of those given before it.
func (w *world) bound(earlier ...model.Bound) model.Bound {
	if w.since(model.Temoa4) {
		return oneOf(w.draft, model.AtMost, model.AtLeast, model.Exactly)
	}
	return oneOf(w.draft, earlier...)
}

func (w *world) addYears() {
	m := w.m
	m.Regions = []string{"North"}
	if w.maybe(model.Temoa2, 0.5) {
		m.Regions = append(m.Regions, "South")
	}
	m.PastYears, m.HorizonEnd = []int{2005, 2015}, 2020
	for range oneOf(w.draft, 1, 2, 3, 3, 3) {
		m.Periods = append(m.Periods, m.HorizonEnd)
		m.HorizonEnd += oneOf(w.draft, 5, 5, 10)
	}
	m.DiscountRate, m.DefaultLoanRate = oneOf(w.draft, 0, 0.03, 0.05, 0.1), oneOf(w.draft, 0, 0.05, 0.05)
	if m.Convention == model.Temoa2 && w.chance(0.2) {
		m.BaseYear = 2010
	}
}

// shares are n random parts of 1, which at times miss it by as much as typed numbers may.
func (w *world) shares(n int) []float64 {
	parts := make([]float64, n)
	for i := range parts {
		parts[i] = w.between(1, 3)
	}
	normalise(parts, oneOf(w.draft, 1, 1, 1, 0.9995, 1.0005))
	return parts
}

func (w *world) addSlices() {
	m := w.m
	m.Seasons = []string{"winter", "summer"}[:oneOf(w.draft, 1, 2, 2, 2)]
	hours := w.shares(oneOf(w.draft, 1, 2, 2, 3, 3))
	normalise(hours, 24)
	for i, h := range hours {
		m.Times = append(m.Times, model.TimeOfDay{Name: []string{"night", "day", "evening"}[i], Hours: h})
	}
	free, seasons := w.shares(m.Slices()), w.shares(len(m.Seasons))
	for k, s := range w.slices(model.Key{}) {
		if w.since(model.Temoa4) {
			free[s] = seasons[s/len(hours)] * hours[s%len(hours)] / 24
		}
		w.add(model.SliceShare, k, free[s])
	}
	if w.since(model.Temoa4) {
		w.addSequencing(seasons)
	}
}

func (w *world) addSequencing(seasons []float64) {
	m := w.m
	m.Options = model.Options{
		Sequencing:    oneOf(w.draft, "", model.SeasonalTimeslices, model.ConsecutiveDays, model.RepresentativePeriods, model.ManualSequencing),
		DaysPerPeriod: oneOf(w.draft, 0.0, 365, 4, 4),
		ReserveMethod: oneOf(w.draft, "", model.StaticReserve, model.DynamicReserve, model.DynamicReserve),
	}
	if m.Options.Sequencing == model.ManualSequencing {
		next := w.dice.Perm(m.Slices())
		for k, s := range w.slices(model.Key{}) {
			k.Other, k.OtherTime = m.Slice(next[s])
			w.add(model.SliceOrder, k, 0)
		}
	}
	if w.chance(0.5) {
		first := w.between(0.2, 0.8)
		for round, part := range []float64{first, 1 - first} {
			for i, season := range m.Seasons {
				w.add(model.SeasonSequence, model.Key{Other: fmt.Sprint(season, " ", round+1), Season: season}, part*seasons[i])
			}
		}
	}
}

func (w *world) addCommodities() {
	source, leftOver := model.Physical, model.Physical
	if w.since(model.Temoa3) {
		source = model.Source
	}
	if w.since(model.Temoa4) {
		leftOver = model.Waste
	}
	w.declare(source, nature)
	w.declare(model.Physical, gas, oil, blend, power, captured, steel)
	w.declare(oneOf(w.draft, model.Physical, leftOver), heat, scrap)
	w.declare(leftOver, vented)
	w.declare(model.EndUse, warmth, travel)
	w.declare(model.Pollutant, co2, caught)
	w.annual = map[string]bool{}
	for i, c := range w.m.Commodities {
		if slices.Contains([]string{gas, oil, blend, steel, scrap}, c.Name) && w.chance(0.3) {
			w.annual[c.Name], w.m.Commodities[i].Annual = true, w.since(model.Temoa4)
		}
	}
}

func (w *world) addDemands() {
	for _, region := range w.m.Regions {
		for _, service := range []string{warmth, travel} {
			k := model.Key{Region: region, Commodity: service, Period: model.AnyYear}
			if w.chance(0.7) {
				w.addProfile(k)
			}
			for _, k.Period = range w.m.Periods {
				if service == warmth || w.chance(0.9) {
					w.add(model.Demand, k, w.between(6, 14))
				}
				if w.maybe(model.Temoa4, 0.2) {
					w.addProfile(k)
				}
			}
		}
	}
}

func (w *world) addProfile(k model.Key) {
	weights := w.shares(w.m.Slices())
	if len(weights) > 1 && w.chance(0.3) {
		weights[w.dice.IntN(len(weights))] = 0
		normalise(weights, 1)
	}
	for k, s := range w.slices(k) {
		w.add(model.DemandProfile, k, weights[s])
	}
}

// someRegions is the Region of a limit that may cover several.
func (w *world) someRegions() string {
	if len(w.m.Regions) == 1 {
		return w.m.Regions[0]
	}
	return oneOf(w.draft, "North", "South", model.Global, "North+South")
}

// addPolicies adds what bears on a whole region.
func (w *world) addPolicies() {
	capped := w.someRegions()
	// A cap may ask for an exact amount, which a budget beside it could forbid.
	budgeted := w.since(model.Temoa4) && w.chance(0.2)
	if budgeted {
		w.add(model.EmissionBudget, model.Key{Region: capped, Commodity: co2}, w.between(10, 100))
	}
	for _, year := range w.m.Periods {
		if w.chance(0.5) && !budgeted {
			w.add(model.EmissionLimit, model.Key{Region: capped, Commodity: co2, Period: year, Bound: w.bound(model.AtMost)}, w.between(0, 8))
		}
	}
	for _, region := range w.m.Regions {
		if w.chance(0.7) {
			w.add(model.ReserveMargin, model.Key{Region: region}, w.between(0, 0.4))
		}
		for _, year := range w.m.Periods {
			if w.maybe(model.Temoa3, 0.4) {
				w.add(model.EmissionPrice, model.Key{Region: region, Commodity: co2, Period: year}, w.between(0, 2))
			}
		}
	}
}
