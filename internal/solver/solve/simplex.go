package solve

import (
	"context"
	"errors"
	"fmt"

	"github.com/ballast-energy/ballast/internal/solver/glpk"
	"github.com/ballast-energy/ballast/internal/solver/lp"
)

// A run of the simplex may take patience pivots for each row and column, and
// leastPatience in any case. Real solves take under one for each; GLPK can go
// round in circles for ever, above all under tight tolerances.
const patience, leastPatience = 3, 2000

// A few broken rows take the dual simplex a few pivots: under dualPatience, and one for every dualShare rows.
const dualPatience, dualShare = 500, 40

// briefDual runs the dual simplex from a start. It reports that it strayed if that takes long, as it does
// where a backstop's cost is so large that GLPK takes all others for ties. It gives nil unless it reached an end.
func briefDual(ctx context.Context, p *lp.Problem, start *lp.Solution) (sol *lp.Solution, strayed bool) {
	if start == nil || !start.Basis.Whole() {
		return nil, false
	}
	sol, err := glpk.Solve(ctx, p, &start.Basis, glpk.Options{Dual: true, PivotLimit: dualPatience + len(p.Rows)/dualShare})
	if err != nil || sol.Status == lp.Stopped {
		return nil, err == nil
	}
	return sol, false
}

// simplex runs GLPK from a start, which may be nil. If that fails it tries the
// start mended, then GLPK's own start, then the dual simplex from nothing.
// Under tight tolerances it only polishes, and so gives up sooner.
func simplex(ctx context.Context, p *lp.Problem, start *lp.Solution, o glpk.Options) (sol *lp.Solution, err error) {
	o.PivotLimit = leastPatience + patience*(len(p.Rows)+len(p.Cols))
	polishing := o.BoundTolerance > 0 || o.CostTolerance > 0
	if polishing {
		o.PivotLimit = leastPatience + len(p.Rows)/4
	}
	ends := func(from *lp.Basis) bool {
		if sol, err = glpk.Solve(ctx, p, from, o); err == nil && sol.Status == lp.Stopped {
			sol, err = nil, fmt.Errorf("%w: no end after %d pivots", glpk.ErrNumerical, o.PivotLimit)
		}
		return err == nil || ctx.Err() != nil || polishing && errors.Is(err, glpk.ErrNumerical)
	}
	if start != nil {
		if start.Basis.Whole() && ends(&start.Basis) {
			return sol, err
		}
		if p.Repair(start.Basis, start.X); ends(&start.Basis) {
			return sol, err
		}
	}
	if o.Dual = false; !ends(nil) {
		o.Dual = true
		ends(new(lp.Basis{}.Extended(p)))
	}
	return sol, err
}
