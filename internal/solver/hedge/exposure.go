package hedge

import (
	"math"

	"github.com/ballast-energy/ballast/internal/program"
	"github.com/ballast-energy/ballast/internal/solver/lp"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/uncertainty"
)

// Exposure is what a plan would pay extra at each parameter's worst case, by
// series and then by parameter, as terms in the program's columns.
type Exposure [][][]lp.Term

// Expose finds the exposure of a program to a set of ranges.
func Expose(p *program.Program, set *uncertainty.Set) Exposure {
	e := make(Exposure, len(set.Series))
	for i, series := range set.Series {
		e[i] = make([][]lp.Term, len(series.Parameters))
		for v, parameter := range series.Parameters {
			var sum program.Sum
			counted := map[*program.Sum]bool{}
			for _, c := range parameter.Costs {
				key, perUnit := model.Key{Region: c.Region, Tech: c.Technology, Vintage: c.Vintage}, p.Investment
				if series.Kind == uncertainty.Fuel {
					key.Period, perUnit = parameter.Year, p.Variable
				}
				if s := perUnit[key]; s != nil && !counted[s] {
					counted[s] = true
					sum.Plus(*s, c.Range*math.Abs(c.Nominal))
				}
			}
			e[i][v] = lp.Merge(sum.Terms)
		}
	}
	return e
}

// At is the exposure of one plan.
func (e Exposure) At(x []float64) [][]float64 {
	at := make([][]float64, len(e))
	for i, series := range e {
		at[i] = make([]float64, len(series))
		for v, terms := range series {
			at[i][v] = max(lp.Dot(terms, x), 0)
		}
	}
	return at
}
