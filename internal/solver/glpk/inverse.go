package glpk

// #include "bridge.h"
import "C"

import (
	"math"

	"github.com/ballast-energy/ballast/internal/solver/lp"
)

// Inverse is the inverse of a basis of the equations "row's sum − Σ coefficient · column = 0".
// Variables are numbered by column, and then by row.
type Inverse struct {
	// Basic has the variable in each place of the basis.
	Basic []int
	// ByRow has, for each row of the problem, the inverse's column for that equation. An entry's Row is a place.
	ByRow [][]lp.Entry
}

// Inverse inverts the present basis. It gives nil if the inverse has more entries than most.
func (s *Solver) Inverse(most int) (*Inverse, error) {
	const rounding = 1e-14 // of the largest entry beside it
	if s.bridge.prob == nil {
		return nil, s.lost()
	}
	heads, x := make([]C.int, s.rows+1), make([]float64, s.rows+1)
	var singular C.int
	if err := s.outcome(C.bridge_factorize(s.bridge, &heads[0], &singular)); err != nil {
		return nil, err
	} else if singular != 0 {
		return nil, ErrBasis
	}
	inverse := &Inverse{make([]int, s.rows), make([][]lp.Entry, s.rows)}
	for i := range s.rows {
		// GLPK counts from 1, the rows first.
		inverse.Basic[i] = (int(heads[i]) - 1 + s.cols) % (s.rows + s.cols)
		clear(x)
		x[i+1] = 1
		if err := s.outcome(C.bridge_ftran(s.bridge, doubles(x))); err != nil {
			return nil, err
		}
		largest := 0.0
		for _, v := range x {
			largest = max(largest, math.Abs(v))
		}
		for place, v := range x[1:] {
			if math.Abs(v) > rounding*largest {
				inverse.ByRow[i] = append(inverse.ByRow[i], lp.Entry{Row: place, Coef: v})
			}
		}
		if most -= len(inverse.ByRow[i]); most < 0 {
			return nil, nil
		}
	}
	return inverse, nil
}
