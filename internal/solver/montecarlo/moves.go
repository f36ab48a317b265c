package montecarlo

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/ballast-energy/ballast/internal/solver/glpk"
	"github.com/ballast-energy/ballast/internal/solver/lp"
	"github.com/ballast-energy/ballast/internal/solver/solve"
)

const (
	// mostAdded is how many moves are let in at once. Many that seem to pay do so only until a better one is in.
	mostAdded = 8
	// pays is the share of its parts by which a reduced cost must point the right way, and breaks that by which a bound must be missed.
	pays, breaks = 1e-9, 1e-9
)

// errLacking means that the moves do not reach a draw's optimum.
var errLacking = errors.New("montecarlo: a move or a limit is lacking")

// moves is the small program in which GLPK solves the draws. Few of a part's variables ever leave the plan's vertex, such
// as one fuel for another: they are its columns. Its rows are the bounds of the basic variables that have stood in their way.
// Both are let in when a draw's check, on the whole part, finds them lacking.
type moves struct {
	*tableau
	small lp.Problem
	basis lp.Basis
	// movers are the variables of its columns, with their effects, and limits the places of its rows.
	movers, limits []int
	effects        [][]lp.Term
	// moving is by variable, and rowOf by place: the row of small, plus 1.
	moving []bool
	rowOf  []int

	// These are the draw in hand.
	solution      lp.Solution
	shifts, costs []float64
	status        lp.Status
}

func newMoves(t *tableau) *moves {
	return &moves{
		tableau: t, moving: make([]bool, len(t.at)), rowOf: make([]int, len(t.Rows)), shifts: make([]float64, len(t.Rows)),
		solution: lp.Solution{X: make([]float64, len(t.Cols)), Y: make([]float64, len(t.Rows))},
	}
}

// run solves the draws from one on. It stops at one that it cannot solve, or once the small program is no longer small, and returns that draw.
func (m *moves) run(ctx context.Context, b *batch, k int) int {
	for k < len(b.costs) && m.entriesUsed() <= m.size {
		err := glpk.With(ctx, &m.small, func(s *glpk.Solver) error {
			m.basis = m.basis.Extended(&m.small)
			err := s.SetBasis(&m.basis)
			for ; k < len(b.costs) && err == nil; k++ {
				if err := m.solve(s, b, k); err != nil {
					return err
				}
				b.record(k, m.solution.X)
			}
			return err
		})
		if err != nil && (!errors.Is(err, errLacking) || !m.grow(b.drawn)) {
			m.basis = lp.Basis{}
			break
		}
	}
	return k
}

func (m *moves) entriesUsed() (n int) {
	for _, row := range m.small.Rows {
		n += len(row.Terms)
	}
	return n
}

// solve finds the best of the moves for a draw, and checks that on the whole part.
func (m *moves) solve(s *glpk.Solver, b *batch, k int) error {
	b.price(k)
	x, y := m.solution.X, m.solution.Y
	copy(y, m.duals)
	for r, rises := range b.rises {
		addTerms(y, rises[k], m.dualRises[r])
	}
	m.costs = m.costs[:0]
	for _, v := range m.movers {
		cost, _ := m.reducedCost(v, b.drawn, y)
		m.costs = append(m.costs, cost)
	}
	copy(x, m.at)
	clear(m.shifts)
	if m.status = lp.Optimal; len(m.movers) > 0 {
		if err := s.SetCosts(m.costs); err != nil {
			return err
		}
		best, err := s.Solve(glpk.Options{PivotLimit: 10 * (len(m.movers) + len(m.limits))})
		if err != nil {
			return err
		}
		copy(m.basis.Cols, best.Basis.Cols)
		copy(m.basis.Rows, best.Basis.Rows)
		if m.status = best.Status; m.status != lp.Optimal {
			return errLacking
		}
		m.apply(best)
	}
	if !solve.Sound(b.drawn.VerifyIn(b.prices, &m.solution, m.entries)) {
		return errLacking
	}
	return nil
}

// apply turns a solution of the small program into one of the part.
func (m *moves) apply(best *lp.Solution) {
	x := m.solution.X
	for j, step := range best.X {
		if step == 0 {
			continue
		}
		if addTerms(m.shifts, step, m.effects[j]); m.movers[j] < len(x) {
			x[m.movers[j]] += step
		}
	}
	for place, shift := range m.shifts {
		if v := m.inverse.Basic[place]; v < len(x) {
			x[v] += shift
		}
	}
	for i, dual := range best.Y {
		if dual != 0 {
			addTerms(m.solution.Y, dual, m.byPlace[m.limits[i]])
		}
	}
}

// grow lets in what the draw in hand lacks, and reports whether it found any.
func (m *moves) grow(drawn *lp.Problem) bool {
	before := len(m.limits) + len(m.movers)
	switch m.status {
	case lp.Unbounded:
		for _, effect := range m.effects {
			for _, t := range effect {
				m.addLimit(t.Col)
			}
		}
	case lp.Optimal:
		if m.addBroken(); len(m.limits)+len(m.movers) == before {
			m.addPaying(drawn)
		}
	default:
	}
	return len(m.limits)+len(m.movers) > before
}

// addBroken lets in the bounds that the draw's solution breaks most.
func (m *moves) addBroken() {
	var broken []lp.Term
	for place, shift := range m.shifts {
		lo, hi := m.bounds(m.inverse.Basic[place])
		if miss := max(lo-shift, shift-hi); miss > breaks*(1+math.Abs(shift)) && m.rowOf[place] == 0 {
			broken = append(broken, lp.Term{Col: place, Coef: miss / math.Abs(shift)})
		}
	}
	for _, t := range largest(broken) {
		m.addLimit(t.Col)
	}
}

// addPaying lets in the moves that would pay most at the draw's duals.
func (m *moves) addPaying(drawn *lp.Problem) {
	var paying []lp.Term
	floor := drawn.CostFloor(m.solution.X)
	for v := range m.at {
		if m.basic[v] || m.moving[v] {
			continue
		}
		cost, size := m.reducedCost(v, drawn, m.solution.Y)
		if lo, hi := m.bounds(v); math.Abs(cost) > pays*(size+floor) && (cost < 0 && hi > breaks || cost > 0 && lo < -breaks*(1+math.Abs(m.at[v]))) {
			paying = append(paying, lp.Term{Col: v, Coef: math.Abs(cost) / (size + floor)})
		}
	}
	for _, t := range largest(paying) {
		cost, _ := m.reducedCost(t.Col, drawn, m.solution.Y)
		m.addMover(t.Col, -math.Copysign(1, cost))
	}
}

func largest(terms []lp.Term) []lp.Term {
	slices.SortStableFunc(terms, func(a, b lp.Term) int { return cmp.Compare(b.Coef, a.Coef) })
	return terms[:min(len(terms), mostAdded)]
}

// addMover lets a variable move in a direction, and lets in the first bound that it meets.
func (m *moves) addMover(v int, direction float64) {
	lo, hi := m.bounds(v)
	col, effect := m.small.AddCol(0, 0, hi), m.effect(v)
	if m.basis = m.basis.Extended(&m.small); direction < 0 {
		m.small.Cols[col], m.basis.Cols[col] = lp.Column{Lo: lo}, lp.AtUpper
	}
	m.moving[v], m.movers, m.effects = true, append(m.movers, v), append(m.effects, effect)
	first, soonest := -1, lp.Inf
	for _, t := range effect {
		if row := m.rowOf[t.Col]; row > 0 {
			m.small.AddToRow(row-1, col, t.Coef)
		}
		down, up := m.bounds(m.inverse.Basic[t.Col])
		if step := max(down/(direction*t.Coef), up/(direction*t.Coef)); step < soonest {
			first, soonest = t.Col, step
		}
	}
	if first >= 0 {
		m.addLimit(first)
	}
}

func (m *moves) addLimit(place int) {
	if m.rowOf[place] > 0 {
		return
	}
	var terms []lp.Term
	for col, effect := range m.effects {
		if i, found := slices.BinarySearchFunc(effect, place, func(t lp.Term, place int) int { return t.Col - place }); found {
			terms = append(terms, lp.Term{Col: col, Coef: effect[i].Coef})
		}
	}
	lo, hi := m.bounds(m.inverse.Basic[place])
	m.rowOf[place], m.limits = m.small.AddRow(terms, lo, hi)+1, append(m.limits, place)
}
