// Package montecarlo runs a held plan again under many draws of the costs.
//
// With its capacities held, a program falls apart: usually into its periods,
// unless a row such as a resource limit ties them. Each part is a small
// program that GLPK keeps loaded, and solves from the last draw's basis.
package montecarlo

import (
	"context"
	"errors"
	"fmt"

	"gonum.org/v1/gonum/floats"

	"github.com/ballast-energy/ballast/internal/solver/glpk"
	"github.com/ballast-energy/ballast/internal/solver/hedge"
	"github.com/ballast-energy/ballast/internal/solver/lp"
	"github.com/ballast-energy/ballast/internal/solver/solve"
)

// Held is a plan that is ready for draws. It does not change.
type Held struct {
	// certain is the nominal cost of all that no draw can move.
	certain float64
	// settled is the gradient of all that no draw can move.
	settled []float64
	// floor is each variable's lowest change. The parts' costs are at that.
	floor []float64
	parts []*part
}

// Changes fills a list with a variable's changes in the draws from first on.
type Changes func(variable, first int, changes []float64)

// part is a program of its own whose costs are uncertain.
type part struct {
	*lp.Problem
	entries [][]lp.Entry
	basis   lp.Basis
	risks   []risk
}

// risk is a variable's gradient within a part.
type risk struct {
	variable int
	terms    []lp.Term
}

// New takes apart a program whose decisions are fixed, given its optimum at nominal costs.
// Floor has each variable's lowest change, and is nil if that is 0.
func New(p *lp.Problem, nominal *lp.Solution, gradient hedge.Gradient, floor []float64) *Held {
	if floor == nil {
		floor = make([]float64, len(gradient))
	}
	// A reduction is exact for costs that rise from those that it saw.
	p = gradient.Changed(p, floor)
	small := lp.Reduce(p, p.ByColumn(), nil).Shrink(nominal)
	blocks := small.Problem.Split()
	parts, h := make([]*part, len(blocks.Parts)), &Held{certain: small.Problem.Objective(small.Start.X), settled: make([]float64, len(gradient)), floor: floor}
	for v, terms := range gradient {
		terms, h.settled[v] = small.Carry(terms)
		for _, t := range terms {
			of := blocks.PartOf[t.Col]
			if b := blocks.Parts[of]; parts[of] == nil {
				parts[of] = newPart(b, small.Start)
				h.parts, h.certain = append(h.parts, parts[of]), h.certain-b.Problem.Objective(lp.Pick(small.Start.X, b.Cols))
			}
			parts[of].expose(v, lp.Term{Col: blocks.Local[t.Col], Coef: t.Coef})
		}
	}
	return h
}

func newPart(b lp.Block, whole *lp.Solution) *part {
	p := &part{Problem: b.Problem, entries: b.Problem.ByColumn(), basis: whole.Basis.Pick(b.Cols, b.Rows)}
	p.Repair(p.basis, lp.Pick(whole.X, b.Cols))
	return p
}

func (p *part) expose(variable int, t lp.Term) {
	if n := len(p.risks); n == 0 || p.risks[n-1].variable != variable {
		p.risks = append(p.risks, risk{variable: variable})
	}
	last := &p.risks[len(p.risks)-1]
	last.terms = append(last.terms, t)
}

// Run fills costs with the plan's total costs under the draws from first on, and returns
// the sum of its gradients in those draws. The result depends on nothing but the arguments.
func (h *Held) Run(ctx context.Context, changes Changes, first int, costs []float64) ([]float64, error) {
	rises := func(v int) []float64 {
		list := make([]float64, len(costs))
		changes(v, first, list)
		floats.AddConst(-h.floor[v], list)
		return list
	}
	for k := range costs {
		costs[k] = h.certain
	}
	gradient := make([]float64, len(h.settled))
	for v, exposure := range h.settled {
		if exposure != 0 {
			floats.AddScaled(costs, exposure, rises(v))
			gradient[v] = exposure * float64(len(costs))
		}
	}
	for _, p := range h.parts {
		b := &batch{part: p, first: first, costs: costs, gradient: gradient}
		for _, r := range p.risks {
			b.rises = append(b.rises, rises(r.variable))
		}
		if err := b.run(ctx); err != nil {
			return nil, err
		}
	}
	return gradient, ctx.Err()
}

// batch is one part under some draws.
type batch struct {
	*part
	first int
	// rises are over the floor, by risk and then by draw.
	rises           [][]float64
	costs, gradient []float64
}

// record adds a draw's optimum.
func (p *batch) record(k int, drawn *lp.Problem, x []float64) {
	p.costs[k] += drawn.Objective(x)
	for _, r := range p.risks {
		p.gradient[r.variable] += lp.Dot(r.terms, x)
	}
}

// errDoubt means that a warm solve did not end in a checked optimum.
var errDoubt = errors.New("montecarlo: unchecked optimum")

// run adds the part's cost in each draw. A draw in doubt is solved from nothing, and the rest start again from the plan.
func (p *batch) run(ctx context.Context) error {
	costs := p.costs
	drawn, prices := p.Clone(), make([]float64, len(p.Cols))
	for k := 0; k < len(costs); k++ {
		err := glpk.With(ctx, p.Problem, func(s *glpk.Solver) error {
			err := s.SetBasis(&p.basis)
			for ; k < len(costs) && err == nil; k++ {
				p.price(drawn, prices, k)
				sol, err := p.warm(s, drawn, prices)
				if err != nil {
					return err
				}
				p.record(k, drawn, sol.X)
			}
			return err
		})
		if err == nil || ctx.Err() != nil {
			return err
		}
		p.price(drawn, prices, k)
		sol, err := solve.Task{Problem: drawn}.From(ctx, nil)
		if err == nil && sol.Status != lp.Optimal {
			err = solve.ErrInaccurate
		}
		if err != nil {
			return fmt.Errorf("draw %d: %w", p.first+k+1, err)
		}
		p.record(k, drawn, sol.X)
	}
	return nil
}

// price sets the costs of a draw, in a copy of the part and in a list.
func (p *batch) price(drawn *lp.Problem, prices []float64, draw int) {
	for j, c := range p.Cols {
		prices[j] = c.Cost
	}
	for i, r := range p.risks {
		share := p.rises[i][draw]
		for _, t := range r.terms {
			prices[t.Col] += share * t.Coef
		}
	}
	for j, price := range prices {
		drawn.Cols[j].Cost = price
	}
}

// warm solves a draw from the last one's basis. Its limit on pivots is about what a solve from nothing takes.
// It writes over the prices.
func (p *part) warm(s *glpk.Solver, drawn *lp.Problem, prices []float64) (*lp.Solution, error) {
	if err := s.SetCosts(prices); err != nil {
		return nil, err
	}
	sol, err := s.Solve(glpk.Options{PivotLimit: len(p.Rows) + len(p.Cols)})
	if err == nil && (sol.Status != lp.Optimal || !solve.Sound(drawn.VerifyIn(prices, sol, p.entries))) {
		return nil, errDoubt
	}
	return sol, err
}
