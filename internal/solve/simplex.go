package solve

import (
	"context"
	"fmt"

	"github.com/ballast-energy/ballast/internal/glpk"
	"github.com/ballast-energy/ballast/internal/lp"
)

// patience is the most pivots for each row and column. Real solves take fewer
// than one; a simplex that passes this is going round in circles.
const patience = 50

// simplex runs GLPK from a start, which may be nil. If that fails it tries the
// start mended, then GLPK's own start, then the dual simplex from nothing.
func simplex(ctx context.Context, p *lp.Problem, start *lp.Solution, o glpk.Options) (sol *lp.Solution, err error) {
	o.PivotLimit = patience * (len(p.Rows) + len(p.Cols) + 1)
	ends := func(from *lp.Basis) bool {
		if sol, err = glpk.Solve(ctx, p, from, o); err == nil && sol.Status == lp.Stopped {
			sol, err = nil, fmt.Errorf("%w: no end after %d pivots", glpk.ErrNumerical, o.PivotLimit)
		}
		return err == nil || ctx.Err() != nil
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
