package lp

import "slices"

// Shrunk is a reduction with its pass-through columns substituted too: the problem that a solver is given.
type Shrunk struct {
	Problem *Problem
	// Start is the start that was given, carried over, or nil.
	Start *Solution

	reduction    *Reduction
	substitution *substitution
}

// Shrink makes the smallest problem that it can, around a start in the full one, which may be nil and needs only its Basis.
func (r *Reduction) Shrink(start *Solution) *Shrunk {
	if start == nil {
		s := substitute(r.Small, nil)
		return &Shrunk{s.small, nil, r, s}
	}
	basis, x := r.start(start.Basis, start.X)
	if !basis.Whole() {
		r.Small.Repair(basis, x)
	}
	s := substitute(r.Small, &basis)
	if x != nil {
		x = Pick(x, s.keptCols)
	}
	return &Shrunk{s.small, &Solution{X: x, Basis: basis.Pick(s.keptCols, s.keptRows)}, r, s}
}

// Restore turns a solution of the shrunk problem into one of the full problem.
// If it was optimal, only frozen columns can have a negative reduced cost.
func (s *Shrunk) Restore(small *Solution) *Solution {
	return s.reduction.restore(s.substitution.restore(small))
}

// Carry writes a sum of the full problem's columns in those of the shrunk one.
func (s *Shrunk) Carry(terms []Term) (carried []Term, constant float64) {
	var coefs []float64
	for _, t := range terms {
		k, kept := slices.BinarySearch(s.reduction.Cols, t.Col)
		if !kept {
			constant += t.Coef * s.reduction.lo[t.Col]
			continue
		}
		if coefs == nil {
			coefs = make([]float64, len(s.reduction.Cols))
		}
		coefs[k] += t.Coef
	}
	if coefs == nil {
		return nil, constant
	}
	constant += s.substitution.fold(coefs)
	for j, k := range s.substitution.keptCols {
		if coefs[k] != 0 {
			carried = append(carried, Term{j, coefs[k]})
		}
	}
	return carried, constant
}
