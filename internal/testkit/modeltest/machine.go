package modeltest

import (
	"slices"

	"github.com/ballast-energy/ballast/model"
)

// machine is a technology of a random model, with what its rows must agree on.
type machine struct {
	model.Technology
	regions  []string
	vintages []int
	paths    []model.Path
	// price scales its costs. free gives its capacity none.
	price float64
	free  bool
	// forcible is set while any amount of it can be built and left idle.
	forcible bool
}

func (w *world) newMachine(t model.Technology, inputs []string, outputs ...string) *machine {
	mc := &machine{Technology: t, regions: w.m.Regions, price: 1, forcible: true}
	for _, in := range inputs {
		for _, out := range outputs {
			mc.paths = append(mc.paths, model.Path{Input: in, Output: out})
		}
	}
	return mc
}

func along(k model.Key, p model.Path) model.Key {
	k.Input, k.Output = p.Input, p.Output
	return k
}

func (mc *machine) trades() bool { return mc.Sector == "trade" }

// isReserveLine reports whether idle capacity could count against an exporter's reserve.
func (mc *machine) isReserveLine() bool { return mc.trades() && mc.Reserve }

func (mc *machine) hasStock() bool { return mc.vintages[0] < 2020 }

// install draws a machine's traits and vintages, and adds all its rows.
func (w *world) install(mc *machine) {
	w.drawTraits(mc)
	stock := w.between(0.5, 4)
	for _, year := range w.m.PastYears {
		if !mc.Unlimited && !mc.isReserveLine() && w.chance(0.2) {
			mc.vintages = append(mc.vintages, year)
		}
	}
	for i, year := range w.m.Periods {
		if w.chance(0.8) || i == len(w.m.Periods)-1 && len(mc.vintages) == 0 {
			mc.vintages = append(mc.vintages, year)
		}
	}
	for _, region := range mc.regions {
		k := model.Key{Region: region, Tech: mc.Name}
		w.addLives(mc, k)
		w.addEfficiencies(mc, k)
		w.addCosts(mc, k)
		w.addSplits(mc, k)
		if !mc.Unlimited {
			w.addRatings(mc, k)
			w.addMaterials(mc, k)
		}
		for _, k.Vintage = range mc.vintages {
			if k.Vintage < w.m.Periods[0] {
				w.add(model.ExistingCapacity, k, stock)
			}
		}
	}
	if w.chance(0.5) {
		w.emits(mc, co2, w.between(0.1, 0.6))
	}
	w.m.Technologies, w.open = append(w.m.Technologies, mc.Technology), append(w.open, mc)
}

func (w *world) drawTraits(mc *machine) {
	if mc.Sector != "end use" && !mc.Storage {
		mc.Annual = w.annual[mc.paths[0].Output]
		if w.maybe(model.Temoa4, 0.15) && !mc.Baseload && !mc.isReserveLine() {
			mc.Annual = !mc.Annual
		}
	}
	mc.Flexible = w.maybe(model.Temoa2, 0.15) && !mc.trades()
	mc.Unlimited = mc.free && !mc.Storage && !mc.Reserve && w.maybe(model.Temoa3, 0.4)
	mc.Curtailable = w.chance(0.2) && !mc.Storage && !mc.Unlimited
	mc.Retirable = w.maybe(model.Temoa3, 0.35) && !mc.Unlimited
}

func (w *world) addLives(mc *machine, k model.Key) {
	lives := []float64{5, 7, 10, 15, 18, 30}
	life := oneOf(w.draft, lives...)
	// The two ways of a trade route must keep the same capacity, so their stock must age alike.
	if k.Vintage = model.AnyYear; mc.trades() && (mc.hasStock() || w.chance(0.8)) {
		w.add(model.Lifetime, k, 17)
		return
	}
	w.add(model.Lifetime, k, life)
	for _, k.Vintage = range mc.vintages {
		own := life
		if w.chance(0.15) {
			own = oneOf(w.draft, lives...)
			w.add(model.Lifetime, k, own)
		}
		if w.maybe(model.Temoa4, 0.15) && !mc.Unlimited {
			point := k
			for i, age := range []int{0, 3, int(own)} {
				point.Period = k.Vintage + age
				w.add(model.Survival, point, []float64{1, w.between(0.6, 1), 0}[i])
			}
		}
	}
}

// addEfficiencies mostly gives the vintages the same numbers, so that they can share their flows.
func (w *world) addEfficiencies(mc *machine, k model.Key) {
	alike := w.chance(0.7)
	for _, p := range mc.paths {
		k, efficiency := along(k, p), w.between(0.6, 1)
		for _, k.Vintage = range mc.vintages {
			if w.add(model.Efficiency, k, efficiency); !alike {
				efficiency = w.between(0.6, 1)
			}
		}
		if w.maybe(model.Temoa4, 0.1) && !mc.Annual {
			k.Vintage = oneOf(w.draft, model.AnyYear, mc.vintages[0])
			for k := range w.slices(k) {
				w.add(model.SliceEfficiency, k, w.between(0.7, 1))
			}
		}
	}
}

func (w *world) addCosts(mc *machine, k model.Key) {
	fixed, variable := oneOf(w.draft, 0, w.between(0, 0.5)), oneOf(w.draft, 0, w.between(0, 1), w.between(0, 2))
	k.Vintage = model.AnyYear
	if w.chance(0.4) {
		w.add(model.LoanLife, k, oneOf(w.draft, 4, 12.5, 20))
	}
	for _, k.Period = range w.m.Periods {
		w.add(model.VariableCost, k, mc.price*variable*w.between(0.5, 1.5))
		if !mc.free {
			w.add(model.FixedCost, k, mc.price*fixed)
		}
	}
	for _, k.Vintage = range mc.vintages {
		if k.Period = oneOf(w.draft, w.m.Periods...); w.chance(0.15) {
			w.add(model.VariableCost, k, mc.price*w.between(0, 2))
		}
		if k.Period = 0; !mc.free && k.Vintage >= w.m.Periods[0] {
			w.add(model.InvestmentCost, k, mc.price*w.between(2, 12))
			if w.chance(0.3) {
				w.add(model.LoanRate, k, oneOf(w.draft, 0, 0.12))
			}
		}
	}
}

// addRatings adds what a unit of capacity can do.
func (w *world) addRatings(mc *machine, k model.Key) {
	if w.chance(0.5) {
		w.add(model.CapacityToActivity, k, w.between(0.8, 2))
	}
	for _, t := range []model.Table{model.RampUp, model.RampDown} {
		if !mc.Annual && w.chance(0.1) {
			w.add(t, k, oneOf(w.draft, 0.005, 0.02, 0.1))
		}
	}
	for _, k.Vintage = range []int{model.AnyYear, oneOf(w.draft, mc.vintages...)} {
		if w.chance(0.22) {
			for k := range w.slices(k) {
				w.add(model.CapacityFactor, k, oneOf(w.draft, 0, 1.2, w.between(0.3, 1), w.between(0.3, 1), w.between(0.3, 1), w.between(0.3, 1)))
			}
		}
		if !mc.Reserve {
			continue
		}
		credit, derating := k, k
		for _, credit.Period = range w.m.Periods {
			if w.chance(0.8) {
				w.add(model.CapacityCredit, credit, w.between(0.4, 1))
			}
		}
		if derating.Season = oneOf(w.draft, w.m.Seasons...); w.maybe(model.Temoa4, 0.5) {
			w.add(model.ReserveDerate, derating, w.between(0.5, 1))
		}
	}
}

func (w *world) addMaterials(mc *machine, k model.Key) {
	if mc.trades() || !w.maybe(model.Temoa4, 0.25) {
		return
	}
	for _, k.Vintage = range mc.vintages {
		emission := k
		emission.Commodity = co2
		if w.chance(0.5) {
			w.add(model.RetirementOutput, along(k, model.Path{Output: scrap}), w.between(0.5, 2))
		}
		if w.chance(0.5) {
			w.add(model.RetirementEmission, emission, w.between(0.5, 2))
		}
		if k.Vintage >= w.m.Periods[0] && w.chance(0.7) {
			w.add(model.ConstructionInput, along(k, model.Path{Input: steel}), w.between(0.2, 1))
			w.add(model.ConstructionEmission, emission, w.between(0.2, 1))
		}
	}
}

func (w *world) addSplits(mc *machine, k model.Key) {
	var inputs, outputs []model.Path
	for _, p := range mc.paths {
		if in := (model.Path{Input: p.Input}); !slices.Contains(inputs, in) {
			inputs = append(inputs, in)
		}
		if out := (model.Path{Output: p.Output}); !slices.Contains(outputs, out) {
			outputs = append(outputs, out)
		}
	}
	inputTable, outputTable := model.InputShare, model.OutputShare
	if w.maybe(model.Temoa2, 0.35) {
		inputTable = model.YearlyInputShare
	}
	if w.maybe(model.Temoa4, 0.35) {
		outputTable = model.YearlyOutputShare
	}
	w.addSplit(inputTable, k, inputs)
	w.addSplit(outputTable, k, outputs)
}

// addSplit gives some ends of a machine a share, or all of them shares that sum to 1.
func (w *world) addSplit(t model.Table, k model.Key, ends []model.Path) {
	if len(ends) < 2 {
		return
	}
	for _, k.Period = range w.m.Periods {
		shares, total := w.shares(len(ends)), oneOf(w.draft, 1, 0.8, 0.5)
		normalise(shares, total)
		for i, end := range ends {
			if k.Bound = model.AtLeast; total < 1 && i == 0 {
				k.Bound = w.bound(model.AtLeast)
			}
			if total == 1 || w.chance(0.6) {
				w.add(t, along(k, end), shares[i])
			}
		}
	}
}

func (w *world) emits(mc *machine, pollutant string, factor float64) {
	for _, region := range mc.regions {
		for _, p := range mc.paths {
			k := model.Key{Region: region, Tech: mc.Name, Commodity: pollutant, Vintage: model.AnyYear}
			w.add(model.EmissionFactor, along(k, p), factor*w.between(0.7, 1))
		}
	}
}
