package modeltest

import (
	"fmt"
	"slices"

	"github.com/ballast-energy/ballast/model"
)

// addFallback adds a technology that is always there and under no limit.
func (w *world) addFallback(name, input, output string, price float64) *machine {
	mc := w.newMachine(model.Technology{Name: name, Sector: "fallback", Annual: w.annual[output], Unlimited: w.maybe(model.Temoa3, 0.3)}, []string{input}, output)
	for _, region := range mc.regions {
		for _, vintage := range w.m.Periods {
			k := model.Key{Region: region, Tech: name, Vintage: vintage}
			w.add(model.Efficiency, along(k, mc.paths[0]), 1)
			for _, k.Period = range w.m.Periods {
				w.add(model.VariableCost, k, price*oneOf(w.draft, 1, 1.1))
			}
		}
	}
	w.m.Technologies = append(w.m.Technologies, mc.Technology)
	return mc
}

func (w *world) addFallbacks() {
	for _, service := range []string{warmth, travel} {
		w.addFallback("fallback "+service, nature, service, 30)
	}
	w.emits(w.addFallback("air capture", nature, vented, 20), co2, -1)
	w.emits(w.addFallback("flare", nature, vented, 5), co2, 1)
	if w.since(model.Temoa4) {
		w.addFallback("steelworks", nature, steel, 2)
		w.addFallback("landfill", scrap, vented, 1)
	}
}

func (w *world) addSupplies() {
	for i, fuel := range []string{gas, oil, oneOf(w.draft, gas, oil)} {
		mc := w.newMachine(model.Technology{Name: fmt.Sprint("supply ", i+1), Sector: "supply", Resource: true}, []string{nature}, fuel)
		mc.free = w.chance(0.7)
		w.install(mc)
	}
	blender := w.newMachine(model.Technology{Name: "blender", Sector: "supply"}, []string{gas, oil}, blend)
	if blender.free = w.chance(0.7); w.annual[blend] == w.annual[steel] && w.chance(0.3) {
		blender.paths = append(blender.paths, model.Path{Input: oil, Output: steel})
	}
	w.install(blender)
}

func (w *world) addPlants() {
	for i := range oneOf(w.draft, 2, 3) {
		t := model.Technology{Name: fmt.Sprint("plant ", i+1), Sector: "electricity", Reserve: w.chance(0.5), Baseload: w.chance(0.25)}
		inputs := oneOf(w.draft, []string{nature}, []string{gas}, []string{blend}, []string{gas, oil}, []string{gas, oil, blend})
		outputs := oneOf(w.draft, []string{power}, []string{power}, []string{power, heat}, []string{power, vented})
		mc := w.newMachine(t, inputs, outputs...)
		mc.free = w.chance(0.15)
		w.install(mc)
		if i == 0 && w.maybe(model.Temoa2, 0.3) {
			w.link(mc)
		}
	}
}

// link makes a plant drive a pump that runs in the same years, and whose output goes to a well.
func (w *world) link(driver *machine) {
	w.emits(driver, caught, -w.between(0.1, 0.5))
	w.addFallback("well", captured, vented, 0.2)
	const pump = "pump"
	w.m.Technologies = append(w.m.Technologies, model.Technology{Name: pump, Sector: "supply", Annual: w.maybe(model.Temoa4, 0.2)})
	for _, t := range []model.Table{model.Lifetime, model.ExistingCapacity, model.InvestmentCost} {
		for _, r := range w.m.Tables[t] {
			if r.Tech == driver.Name {
				r.Tech = pump
				w.m.Add(t, r)
			}
		}
	}
	for _, region := range driver.regions {
		for _, vintage := range driver.vintages {
			w.add(model.Efficiency, model.Key{Region: region, Tech: pump, Vintage: vintage, Input: nature, Output: captured}, 1)
		}
		w.add(model.LinkedTechnology, model.Key{Region: region, Tech: driver.Name, Commodity: caught, Other: pump}, 0)
	}
}

func (w *world) addStores() {
	if w.chance(0.25) {
		return
	}
	t := model.Technology{Name: "store", Sector: "electricity", Storage: true, SeasonalStorage: w.maybe(model.Temoa4, 0.5), Reserve: w.chance(0.3)}
	mc := w.newMachine(t, []string{power}, power)
	if !w.annual[gas] && w.chance(0.2) {
		mc.paths = append(mc.paths, model.Path{Input: gas, Output: power})
	}
	mc.free, mc.price = w.chance(0.2), 0.1
	w.install(mc)
	steps := slices.Clone(w.m.Seasons)
	if sequence := w.m.Tables[model.SeasonSequence]; t.SeasonalStorage && len(sequence) > 0 {
		steps = []string{sequence[0].Other, sequence[1].Other}
	}
	for _, region := range mc.regions {
		k := model.Key{Region: region, Tech: t.Name}
		if w.chance(0.7) {
			w.add(model.StorageDuration, k, oneOf(w.draft, 0.5, 2, 8, 200))
		}
		switch vintage := mc.vintages[len(mc.vintages)-1]; {
		case w.chance(0.6):
		case w.since(model.Temoa4):
			k.Season, k.Time, k.Bound = oneOf(w.draft, steps...), oneOf(w.draft, w.m.Times...).Name, w.bound()
			w.add(model.StorageLevel, k, w.between(0.1, 0.9))
		case !mc.hasStock():
			// A full start may overfill a shorter season, so the store takes no limit that has it built.
			k.Vintage, mc.forcible = vintage, false
			w.add(model.StorageStart, k, w.between(0, 0.9))
		}
	}
}

func (w *world) addDevices() {
	for _, service := range []string{warmth, travel} {
		for i := range oneOf(w.draft, 1, 2, 2) {
			t := model.Technology{Name: fmt.Sprint(service, " device ", i+1), Sector: "end use", Annual: w.chance(0.25)}
			t.Baseload, t.Reserve = !t.Annual && w.chance(0.08), w.maybe(model.Temoa4, 0.1)
			inputs := oneOf(w.draft, []string{power}, []string{power, blend}, []string{power, heat})
			if i > 0 {
				inputs = oneOf(w.draft, []string{power}, []string{heat}, []string{gas, oil}, []string{blend}, []string{steel})
			}
			outputs := oneOf(w.draft, []string{service}, []string{service}, []string{service}, []string{warmth, travel}, []string{service, vented})
			if t.Annual && !w.since(model.Temoa4) && slices.Contains(outputs, vented) {
				outputs = outputs[:1]
			}
			mc := w.newMachine(t, inputs, outputs...)
			mc.free = w.chance(0.25)
			w.install(mc)
		}
	}
}

func (w *world) addTrade() {
	if len(w.m.Regions) == 1 {
		return
	}
	for _, good := range []string{power, gas} {
		if w.chance(0.3) {
			continue
		}
		t := model.Technology{Name: good + " line", Sector: "trade", Reserve: good == power && w.chance(0.5)}
		mc := w.newMachine(t, []string{good}, good)
		mc.regions, mc.free, mc.price = []string{"North-South", "South-North"}, w.chance(0.3), 0.2
		w.install(mc)
	}
}
