// Package solve finds proven optima of large programs with GLPK, by giving it
// only the part that matters and a basis near the answer.
//
// A pivot costs GLPK time in proportion to the number of rows, and most of an
// energy model describes plants that are never built. So columns that stand at
// zero are left out, with every row that they leave idle; the rest is solved;
// and the columns left out are priced, and let in if they would pay. Lazy rows
// are left out until they are broken. No optimum
// is claimed until the full program's residuals and reduced costs have been checked.
package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/ballast-energy/ballast/internal/solver/glpk"
	"github.com/ballast-energy/ballast/internal/solver/lp"
)

// sound is the most that any residual of a solution may be if it is to be
// taken at once; one that is still above acceptable after polishing is refused.
const sound, acceptable = 1e-7, 1e-5

// tolerances are GLPK's own, then those with which a solution is polished. GLPK measures reduced costs
// against the largest cost, so a backstop's can hide all others; only for them is the last one tighter.
var tolerances = [...]struct{ bound, cost float64 }{{}, {1e-9, 1e-9}, {1e-11, 1e-11}, {1e-11, 1e-13}}

// ErrInaccurate means that GLPK called a point optimal that did not pass the check.
var ErrInaccurate = errors.New("the solver could not reach an accurate optimum; look for numbers in the model that are very large or very small")

// Sound reports whether residuals are small enough to call a solution optimal at once.
func Sound(r lp.Residuals) bool { return max(r.Primal, r.Dual, r.Gap) <= sound }

// Task is a program, and what is known that helps to solve it.
type Task struct {
	*lp.Problem
	// Optional marks the columns that are worth leaving out while they are zero. It may be short.
	Optional []bool
	// Gradual lets in only a few of those at a time. It is for many slices, where each
	// brings many rows, and most cease to pay once the best are in.
	Gradual bool
	// Cuts, if set, adds to the Problem rows that x violates, and reports whether there were any.
	Cuts func(x []float64) bool
	// Search is set where the objective is only how far some rows are missed, and
	// no plan comes of it. Most costs are then 0, so that reduced costs have no
	// size to be measured against, and GLPK's word is taken for them.
	Search bool
	// Tick, if set, is called after each run of the simplex.
	Tick func()
}

// From solves the task from a vertex, or from nothing if start is nil. Only
// the start's Basis is needed, and it may be imperfect; its X and Frozen help.
// A start whose X misses some bounds should be optimal but for them.
func (t Task) From(ctx context.Context, start *lp.Solution) (*lp.Solution, error) {
	s := &sifter{Task: t, entries: t.ByColumn(), frozen: make([]bool, len(t.Cols))}
	if start != nil {
		s.at = &lp.Solution{Basis: start.Basis.Extended(t.Problem)}
		if start.X != nil {
			s.at.X = append(slices.Clone(start.X), make([]float64, len(t.Cols)-len(start.X))...)
		}
		s.options.Dual = s.at.X != nil && t.Misses(s.at.X) > lp.Feasibility
		s.freeze(start.Frozen)
	}
	s.dormant = t.Dormant(s.at)
	return s.run(ctx)
}

// sifter is the state of one solve.
type sifter struct {
	Task
	entries [][]lp.Entry
	// frozen marks the columns that are left out, and dormant the rows.
	frozen, dormant []bool
	at              *lp.Solution
	options         glpk.Options
	// strayed is set once the dual simplex has, after which the primal serves.
	strayed bool
}

// freeze leaves out the optional columns that stand at zero. Those that an
// earlier solve had to let in stay in, since a like question would need them again.
func (s *sifter) freeze(before []bool) {
	for j, optional := range s.Optional {
		idle := s.at.Basis.Cols[j] == lp.AtLower
		switch {
		case j < len(before):
			idle = before[j]
		case s.at.X != nil:
			idle = s.at.X[j] <= s.Cols[j].Lo+lp.Feasibility*lp.Feasibility
		}
		s.frozen[j] = optional && idle
	}
}

// run solves, and polishes until the residuals are sound. If they never are, it gives the best that is acceptable.
func (s *sifter) run(ctx context.Context) (*lp.Solution, error) {
	var best *lp.Solution
	var r lp.Residuals
	least := acceptable
	for polished, tolerance := range tolerances {
		if r.Primal > sound {
			s.options.BoundTolerance, s.options.Dual = tolerance.bound, true
		}
		if max(r.Dual, r.Gap) > sound {
			s.options.CostTolerance = tolerance.cost
		}
		sol, err := s.settle(ctx)
		if failed := err != nil || sol.Status != lp.Optimal; ctx.Err() != nil || failed && polished == 0 {
			return sol, cmp.Or(err, ctx.Err())
		} else if failed {
			break
		}
		if r, sol.Frozen = s.Verify(sol, s.entries), slices.Clone(s.frozen); s.Search {
			r.Dual, r.Gap = 0, 0
		}
		if Sound(r) {
			return sol, nil
		}
		if worst := max(r.Primal, r.Dual, r.Gap); worst <= least {
			best, least = sol, worst
		}
	}
	// Cuts added since would have no place in its basis.
	if best == nil || len(best.Y) != len(s.Rows) {
		return nil, fmt.Errorf("%w (residuals %+v)", ErrInaccurate, r)
	}
	return best, nil
}

// settle solves until no row or column has to be let in.
func (s *sifter) settle(ctx context.Context) (*lp.Solution, error) {
	for {
		if sol, settled, err := s.round(ctx); err != nil || settled {
			return sol, err
		}
	}
}

// round solves what is in, and reports whether nothing had to be let in after it.
func (s *sifter) round(ctx context.Context) (sol *lp.Solution, settled bool, err error) {
	reduction := lp.Reduce(s.Without(s.dormant), s.entries, s.frozen)
	if sol, err = s.solve(ctx, reduction); err != nil {
		return nil, false, err
	}
	if sol.Status == lp.Infeasible && slices.Contains(s.frozen, true) {
		clear(s.frozen)
		return sol, false, nil
	}
	s.options.Dual = false
	if sol.Status != lp.Optimal {
		return sol, !s.wake(sol), nil
	}
	before := sol.Basis
	if s.at != nil {
		before = s.at.Basis
	}
	if s.at = sol; s.wake(sol) || s.cut() {
		s.keepIdle(reduction, before)
		return sol, false, nil
	}
	more, err := s.release(ctx, reduction, before)
	return sol, !more, err
}

// wake lets in the lazy rows that an optimum breaks, or all of them if there is no bound without them. It reports whether there were any.
func (s *sifter) wake(sol *lp.Solution) (woken bool) {
	for i, dormant := range s.dormant {
		if dormant && (sol.Status == lp.Unbounded || sol.Status == lp.Optimal && s.Rows[i].Broken(sol.X)) {
			s.dormant[i], woken = false, true
		}
	}
	s.options.Dual = woken && sol.Status == lp.Optimal
	return woken
}

// cut adds violated rows. The basis is then optimal but for them.
func (s *sifter) cut() bool {
	if s.Cuts == nil || !s.Cuts(s.at.X) {
		return false
	}
	s.entries, s.at.Basis, s.options.Dual = s.ByColumn(), s.at.Basis.Extended(s.Problem), true
	return true
}

// solve runs the simplex on the small problem, and restores what it finds.
func (s *sifter) solve(ctx context.Context, r *lp.Reduction) (*lp.Solution, error) {
	if s.Tick != nil {
		defer s.Tick()
	}
	if r.Infeasible {
		return &lp.Solution{Status: lp.Infeasible}, ctx.Err()
	}
	small := r.Shrink(s.at)
	options := s.options
	if options == (glpk.Options{Dual: true}) {
		if !s.strayed {
			var sol *lp.Solution
			if sol, s.strayed = briefDual(ctx, small.Problem, small.Start); sol != nil {
				return small.Restore(sol), nil
			}
		}
		options.Dual = !s.strayed
	}
	sol, err := simplex(ctx, small.Problem, small.Start, options)
	if err != nil {
		return nil, err
	}
	return small.Restore(sol), nil
}
