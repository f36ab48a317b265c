package hedge

import (
	"slices"

	"github.com/ballast-energy/ballast/internal/program"
	"github.com/ballast-energy/ballast/internal/solver/lp"
	"github.com/ballast-energy/ballast/uncertainty"
)

// Gradient is what a plan would pay extra for a change of 1 in each of some variables, as terms in the program's columns.
type Gradient [][]lp.Term

// Flat lists the parameters one series after another.
func (e Exposure) Flat() Gradient { return slices.Concat(e...) }

// GradientOf finds the gradient of a program's objective in an outlook's variables.
func GradientOf(p *program.Program, o *uncertainty.Outlook) Gradient {
	g := make(Gradient, len(o.Variables))
	for i, v := range o.Variables {
		g[i] = exposed(p, o.Groups[v.Group].Kind, v.Year, v.Costs, func(uncertainty.Cost) float64 { return 1 })
	}
	return g
}

// At is the gradient for one plan.
func (g Gradient) At(x []float64) []float64 {
	at := make([]float64, len(g))
	for v, terms := range g {
		at[v] = lp.Dot(terms, x)
	}
	return at
}

// Changed returns a copy of a program with its costs changed.
func (g Gradient) Changed(p *lp.Problem, changes []float64) *lp.Problem {
	p = p.Clone()
	for v, terms := range g {
		for _, t := range terms {
			p.Cols[t.Col].Cost += changes[v] * t.Coef
		}
	}
	return p
}
