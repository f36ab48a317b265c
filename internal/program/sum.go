package program

import "github.com/ballast-energy/ballast/internal/solver/lp"

// Sum is a constant plus multiples of columns. A column may appear more than once.
type Sum struct {
	Terms []lp.Term
	Const float64
}

// At is the sum's value in a solution.
func (s Sum) At(x []float64) float64 { return s.Const + lp.Dot(s.Terms, x) }

// Plus adds k times another sum.
func (s *Sum) Plus(other Sum, k float64) {
	if k == 0 {
		return
	}
	s.Const += k * other.Const
	for _, t := range other.Terms {
		s.Add(t.Col, k*t.Coef)
	}
}

// Add adds a multiple of a column.
func (s *Sum) Add(col int, coef float64) {
	if coef != 0 {
		s.Terms = append(s.Terms, lp.Term{Col: col, Coef: coef})
	}
}

// Times returns k × s, in terms of its own.
func (s Sum) Times(k float64) Sum {
	out := Sum{Terms: make([]lp.Term, 0, len(s.Terms))}
	out.Plus(s, k)
	return out
}

// Minus returns s − k × other.
func (s Sum) Minus(other Sum, k float64) Sum {
	out := Sum{Terms: make([]lp.Term, 0, len(s.Terms)+len(other.Terms))}
	out.Plus(s, 1)
	out.Plus(other, -k)
	return out
}

// IsZero reports whether the sum has neither terms nor a constant.
func (s Sum) IsZero() bool { return len(s.Terms) == 0 && s.Const == 0 }

// Single is one column.
func Single(col int) Sum { return Sum{Terms: []lp.Term{{Col: col, Coef: 1}}} }
