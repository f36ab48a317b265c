// Package solve finds proven optima of large programs with GLPK, by giving it
// only the part that matters and a basis near the answer.
//
// A pivot costs GLPK time in proportion to the number of rows, and most of an
// energy model describes plants that are never built. So columns that stand at
// zero are left out, with every row that they leave idle; the rest is solved;
// and the columns left out are priced, and let in if they would pay. No optimum
// is claimed until the full program's residuals and reduced costs have been checked.
package solve

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"syscall"

	"github.com/ballast-energy/ballast/internal/glpk"
	"github.com/ballast-energy/ballast/internal/lp"
)

const (
	// pays is the share of its parts by which a reduced cost must be negative to let a column in.
	pays = 1e-9
	// sound is the most that any residual of a solution may be if it is to be
	// taken at once; one that is still above acceptable after polishing is refused.
	sound, acceptable = 1e-7, 1e-5
)

// tolerances are GLPK's own, then those with which a solution is polished.
var tolerances = [...]float64{0, 1e-9, 1e-11}

// ErrInaccurate means that GLPK called a point optimal that did not pass the check.
var ErrInaccurate = errors.New("the solver could not reach an accurate optimum; look for numbers in the model that are very large or very small")

// Sound reports whether residuals are small enough to call a solution optimal at once.
func Sound(r lp.Residuals) bool { return max(r.Primal, r.Dual, r.Gap) <= sound }

// Task is a program, and what is known that helps to solve it.
type Task struct {
	*lp.Problem
	// Optional marks the columns that are worth leaving out while they are zero. It may be short.
	Optional []bool
	// Cuts, if set, adds to the Problem rows that x violates, and reports whether there were any.
	Cuts func(x []float64) bool
	// Tick, if set, is called after each run of the simplex.
	Tick func()
}

var Work float64
var Trace = os.Getenv("TRACE") != ""

// From solves the task from a vertex, or from nothing if start is nil. Only
// the start's Basis is needed, and it may be imperfect; its X helps. A start
// that misses some bounds should be optimal but for them.
func (t Task) From(ctx context.Context, start *lp.Solution) (*lp.Solution, error) {
	s := &sifter{Task: t, entries: t.ByColumn(), frozen: make([]bool, len(t.Cols))}
	if start != nil {
		s.at = &lp.Solution{Basis: start.Basis.Extended(t.Problem)}
		if start.X != nil {
			s.at.X = append(slices.Clone(start.X), make([]float64, len(t.Cols)-len(start.X))...)
		}
		s.options.Dual = s.at.X == nil || t.Misses(s.at.X) > lp.Feasibility
		if s.freeze(); start.Frozen != nil && Env("KEEP", 1) > 0 {
			copy(s.frozen, start.Frozen)
		}
	}
	return s.run(ctx)
}

// sifter is the state of one solve.
type sifter struct {
	Task
	entries [][]lp.Entry
	frozen  []bool
	at      *lp.Solution
	options glpk.Options
	pivots  int
}

func (s *sifter) freeze() {
	for j, optional := range s.Optional {
		idle := s.at.Basis.Cols[j] == lp.AtLower
		if s.at.X != nil {
			idle = s.at.X[j] <= s.Cols[j].Lo+lp.Feasibility*lp.Feasibility
		}
		s.frozen[j] = optional && idle
	}
}

func (s *sifter) run(ctx context.Context) (*lp.Solution, error) {
	for polished := 0; ; {
		reduction := lp.Reduce(s.Problem, s.entries, s.frozen)
		sol, err := s.solve(ctx, reduction)
		if err != nil {
			return nil, err
		}
		if s.Tick != nil {
			s.Tick()
		}
		s.pivots += sol.Pivots
		s.options.Dual, sol.Pivots = false, s.pivots
		if sol.Status == lp.Infeasible && slices.Contains(s.frozen, true) {
			clear(s.frozen)
			continue
		}
		if sol.Status != lp.Optimal {
			return sol, nil
		}
		if s.at = sol; s.cut() || s.release() {
			continue
		}
		sol.Frozen = s.frozen
		r := s.Verify(sol, s.entries)
		worst := max(r.Primal, r.Dual, r.Gap)
		if Trace {
			fmt.Fprintf(os.Stderr, "  residuals %+v\n", r)
		}
		if polished++; worst <= sound || polished == len(tolerances) && worst <= acceptable {
			return sol, nil
		}
		if polished == len(tolerances) {
			return nil, fmt.Errorf("%w (residuals %+v)", ErrInaccurate, r)
		}
		s.options.Tolerance, s.options.Dual = tolerances[polished], r.Primal > r.Dual
	}
}

// cut adds violated rows. The basis is then optimal but for them.
func (s *sifter) cut() bool {
	if s.Cuts == nil || !s.Cuts(s.at.X) {
		return false
	}
	s.entries, s.at.Basis, s.options.Dual = s.ByColumn(), s.at.Basis.Extended(s.Problem), true
	return true
}

// release lets in the frozen columns that would pay, and reports whether there were any.
func (s *sifter) release() bool {
	found, floor := false, s.CostFloor(s.at.X)
	for j, frozen := range s.frozen {
		if !frozen {
			continue
		}
		if d, size := lp.ReducedCost(s.Cols[j].Cost, s.entries[j], s.at.Y); d < -pays*(size+floor) {
			s.frozen[j], found = false, true
		}
	}
	return found
}

// solve runs the simplex on the small problem, and restores what it finds.
func (s *sifter) solve(ctx context.Context, r *lp.Reduction) (*lp.Solution, error) {
	if r.Infeasible {
		return &lp.Solution{Status: lp.Infeasible}, ctx.Err()
	}
	t0 := cpu()
	var start *lp.Solution
	var basis *lp.Basis
	if s.at != nil {
		start = &lp.Solution{}
		start.Basis, start.X = r.Start(s.at.Basis, s.at.X)
		if basis = &start.Basis; !basis.Whole() {
			r.Small.Repair(*basis, start.X)
		}
	}
	sub := lp.Substitute(r.Small, basis)
	if start != nil {
		if start.Basis = sub.Start(); start.X != nil {
			start.X = lp.Pick(start.X, sub.Cols)
		}
	}
	t1 := cpu()
	sol, err := simplex(ctx, sub.Small, start, s.options)
	if err != nil {
		return nil, err
	}
	Work += float64(len(sub.Rows)*(sol.Pivots+150)) * 35e-9
	if Trace {
		nz := 0
		for _, row := range sub.Small.Rows {
			nz += len(row.Terms)
		}
		fmt.Fprintf(os.Stderr, "  %dx%d -> %dx%d nz %d dual=%v pivots=%d obj=%.3f st=%d sub %.0f glpk %.0f\n", len(r.Rows), len(r.Cols), len(sub.Rows), len(sub.Cols), nz, s.options.Dual, sol.Pivots, sol.Objective, sol.Status, t1-t0, cpu()-t1)
	}
	return r.Restore(sub.Restore(sol)), nil
}

func cpu() float64 {
	var r syscall.Rusage
	syscall.Getrusage(0, &r)
	return float64(r.Utime.Nano()+r.Stime.Nano()) / 1e6
}

func Env(name string, v float64) float64 {
	if f, err := strconv.ParseFloat(os.Getenv(name), 64); err == nil {
		return f
	}
	return v
}

func init() { lp.MostFill = int(Env("FILL", 12)) }

// simplex runs GLPK from a start, mending it if need be. If that fails, it starts from nothing.
func simplex(ctx context.Context, p *lp.Problem, start *lp.Solution, o glpk.Options) (*lp.Solution, error) {
	if start != nil {
		sol, err := (*lp.Solution)(nil), glpk.ErrBasis
		if start.Basis.Whole() {
			sol, err = glpk.Solve(ctx, p, &start.Basis, o)
		}
		if errors.Is(err, glpk.ErrBasis) {
			if Trace {
				fmt.Fprintln(os.Stderr, "  REPAIR", start.Basis.Whole())
			}
			p.Repair(start.Basis, start.X)
			sol, err = glpk.Solve(ctx, p, &start.Basis, o)
		}
		if !errors.Is(err, glpk.ErrBasis) && !errors.Is(err, glpk.ErrNumerical) {
			return sol, err
		}
		if Trace {
			fmt.Fprintln(os.Stderr, "  COLD", err)
		}
	}
	o.Dual = false
	sol, err := glpk.Solve(ctx, p, nil, o)
	if errors.Is(err, glpk.ErrBasis) || errors.Is(err, glpk.ErrNumerical) {
		slack := lp.Basis{}.Extended(p)
		o.Dual = true
		return glpk.Solve(ctx, p, &slack, o)
	}
	return sol, err
}
