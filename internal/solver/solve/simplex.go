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

// simplex runs GLPK from a start, which may be nil. If that fails it tries the
// start mended, then GLPK's own start, then the dual simplex from nothing.
// Under tight tolerances it only polishes, and so gives up sooner.
func simplex(ctx context.Context, p *lp.Problem, start *lp.Solution, o glpk.Options) (sol *lp.Solution, err error) {
	o.PivotLimit = leastPatience + patience*(len(p.Rows)+len(p.Cols))
	polishing := o.BoundTolerance > 0 || o.CostTolerance > 0
	if polishing {
		o.PivotLimit = leastPatience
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
