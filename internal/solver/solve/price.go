package solve

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/ballast-energy/ballast/internal/solver/glpk"
	"github.com/ballast-energy/ballast/internal/solver/lp"
)

const (
	// pays is the share of its parts by which a reduced cost must be negative to let a column in.
	pays = 1e-9
	// gradualGrowth is the entries that a gradual task lets in at once, for each row that it has.
	gradualGrowth = 0.15
	// rounding is the relative gap within which a row's sum is at its bound.
	rounding = 1e-12
)

// idle is the part of a program that was left out and stands at zero: the
// frozen columns, the flows that they leave no room for, and the rows among
// those alone. Each column costs its own cost less its worth to the other rows.
//
// Its duals are not unique, so that a frozen column can look as if it pays when
// it does not. Solving it settles that. It falls into many small blocks, such
// as a store or a chain of fuels that is not used, where pivots are cheap.
type idle struct {
	lp.Problem
	// cols and rows give the numbers in the whole.
	cols, rows []int
}

func (s *sifter) idle(r *lp.Reduction) *idle {
	local, x := make([]int, len(s.Cols)), s.at.X
	for _, j := range r.Cols {
		local[j] = -1
	}
	d := &idle{}
	for j, c := range s.Cols {
		if local[j] < 0 || x[j] != c.Lo || c.Lo == c.Hi {
			local[j] = -1
			continue
		}
		most := lp.Inf
		if s.frozen[j] {
			most = 1 // any size shows whether it pays
		}
		local[j], d.cols = d.AddCol(0, 0, most), append(d.cols, j)
	}
	outer := make([]float64, len(s.Rows))
	copy(outer, s.at.Y)
	for i, row := range s.Rows {
		if slices.ContainsFunc(row.Terms, func(t lp.Term) bool { return local[t.Col] < 0 && s.Cols[t.Col].Lo != s.Cols[t.Col].Hi }) {
			continue
		}
		value, among := lp.Dot(row.Terms, x), lp.Row{Lo: -lp.Inf, Hi: lp.Inf}
		near := rounding * math.Abs(value)
		if value <= row.Lo+near {
			among.Lo = 0
		}
		if value >= row.Hi-near {
			among.Hi = 0
		}
		if among.Lo != 0 && among.Hi != 0 {
			continue
		}
		among.Terms = make([]lp.Term, 0, len(row.Terms))
		for _, t := range row.Terms {
			if local[t.Col] >= 0 {
				among.Terms = append(among.Terms, lp.Term{Col: local[t.Col], Coef: t.Coef})
			}
		}
		d.Rows, d.rows, outer[i] = append(d.Rows, among), append(d.rows, i), 0
	}
	for k, j := range d.cols {
		d.Cols[k].Cost, _ = lp.ReducedCost(s.Cols[j].Cost, s.entries[j], outer)
	}
	return d
}

// keepIdle gives the idle part back the places that it had before this round, from which it is soonest solved again.
func (s *sifter) keepIdle(r *lp.Reduction, before lp.Basis) {
	if !slices.Contains(s.frozen, true) {
		return
	}
	d := s.idle(r)
	for _, j := range d.cols {
		s.at.Basis.Cols[j] = before.Cols[j]
	}
	for _, i := range d.rows {
		if i < len(before.Rows) {
			s.at.Basis.Rows[i] = before.Rows[i]
		}
	}
}

// release lets in the frozen columns that would pay, and reports whether there were any.
// Before is the basis from which this round began.
func (s *sifter) release(ctx context.Context, r *lp.Reduction, before lp.Basis) (bool, error) {
	if !slices.Contains(s.frozen, true) {
		return false, nil
	}
	floor := s.CostFloor(s.at.X)
	seemsToPay := func(j int) bool {
		if !s.frozen[j] {
			return false
		}
		d, size := lp.ReducedCost(s.Cols[j].Cost, s.entries[j], s.at.Y)
		return d < -pays*(size+floor)
	}
	var offers []offer
	d := s.idle(r)
	for _, b := range d.Split().Parts {
		cols, rows := lp.Pick(d.cols, b.Cols), lp.Pick(d.rows, b.Rows)
		if !slices.ContainsFunc(cols, seemsToPay) {
			continue
		}
		sol, err := simplex(ctx, b.Problem, &lp.Solution{Basis: before.Pick(cols, rows)}, glpk.Options{CostTolerance: s.options.CostTolerance})
		if ctx.Err() != nil {
			return false, ctx.Err()
		}
		// A block that cannot be solved is judged by the duals that it has.
		solved := err == nil && sol.Status == lp.Optimal
		if solved {
			s.adopt(sol, cols, rows)
		}
		if !slices.ContainsFunc(cols, seemsToPay) {
			continue
		}
		var o offer
		for k, j := range cols {
			if s.frozen[j] && (seemsToPay(j) || solved && sol.X[k] > lp.Feasibility) {
				cost, size := lp.ReducedCost(s.Cols[j].Cost, s.entries[j], s.at.Y)
				o.cols, o.gain, o.entries = append(o.cols, j), max(o.gain, -cost/(size+floor)), o.entries+len(s.entries[j])
			}
		}
		offers = append(offers, o)
	}
	s.accept(offers, len(r.Rows))
	return len(offers) > 0, nil
}

// offer is the frozen columns of a block that would pay, by what share of their parts, and their number of entries.
type offer struct {
	cols    []int
	gain    float64
	entries int
}

// accept lets in the offers or, for a gradual task, the best of them.
func (s *sifter) accept(offers []offer, rows int) {
	slices.SortStableFunc(offers, func(a, b offer) int { return cmp.Compare(b.gain, a.gain) })
	room := gradualGrowth * float64(rows)
	for _, o := range offers {
		for _, j := range o.cols {
			s.frozen[j] = false
		}
		if room -= float64(o.entries); s.Gradual && room < 0 {
			return
		}
	}
}

// adopt takes a block's duals and basis. Its values stay at zero, where that basis is a vertex too.
func (s *sifter) adopt(block *lp.Solution, cols, rows []int) {
	for k, j := range cols {
		if s.at.Basis.Cols[j] = lp.AtLower; block.Basis.Cols[k] == lp.Basic {
			s.at.Basis.Cols[j] = lp.Basic
		}
	}
	for k, i := range rows {
		s.at.Y[i], s.at.Basis.Rows[i] = block.Y[k], block.Basis.Rows[k]
	}
}
