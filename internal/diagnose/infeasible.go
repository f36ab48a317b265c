package diagnose

import (
	"context"
	"math"
	"slices"

	"github.com/ballast-energy/ballast/internal/lp"
	"github.com/ballast-energy/ballast/internal/program"
	"github.com/ballast-energy/ballast/model"
)

// suspect is a kind of row that may be at fault, in the order tried: what a
// user is likeliest to have changed comes first.
type suspect int

const (
	caps suspect = iota
	demands
	limits
	anything
)

func suspicion(l program.Label) suspect {
	switch {
	case l.Table == model.EmissionLimit:
		return caps
	case l.Family == program.DemandRow:
		return demands
	case l.Family == program.LimitRow || l.Family == program.ReserveRow:
		return limits
	}
	return anything
}

// miss is a column by which a row may be missed.
type miss struct {
	row, col int
	// sign is 1 where it makes up a shortfall, and -1 where it takes away an excess.
	sign float64
}

// relaxed is the smallest relaxation of one kind of row that makes the model feasible.
type relaxed struct {
	*lp.Solution
	misses []miss
}

// Infeasible finds the smallest relaxation of the emission limits that admits a
// plan; failing that, of the demands; then of the other limits; then of any row.
func (d Doctor) Infeasible(ctx context.Context) ([]string, error) {
	for s := caps; s <= anything; s++ {
		r, err := d.relax(ctx, s)
		if err != nil {
			return nil, err
		}
		if r == nil {
			continue
		}
		causes := d.describe(s, r)
		if len(causes) == 0 {
			break
		}
		return causes, nil
	}
	return nil, errNoCause
}

// relax lets the rows of one kind be missed, and frees those of the kinds tried before, which were not enough.
// It minimises the sum of the misses. It gives nil if no such plan exists.
func (d Doctor) relax(ctx context.Context, s suspect) (*relaxed, error) {
	p := d.Program.LP.Clone()
	p.Offset = 0
	for j := range p.Cols {
		p.Cols[j].Cost = 0
	}
	r := &relaxed{}
	var stages []int
	for i, l := range d.Program.Rows {
		switch row, of := p.Rows[i], suspicion(l); {
		case of == caps && s > caps:
			p.Rows[i].Lo, p.Rows[i].Hi = -lp.Inf, lp.Inf
		case of == s || of == demands && s > demands:
			for _, sign := range signs(row, of) {
				cost := 1.0
				if of != s {
					cost = 0
				}
				col := p.AddCol(cost, 0, lp.Inf)
				p.AddToRow(i, col, sign)
				r.misses, stages = append(r.misses, miss{i, col, sign}), append(stages, d.stage(l, row))
			}
		}
	}
	if !slices.ContainsFunc(p.Cols, func(c lp.Column) bool { return c.Cost != 0 }) {
		return nil, nil //nolint:nilnil // no plan is not an error
	}
	var err error
	if r.Solution, err = d.solve(ctx, p, stages); err != nil || r.Status != lp.Optimal {
		return nil, err
	}
	r.misses = slices.DeleteFunc(r.misses, func(m miss) bool {
		return p.Cols[m.col].Cost == 0 || r.X[m.col] <= 1e-9*math.Abs(lp.Dot(d.Program.LP.Rows[m.row].Terms, r.X))+1e-12
	})
	return r, nil
}

// signs are the directions in which a row can be missed. A demand can only fall short.
func signs(row lp.Row, of suspect) (signs []float64) {
	if !math.IsInf(row.Lo, 0) {
		signs = append(signs, 1)
	}
	if !math.IsInf(row.Hi, 0) && of != demands {
		signs = append(signs, -1)
	}
	return signs
}

func (d Doctor) stage(l program.Label, row lp.Row) int {
	stage := max(slices.Index(d.Model.Periods, l.Period), 0)
	for _, t := range row.Terms {
		stage = max(stage, d.Program.Stage[t.Col])
	}
	return stage
}
