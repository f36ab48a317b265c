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

	"github.com/ballast-energy/ballast/internal/solver/glpk"
	"github.com/ballast-energy/ballast/internal/solver/hedge"
	"github.com/ballast-energy/ballast/internal/solver/lp"
	"github.com/ballast-energy/ballast/internal/solver/solve"
	"github.com/ballast-energy/ballast/uncertainty"
)

// Held is a plan that is ready for draws. It does not change.
type Held struct {
	// certain is the nominal cost of all that no draw can move.
	certain float64
	// settled is the exposure of all that no draw can move, by series and parameter.
	settled [][]float64
	parts   []*part
}

// part is a program of its own whose costs are uncertain.
type part struct {
	*lp.Problem
	entries [][]lp.Entry
	basis   lp.Basis
	risks   []risk
}

// risk is a parameter's exposure within a part.
type risk struct {
	series, parameter int
	terms             []lp.Term
}

// New takes apart a program whose decisions are fixed, given its optimum at nominal costs.
func New(p *lp.Problem, nominal *lp.Solution, exposure hedge.Exposure) *Held {
	small := lp.Reduce(p, p.ByColumn(), nil).Shrink(nominal)
	blocks := small.Problem.Split()
	parts, h := make([]*part, len(blocks.Parts)), &Held{certain: nominal.Objective, settled: make([][]float64, len(exposure))}
	for i, series := range exposure {
		h.settled[i] = make([]float64, len(series))
		for v, terms := range series {
			terms, h.settled[i][v] = small.Carry(terms)
			for _, t := range terms {
				of := blocks.PartOf[t.Col]
				if b := blocks.Parts[of]; parts[of] == nil {
					parts[of] = newPart(b, small.Start)
					h.parts, h.certain = append(h.parts, parts[of]), h.certain-b.Problem.Objective(lp.Pick(small.Start.X, b.Cols))
				}
				parts[of].expose(i, v, lp.Term{Col: blocks.Local[t.Col], Coef: t.Coef})
			}
		}
	}
	return h
}

func newPart(b lp.Block, whole *lp.Solution) *part {
	p := &part{Problem: b.Problem, entries: b.Problem.ByColumn(), basis: whole.Basis.Pick(b.Cols, b.Rows)}
	p.Repair(p.basis, lp.Pick(whole.X, b.Cols))
	return p
}

func (p *part) expose(series, parameter int, t lp.Term) {
	if n := len(p.risks); n == 0 || p.risks[n-1].series != series || p.risks[n-1].parameter != parameter {
		p.risks = append(p.risks, risk{series: series, parameter: parameter})
	}
	last := &p.risks[len(p.risks)-1]
	last.terms = append(last.terms, t)
}

// Run fills costs with the plan's total costs under the draws from first on.
// Sample has each series' draws. The result depends on nothing but the arguments.
func (h *Held) Run(ctx context.Context, sample []uncertainty.Draws, first int, costs []float64) error {
	for k := range costs {
		costs[k] = h.certain
		for i, series := range h.settled {
			for v, exposure := range series {
				if exposure != 0 {
					costs[k] += sample[i].At(first+k, v) * exposure
				}
			}
		}
	}
	for _, p := range h.parts {
		if err := p.run(ctx, sample, first, costs); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// errDoubt means that a warm solve did not end in a checked optimum.
var errDoubt = errors.New("montecarlo: unchecked optimum")

// run adds the part's cost in each draw. A draw in doubt is solved from nothing, and the rest start again from the plan.
func (p *part) run(ctx context.Context, sample []uncertainty.Draws, first int, costs []float64) error {
	drawn, prices := p.Clone(), make([]float64, len(p.Cols))
	for k := 0; k < len(costs); k++ {
		err := glpk.With(ctx, p.Problem, func(s *glpk.Solver) error {
			err := s.SetBasis(&p.basis)
			for ; k < len(costs) && err == nil; k++ {
				p.price(drawn, prices, sample, first+k)
				sol, err := p.warm(s, drawn, prices)
				if err != nil {
					return err
				}
				costs[k] += drawn.Objective(sol.X)
			}
			return err
		})
		if err == nil || ctx.Err() != nil {
			return err
		}
		p.price(drawn, prices, sample, first+k)
		sol, err := solve.Task{Problem: drawn}.From(ctx, nil)
		if err == nil && sol.Status != lp.Optimal {
			err = solve.ErrInaccurate
		}
		if err != nil {
			return fmt.Errorf("draw %d: %w", first+k+1, err)
		}
		costs[k] += sol.Objective
	}
	return nil
}

// price sets the costs of a draw, in a copy of the part and in a list.
func (p *part) price(drawn *lp.Problem, prices []float64, sample []uncertainty.Draws, draw int) {
	for j, c := range p.Cols {
		prices[j] = c.Cost
	}
	for _, r := range p.risks {
		share := sample[r.series].At(draw, r.parameter)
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
