package modeltest

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/ballast-energy/ballast/model"
)

// ScaledPollutant is the capped emission of a [Scaled] model.
const ScaledPollutant = "co2"

// Scaled returns a feasible one-region model with that many technologies (at
// least 20) and time slices, and seven periods. The same sizes give the same model.
//
// A tenth of the technologies are named "supply …" and sell a fuel at a variable
// cost. Four tenths are "plant …": thermal, weather-driven, firm and storage.
// The rest are "device …", five to a demand. A cap on CO₂ falls by 80%.
func Scaled(techs, slices int) *model.Model {
	const fewest = 20
	techs = max(techs, fewest)
	c := country{draft: newDraft(rand.New(rand.NewPCG(1, 1)), model.Temoa4), fuels: techs / 10}
	c.m.Name = fmt.Sprintf("%d technologies in %d slices", techs, slices)
	c.m.Regions, c.m.DiscountRate, c.m.DefaultLoanRate = []string{"Country"}, 0.05, 0.05
	c.m.Periods, c.m.HorizonEnd = []int{2020, 2025, 2030, 2035, 2040, 2045, 2050}, 2055
	c.divideYear(slices)
	c.declare(model.Source, nature)
	c.declare(model.Physical, power)
	c.declare(model.Pollutant, ScaledPollutant)
	for i := range c.fuels {
		c.addSupply(i)
	}
	for i := range techs * 4 / 10 {
		c.addPlant(i)
	}
	const rivals = 5
	devices := techs - len(c.m.Technologies)
	demands := devices / rivals
	for i := range demands {
		c.addDemand(i)
	}
	for i := range devices {
		c.addDevice(i, i%demands, i/demands%2 == 0)
	}
	for i, year := range c.m.Periods {
		start := 5 * float64(demands)
		c.put(model.EmissionLimit, model.Key{Commodity: ScaledPollutant, Period: year, Bound: model.AtMost}, start*(1-0.8*float64(i)/6))
	}
	return c.m
}

// country is a [Scaled] model being made.
type country struct {
	draft
	fuels int
}

func fuelName(i int) string    { return fmt.Sprint("fuel ", i+1) }
func serviceName(i int) string { return fmt.Sprint("service ", i+1) }

func (c country) put(t model.Table, k model.Key, value float64) {
	k.Region = c.m.Regions[0]
	c.add(t, k, value)
}

// divideYear makes at least four seasons where the number allows, and at most 24 times of day.
func (c country) divideYear(slices int) {
	times := max(1, min(24, slices/4))
	for slices%times != 0 {
		times--
	}
	for i := range slices / times {
		c.m.Seasons = append(c.m.Seasons, fmt.Sprint("season ", i+1))
	}
	for i := range times {
		c.m.Times = append(c.m.Times, model.TimeOfDay{Name: fmt.Sprint("time ", i+1), Hours: 24 / float64(times)})
	}
	for k := range c.slices(model.Key{}) {
		c.add(model.SliceShare, k, 1/float64(slices))
	}
}

// wave is between 0 and 1 in each slice, with a daily and a yearly cycle and some noise.
func (c country) wave() []float64 {
	day, year := c.between(0, 2*math.Pi), c.between(0, 2*math.Pi)
	values, times := make([]float64, c.m.Slices()), len(c.m.Times)
	for s := range values {
		hour, season := float64(s%times)/float64(times), float64(s/times)/float64(len(c.m.Seasons))
		values[s] = 0.5 + 0.3*math.Sin(day+2*math.Pi*hour) + 0.1*math.Sin(year+2*math.Pi*season) + c.between(-0.1, 0.1)
	}
	return values
}

func (c country) addSupply(i int) {
	name, price := fmt.Sprint("supply ", i+1), c.between(2, 6)
	c.declare(model.Physical, fuelName(i))
	c.m.Technologies = append(c.m.Technologies, model.Technology{Name: name, Sector: "supply", Resource: true, Unlimited: true})
	k := model.Key{Tech: name, Input: nature, Output: fuelName(i), Vintage: c.m.Periods[0]}
	c.put(model.Efficiency, k, 1)
	k.Commodity = ScaledPollutant
	c.put(model.EmissionFactor, k, c.between(0.3, 0.7))
	for _, year := range c.m.Periods {
		c.put(model.VariableCost, model.Key{Tech: name, Vintage: model.AnyYear, Period: year}, price)
		price *= c.between(1, 1.1)
	}
}

// addMachine adds a technology that can be built in every period, a little cheaper and better each time.
func (c country) addMachine(t model.Technology, input, output string, efficiency, cost, life float64) {
	c.m.Technologies = append(c.m.Technologies, t)
	c.put(model.Lifetime, model.Key{Tech: t.Name, Vintage: model.AnyYear}, life)
	learning := c.between(0.93, 1)
	for _, year := range c.m.Periods {
		c.put(model.Efficiency, model.Key{Tech: t.Name, Input: input, Output: output, Vintage: year}, efficiency)
		c.put(model.InvestmentCost, model.Key{Tech: t.Name, Vintage: year}, cost)
		c.put(model.FixedCost, model.Key{Tech: t.Name, Vintage: model.AnyYear, Period: year}, cost/50)
		if cost *= learning; input != nature {
			efficiency *= 1.01
		}
	}
}

func (c country) addPlant(i int) {
	t := model.Technology{Name: fmt.Sprint("plant ", i+1), Sector: "electricity"}
	switch i % 8 {
	case 0:
		t.Baseload = true
		c.addMachine(t, nature, power, 1, c.between(220, 300), 40)
	case 1, 2, 3:
		c.addMachine(t, nature, power, 1, c.between(60, 100), 25)
		factors := c.wave()
		for k, s := range c.slices(model.Key{Tech: t.Name, Vintage: model.AnyYear}) {
			c.put(model.CapacityFactor, k, 0.8*factors[s])
		}
	case 4:
		t.Storage = true
		c.addMachine(t, power, power, 0.85, c.between(20, 40), 15)
	default:
		c.addMachine(t, fuelName(i%c.fuels), power, c.between(0.4, 0.6), c.between(25, 60), 30)
	}
}

func (c country) addDemand(i int) {
	c.declare(model.EndUse, serviceName(i))
	level := c.between(8, 12)
	for _, year := range c.m.Periods {
		c.put(model.Demand, model.Key{Commodity: serviceName(i), Period: year}, level)
		level *= c.between(1, 1.06)
	}
	weights := c.wave()
	for s := range weights {
		weights[s] += 0.5
	}
	normalise(weights, 1)
	for k, s := range c.slices(model.Key{Commodity: serviceName(i), Period: model.AnyYear}) {
		c.put(model.DemandProfile, k, weights[s])
	}
}

func (c country) addDevice(i, demand int, electric bool) {
	t := model.Technology{Name: fmt.Sprint("device ", i+1), Sector: fmt.Sprint("sector ", demand%4+1)}
	if electric {
		c.addMachine(t, power, serviceName(demand), c.between(1, 2), c.between(25, 45), 15)
	} else {
		c.addMachine(t, fuelName(i%c.fuels), serviceName(demand), c.between(0.6, 0.9), c.between(10, 25), 15)
	}
}
