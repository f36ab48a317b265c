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
		s.add(t.Col, k*t.Coef)
	}
}

func (s *Sum) add(col int, coef float64) {
	if coef != 0 {
		s.Terms = append(s.Terms, lp.Term{Col: col, Coef: coef})
	}
}

func (s Sum) times(k float64) Sum {
	out := Sum{Terms: make([]lp.Term, 0, len(s.Terms))}
	out.Plus(s, k)
	return out
}

// minus returns s − k × other.
func (s Sum) minus(other Sum, k float64) Sum {
	out := Sum{Terms: make([]lp.Term, 0, len(s.Terms)+len(other.Terms))}
	out.Plus(s, 1)
	out.Plus(other, -k)
	return out
}

func (s Sum) isZero() bool { return len(s.Terms) == 0 && s.Const == 0 }

func single(col int) Sum { return Sum{Terms: []lp.Term{{Col: col, Coef: 1}}} }
