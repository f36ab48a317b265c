package lp

import "math"

// scalingPasses is where further geometric passes stop narrowing the spread on real models.
const scalingPasses = 4

// Scaling returns factors for the rows and columns that bring the coefficients
// near 1: geometric means, then each column's largest to 1. They are powers of
// two, so that scaling adds no rounding.
func (p *Problem) Scaling() (rows, cols []float64) {
	rows, cols = make([]float64, len(p.Rows)), make([]float64, len(p.Cols))
	least, most := make([]float64, len(cols)), make([]float64, len(cols))
	for j := range cols {
		cols[j] = 1
	}
	for pass := 1; pass <= scalingPasses; pass++ {
		for j := range cols {
			least[j], most[j] = Inf, 0
		}
		for i, r := range p.Rows {
			rows[i] = rowFactor(r.Terms, cols)
			for _, t := range r.Terms {
				a := math.Abs(t.Coef) * rows[i]
				if a < least[t.Col] {
					least[t.Col] = a
				}
				if a > most[t.Col] {
					most[t.Col] = a
				}
			}
		}
		for j := range cols {
			switch {
			case most[j] == 0:
			case pass == scalingPasses:
				cols[j] = powerOfTwo(1 / most[j])
			default:
				cols[j] = 1 / math.Sqrt(least[j]*most[j])
			}
		}
	}
	return rows, cols
}

func rowFactor(terms []Term, cols []float64) float64 {
	least, most := Inf, 0.0
	for _, t := range terms {
		a := math.Abs(t.Coef) * cols[t.Col]
		if a < least {
			least = a
		}
		if a > most {
			most = a
		}
	}
	if most == 0 {
		return 1
	}
	return powerOfTwo(1 / math.Sqrt(least*most))
}

func powerOfTwo(v float64) float64 {
	_, exponent := math.Frexp(v * math.Sqrt2)
	return math.Ldexp(0.5, exponent)
}
