package modeltest

import (
	"math"
	"math/rand/v2"

	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/uncertainty"
)

// ScaledRanges makes every fuel price and investment cost of a [Scaled] model uncertain.
func ScaledRanges() *uncertainty.Inputs {
	return &uncertainty.Inputs{
		Categories: []uncertainty.Category{
			{Name: "Fuels", Kind: uncertainty.Fuel, Ranges: map[int]float64{2020: 0.3, 2050: 0.8}, Autocorrelation: new(0.5)},
			{Name: "Plants", Kind: uncertainty.Investment, Ranges: map[int]float64{2020: 0.1, 2050: 0.5}, Autocorrelation: new(0.8)},
			{Name: "Devices", Kind: uncertainty.Investment, Ranges: map[int]float64{2020: 0.2}, Autocorrelation: new(1.0)},
		},
		Members: []uncertainty.Member{
			{Category: "Fuels", Technology: "supply *"}, {Category: "Plants", Technology: "plant *"}, {Category: "Devices", Technology: "device *"},
		},
	}
}

// RandomRanges makes all of a model's costs uncertain, with every kind of autocorrelation, in random order.
// Half of them may also fall.
func RandomRanges(seed uint64, m *model.Model) (*uncertainty.Set, error) {
	random, shapes := rand.New(rand.NewPCG(seed, 2)), rand.New(rand.NewPCG(seed, 3))
	in := &uncertainty.Inputs{}
	for _, t := range m.Technologies {
		for _, kind := range []uncertainty.Kind{uncertainty.Investment, uncertainty.Fuel} {
			c := uncertainty.Category{
				Name: t.Name + " " + string(kind), Kind: kind, Ranges: map[int]float64{m.Periods[0]: 2 * random.Float64()},
				Autocorrelation: new(math.Min(1, float64(random.IntN(5))*0.3)), MoveTogether: random.IntN(4) == 0,
			}
			if shapes.IntN(2) == 0 {
				c.Falls, c.Distribution = map[int]float64{m.Periods[0]: 0.9 * shapes.Float64()}, uncertainty.Distributions()[shapes.IntN(2)]
			}
			in.Futures = append(in.Futures, uncertainty.FutureChange{Future: "Random", Category: c.Name, Change: uncertainty.Change{Share: 2*shapes.Float64() - 0.9}})
			in.Categories, in.Members = append(in.Categories, c), append(in.Members, uncertainty.Member{Category: c.Name, Technology: t.Name})
		}
	}
	set, _, err := uncertainty.Resolve(m, in)
	if err != nil {
		return nil, err
	}
	random.Shuffle(len(set.Series), func(i, j int) { set.Series[i], set.Series[j] = set.Series[j], set.Series[i] })
	return set, nil
}
