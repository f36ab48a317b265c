// Package toy is a model for tests, small enough to work its ranges out by hand.
package toy

import "github.com/ballast-energy/ballast/model"

// Model has the periods 2020, 2030 and 2040, and in each region given (or in one, "R"):
//
//	technology    investment       fuel
//	gas import    –                4, 5, 8
//	oil import    –                10, 10, 10
//	waste import  –                −2, −2, −2
//	gas plant     900, 900, 900    3, and 1 more for each decade of the vintage
//	solar farm    1000, 800, 500   –
//	solar roof    2000, 0, 1000    –
//	wind farm     –, 1500, 1200    –   (it has a cost for 2020 too, but no process)
//
// Each further region's costs are twice those of the one before.
func Model(regions ...string) *model.Model {
	if len(regions) == 0 {
		regions = []string{"R"}
	}
	m := &model.Model{Name: "Toy", Regions: regions, Periods: []int{2020, 2030, 2040}, HorizonEnd: 2050}
	for _, name := range []string{"gas import", "oil import", "waste import", "gas plant", "solar farm", "solar roof", "wind farm"} {
		m.Technologies = append(m.Technologies, model.Technology{Name: name})
	}
	scale := 1.0
	for _, name := range regions {
		r := region{m, name, scale}
		r.supply("gas import", "gas", 4, 5, 8)
		r.supply("oil import", "oil", 10, 10, 10)
		r.supply("waste import", "waste", -2, -2, -2)
		r.plant("gas plant", "gas", 2020, 900, 900, 900)
		r.plant("solar farm", "nature", 2020, 1000, 800, 500)
		r.plant("solar roof", "nature", 2020, 2000, 0, 1000)
		r.plant("wind farm", "nature", 2030, 1700, 1500, 1200)
		for i, vintage := range m.Periods {
			for _, period := range m.Periods[i:] {
				r.cost(model.VariableCost, model.Key{Tech: "gas plant", Vintage: vintage, Period: period}, float64(3+i))
			}
		}
		scale *= 2
	}
	return m
}

type region struct {
	*model.Model
	name  string
	scale float64
}

func (r region) cost(t model.Table, k model.Key, value float64) {
	k.Region = r.name
	r.Add(t, model.Row{Key: k, Value: value * r.scale})
}

func (r region) process(technology, input, output string, vintage int) {
	r.Add(model.Efficiency, model.Row{Key: model.Key{Region: r.name, Tech: technology, Input: input, Output: output, Vintage: vintage}, Value: 1})
}

func (r region) supply(technology, fuel string, prices ...float64) {
	r.process(technology, "nature", fuel, r.Periods[0])
	for i, period := range r.Periods {
		r.cost(model.VariableCost, model.Key{Tech: technology, Vintage: r.Periods[0], Period: period}, prices[i])
	}
}

func (r region) plant(technology, input string, from int, costs ...float64) {
	for i, vintage := range r.Periods {
		if vintage >= from {
			r.process(technology, input, "electricity", vintage)
		}
		r.cost(model.InvestmentCost, model.Key{Tech: technology, Vintage: vintage}, costs[i])
	}
}
