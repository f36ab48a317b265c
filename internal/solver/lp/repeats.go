package lp

import "math"

// dropRepeats takes out each one-sided row that another, in the same columns, implies.
func (s *substitution) dropRepeats() {
	kept := map[uint64]int{}
	for i, row := range s.rows {
		if len(row.Terms) == 0 || math.IsInf(row.Lo, 0) == math.IsInf(row.Hi, 0) {
			continue
		}
		key := uint64(len(row.Terms))
		for _, t := range row.Terms {
			key = key*0x9e3779b97f4a7c15 + uint64(t.Col)
		}
		k, met := kept[key]
		switch {
		case !met:
			kept[key] = i
		case s.implies(k, i):
			s.drop(i, k)
		case s.implies(i, k):
			s.drop(k, i)
			kept[key] = i
		}
	}
}

// atMost is a one-sided row as sign × Σ terms ≤ bound.
func (r Row) atMost() (sign, bound float64) {
	if math.IsInf(r.Hi, 0) {
		return -1, -r.Lo
	}
	return 1, r.Hi
}

// implies reports whether row a leaves row b nothing to ask: they have the
// same columns, none negative, and some multiple of a is at least b term by
// term, with a bound that is no larger.
func (s *substitution) implies(a, b int) bool {
	strong, weak := s.rows[a], s.rows[b]
	if len(strong.Terms) != len(weak.Terms) {
		return false
	}
	strongSign, strongBound := strong.atMost()
	weakSign, weakBound := weak.atMost()
	least, most := 0.0, Inf
	// need narrows the multiples k for which k × x ≥ y.
	need := func(x, y float64) {
		switch {
		case x > 0:
			least = max(least, y/x)
		case x < 0:
			most = min(most, y/x)
		case y > 0:
			most = -1
		}
	}
	for k, t := range strong.Terms {
		if t.Col != weak.Terms[k].Col || s.full.Cols[t.Col].Lo < 0 {
			return false
		}
		need(strongSign*t.Coef, weakSign*weak.Terms[k].Coef)
	}
	need(-strongBound, -weakBound)
	return least <= most*(1+coincide)
}

// drop takes out a row that another implies. If it binds in the start, the other does so in its place.
func (s *substitution) drop(row, by int) {
	if s.basis != nil && s.basis.Rows[row] != Basic {
		if s.basis.Rows[by] != Basic {
			return
		}
		s.basis.Rows[by] = AtLower
	}
	s.rowGone[row] = true
}
