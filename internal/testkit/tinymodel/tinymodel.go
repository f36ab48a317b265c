// Package tinymodel gives tests an energy system small enough to solve on paper.
//
// An island needs 10 units of power a year for two periods of ten years, with
// no discounting. Plants last 20 years. A unit of power costs 1 + 4 a year from
// a gas plant (capital and fuel) and 6 from wind, so the naive plan burns gas.
// At worst gas costs 1 + 6 and wind 6.6, so the worst-case plan builds wind.
package tinymodel

import (
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/uncertainty"
)

// The model's names.
const (
	Region    = "Island"
	GasSupply = "Gas supply"
	GasPlant  = "Gas plant"
	Wind      = "Wind farm"
	Gas       = "gas"
	Power     = "power"
	CO2       = "co2"
)

// What the model and its ranges come to.
const (
	NaiveCost     = 10 * 20 * 5
	WorstCaseCost = 10 * 20 * 6.6
	Parameters    = 4
)

// Model returns a new copy of the model.
func Model() *model.Model {
	const nature = "nature"
	m := &model.Model{
		Name: "Tiny island", Convention: model.Temoa4,
		Regions: []string{Region}, PastYears: []int{2010}, Periods: []int{2020, 2030}, HorizonEnd: 2040,
		Seasons: []string{"year"}, Times: []model.TimeOfDay{{Name: "day", Hours: 12}, {Name: "night", Hours: 12}},
		Technologies: []model.Technology{
			{Name: GasSupply, Sector: "supply", Resource: true, Unlimited: true},
			{Name: GasPlant, Sector: "electricity"},
			{Name: Wind, Sector: "electricity"},
		},
		Commodities: []model.Commodity{
			{Name: nature, Kind: model.Source}, {Name: Gas, Kind: model.Physical},
			{Name: Power, Kind: model.EndUse}, {Name: CO2, Kind: model.Pollutant},
		},
	}
	for _, t := range m.Times {
		m.Add(model.SliceShare, model.Row{Key: model.Key{Season: "year", Time: t.Name}, Value: 0.5})
	}
	Add(m, model.Efficiency, model.Key{Tech: GasSupply, Input: nature, Output: Gas, Vintage: 2020}, 1)
	Add(m, model.EmissionFactor, model.Key{Tech: GasPlant, Commodity: CO2, Input: Gas, Output: Power, Vintage: model.AnyYear}, 1)
	for _, tech := range []string{GasSupply, GasPlant, Wind} {
		Add(m, model.Lifetime, model.Key{Tech: tech, Vintage: model.AnyYear}, 20)
	}
	for _, year := range m.Periods {
		Add(m, model.Demand, model.Key{Commodity: Power, Period: year}, 10)
		Add(m, model.VariableCost, model.Key{Tech: GasSupply, Vintage: model.AnyYear, Period: year}, 2)
		Add(m, model.Efficiency, model.Key{Tech: GasPlant, Input: Gas, Output: Power, Vintage: year}, 0.5)
		Add(m, model.Efficiency, model.Key{Tech: Wind, Input: nature, Output: Power, Vintage: year}, 1)
		Add(m, model.InvestmentCost, model.Key{Tech: GasPlant, Vintage: year}, 20)
		Add(m, model.InvestmentCost, model.Key{Tech: Wind, Vintage: year}, 120)
	}
	return m
}

// Add adds a row in the model's region.
func Add(m *model.Model, t model.Table, k model.Key, value float64) {
	k.Region = Region
	m.Add(t, model.Row{Key: k, Value: value})
}

// AddOldGasPlant adds capacity built in 2010, which runs in the first period alone.
func AddOldGasPlant(m *model.Model, capacity float64) {
	Add(m, model.Efficiency, model.Key{Tech: GasPlant, Input: Gas, Output: Power, Vintage: 2010}, 0.5)
	Add(m, model.ExistingCapacity, model.Key{Tech: GasPlant, Vintage: 2010}, capacity)
}

// Ranges returns a new copy of the ranges: gas may cost 50% more, and wind farms 10%.
func Ranges() *uncertainty.Inputs {
	return &uncertainty.Inputs{
		Categories: []uncertainty.Category{
			{Name: "Gas", Kind: uncertainty.Fuel, Ranges: map[int]float64{2020: 0.5}, Autocorrelation: new(0.5)},
			{Name: "Wind", Kind: uncertainty.Investment, Ranges: map[int]float64{2020: 0.1}, Autocorrelation: new(1.0)},
		},
		Members: []uncertainty.Member{{Category: "Gas", Technology: GasSupply}, {Category: "Wind", Technology: Wind}},
	}
}
