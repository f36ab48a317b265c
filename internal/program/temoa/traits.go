package temoa

import (
	"fmt"
	"slices"

	"github.com/ballast-energy/ballast/model"
)

// traits are how a plant runs, whatever the period.
type traits struct {
	// capacityFactor is by slice, and sliceEfficiency by path and slice; see factor.
	capacityFactor  []float64
	sliceEfficiency [][]float64
	emits           []emitter
	// kind is the same for plants that have the same paths and traits.
	kind int
}

// emitter is a pollutant with its factor on each path.
type emitter struct {
	pollutant string
	factors   []float64
}

func (t *traits) efficiencyVaries() bool {
	return slices.ContainsFunc(t.sliceEfficiency, func(bySlice []float64) bool { return bySlice != nil })
}

type traitReader struct {
	*builder
	pollutants map[site][]string
	kinds      map[string]int
}

func (b *builder) newTraitReader() traitReader {
	r := traitReader{b, map[site][]string{}, map[string]int{}}
	for _, row := range b.index.Rows(model.EmissionFactor) {
		if s := (site{row.Region, row.Tech}); row.Value != 0 && !slices.Contains(r.pollutants[s], row.Commodity) {
			r.pollutants[s] = append(r.pollutants[s], row.Commodity)
		}
	}
	return r
}

func (r traitReader) of(p *plant) traits {
	t := traits{sliceEfficiency: make([][]float64, len(p.Paths))}
	if r.lists(model.CapacityFactor, p.site) {
		t.capacityFactor = r.bySlice(model.CapacityFactor, p.Key(), 1)
	}
	pathKey := func(i int, commodity string) model.Key {
		k := p.Key()
		k.Input, k.Output, k.Commodity = p.Paths[i].Input, p.Paths[i].Output, commodity
		return k
	}
	if r.lists(model.SliceEfficiency, p.site) && !isAnnual(p.Tech) {
		for i := range p.Paths {
			t.sliceEfficiency[i] = r.bySlice(model.SliceEfficiency, pathKey(i, ""), 1)
		}
	}
	for _, pollutant := range r.pollutants[p.site] {
		factors := make([]float64, len(p.Paths))
		for i := range factors {
			factors[i] = r.index.Value(model.EmissionFactor, pathKey(i, pollutant), 0)
		}
		if slices.ContainsFunc(factors, func(f float64) bool { return f != 0 }) {
			t.emits = append(t.emits, emitter{pollutant, factors})
		}
	}
	signature := fmt.Sprint(p.Paths, t.capacityFactor, t.sliceEfficiency, t.emits)
	if _, ok := r.kinds[signature]; !ok {
		r.kinds[signature] = len(r.kinds)
	}
	t.kind = r.kinds[signature]
	return t
}

// isAnnual reports whether a technology has one flow a period. A store never has.
func isAnnual(t *model.Technology) bool { return t.Annual && !t.Storage }

// curtailmentEmits reports whether what a plant could have made and did not counts as emitted.
func (b *builder) curtailmentEmits(p *plant) bool {
	return b.rules.UnusedOutputEmits && p.Tech.Curtailable && !p.Tech.Annual && !p.Tech.Storage && len(p.emits) > 0
}
