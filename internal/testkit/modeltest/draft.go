// Package modeltest generates models for tests and benchmarks.
package modeltest

import (
	"iter"
	"math/rand/v2"

	"github.com/ballast-energy/ballast/model"
)

const (
	nature = "nature"
	power  = "power"
)

// draft is a model being made, and the dice that make it.
type draft struct {
	m    *model.Model
	dice *rand.Rand
}

func newDraft(dice *rand.Rand, c model.Convention) draft {
	return draft{&model.Model{Convention: c}, dice}
}

func (d draft) chance(p float64) bool { return d.dice.Float64() < p }

func (d draft) between(lo, hi float64) float64 { return lo + (hi-lo)*d.dice.Float64() }

func oneOf[T any](d draft, choices ...T) T { return choices[d.dice.IntN(len(choices))] }

func (d draft) add(t model.Table, k model.Key, value float64) {
	d.m.Add(t, model.Row{Key: k, Value: value})
}

func (d draft) declare(kind model.CommodityKind, names ...string) {
	for _, name := range names {
		d.m.Commodities = append(d.m.Commodities, model.Commodity{Name: name, Kind: kind})
	}
}

// slices yields k in each slice, with the slice's number.
func (d draft) slices(k model.Key) iter.Seq2[model.Key, int] {
	return func(yield func(model.Key, int) bool) {
		for s := range d.m.Slices() {
			if k.Season, k.Time = d.m.Slice(s); !yield(k, s) {
				return
			}
		}
	}
}

func normalise(weights []float64, total float64) {
	sum := 0.0
	for _, w := range weights {
		sum += w
	}
	for i := range weights {
		weights[i] *= total / sum
	}
}
