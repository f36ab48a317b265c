package lp

import "math"

// Feasibility is how far a row may be missed, against 1 + the sizes of its terms. It is the simplex's own tolerance.
const Feasibility = 1e-7

// Residuals measure how far a solution is from being optimal, with no trust in the solver.
type Residuals struct {
	// Primal is the most by which a row or a bound is missed, against 1 + the sizes of its terms.
	Primal float64
	// Dual is the largest reduced cost or dual of the wrong sign, against the
	// sizes of its parts and a floor for columns that hardly have any.
	Dual float64
	// Gap is Σ |reduced cost| × distance from the bound that it points to, over
	// rows and columns, against the sizes of the objective's terms. It is the
	// objective less that of the dual.
	Gap float64
}

// CostFloor is the reduced cost below which a sign means nothing: a small
// share of the objective, spread over the size of a typical column.
func (p *Problem) CostFloor(x []float64) float64 {
	const share = 1e-4
	spent, moved := 0.0, 0.0
	for j, c := range p.Cols {
		spent, moved = spent+math.Abs(c.Cost*x[j]), moved+math.Abs(x[j])
	}
	return share * (1 + spent) / (1 + moved)
}

// Verify measures a solution. Entries is p.ByColumn().
func (p *Problem) Verify(s *Solution, entries [][]Entry) Residuals {
	return p.VerifyIn(make([]float64, len(p.Cols)), s, entries)
}

// VerifyIn is Verify for a caller that checks many solutions, and lends it one number a column to work in.
func (p *Problem) VerifyIn(sizes []float64, s *Solution, entries [][]Entry) Residuals {
	var r Residuals
	floor, spent := p.CostFloor(s.X), 1+math.Abs(p.Offset)
	for j, c := range p.Cols {
		d, size := ReducedCost(c.Cost, entries[j], s.Y)
		sizes[j], spent = size+floor, spent+math.Abs(c.Cost*s.X[j])
		r.add(s.X[j], math.Abs(s.X[j]), c.Lo, c.Hi, d, math.Abs(d)/sizes[j])
	}
	for i, row := range p.Rows {
		value, size, weight := 0.0, 0.0, 0.0
		for _, t := range row.Terms {
			part := t.Coef * s.X[t.Col]
			value, size = value+part, size+math.Abs(part)
			if w := math.Abs(t.Coef * s.Y[i]); w > weight*sizes[t.Col] {
				weight = w / sizes[t.Col]
			}
		}
		r.add(value, size, row.Lo, row.Hi, s.Y[i], weight)
	}
	r.Gap /= spent
	return r
}

// add measures one value between bounds, whose reduced cost or dual is d.
func (r *Residuals) add(value, size, lo, hi, d, relative float64) {
	r.Primal = max(r.Primal, (lo-value)/(1+size), (value-hi)/(1+size))
	bound := lo
	if d < 0 {
		bound = hi
	}
	if math.IsInf(bound, 0) {
		r.Dual = max(r.Dual, relative)
	} else {
		r.Gap += math.Abs(d * (value - bound))
	}
}

// Misses is the primal residual of x alone.
func (p *Problem) Misses(x []float64) float64 {
	var r Residuals
	for j, c := range p.Cols {
		r.add(x[j], math.Abs(x[j]), c.Lo, c.Hi, 0, 0)
	}
	for _, row := range p.Rows {
		value, size := 0.0, 0.0
		for _, t := range row.Terms {
			part := t.Coef * x[t.Col]
			value, size = value+part, size+math.Abs(part)
		}
		r.add(value, size, row.Lo, row.Hi, 0, 0)
	}
	return r.Primal
}
