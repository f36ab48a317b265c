package solve

import (
	"context"
	"math"
	"slices"

	"github.com/ballast-energy/ballast/internal/solver/lp"
)

// penalty is the cost of missing a row in a stage, against the largest cost. It only shapes a start.
const penalty = 100

// Stages orders a program's columns in time.
type Stages struct {
	// Of is each column's stage, from 0. A row's stage is the latest of its columns'.
	Of []int
	// Share is the part of each column's cost that its own stage should weigh.
	Share []float64
	// ColLike and RowLike give each column's and row's like in the stage before, or a negative number. They may be short.
	ColLike, RowLike []int
	// Coarser lists ever coarser forms of a program of many slices, each merging all that the one before does.
	Coarser []Merging

	// strict lets no stage miss a row: one that would have to gives no start.
	strict bool
}

// InStages solves the task with no start. It first solves each stage alone, in
// order, with the earlier ones held. Their bases join into a feasible basis of
// the whole, which is block triangular and near the optimum.
//
// A stage that the earlier ones leave infeasible may miss its rows at a
// penalty. The whole is then first solved for the least that must be missed.
func (t Task) InStages(ctx context.Context, stages Stages) (*lp.Solution, error) {
	start, err := t.Start(ctx, stages)
	if err != nil || start != nil && start.Status == lp.Infeasible {
		return start, err
	}
	return t.From(ctx, start)
}

// Start is the first half of [Task.InStages]. It gives a feasible vertex, or
// the status Infeasible, or nil if the stages give no start.
func (t Task) Start(ctx context.Context, stages Stages) (*lp.Solution, error) {
	j := newJoiner(t, stages)
	for stage := range j.rows {
		if ok, err := j.add(ctx, stage); err != nil || !ok {
			return nil, err
		}
	}
	if len(j.whole.Cols) == len(t.Cols) {
		return j.at, nil
	}
	return j.mend(ctx)
}

// joiner builds a start stage by stage.
type joiner struct {
	Task
	Stages
	// whole is the task's program, and the columns by which stages have missed their rows.
	whole      *lp.Problem
	at         *lp.Solution
	cols, rows [][]int
	// local is each column's number within its stage.
	local []int
}

func newJoiner(t Task, stages Stages) *joiner {
	count := 1
	if len(stages.Of) > 0 {
		count += slices.Max(stages.Of)
	}
	j := &joiner{
		Task: t, Stages: stages, whole: t.Clone(), cols: make([][]int, count), rows: make([][]int, count), local: make([]int, len(t.Cols)),
		at: &lp.Solution{X: make([]float64, len(t.Cols)), Basis: lp.Basis{}.Extended(t.Problem)},
	}
	for col, stage := range stages.Of {
		j.local[col], j.cols[stage] = len(j.cols[stage]), append(j.cols[stage], col)
	}
	for i, row := range t.Rows {
		stage := 0
		for _, term := range row.Terms {
			stage = max(stage, stages.Of[term.Col])
		}
		j.rows[stage] = append(j.rows[stage], i)
	}
	return j
}

// part is one stage's program, with the earlier stages' values moved into its bounds.
func (j *joiner) part(stage int) *lp.Problem {
	p := &lp.Problem{}
	for _, col := range j.cols[stage] {
		c := j.Cols[col]
		p.AddCol(c.Cost*j.Share[col], c.Lo, c.Hi)
	}
	for _, i := range j.rows[stage] {
		row, held := lp.Row{Terms: make([]lp.Term, 0, len(j.Rows[i].Terms))}, 0.0
		for _, t := range j.Rows[i].Terms {
			if j.Of[t.Col] == stage {
				row.Terms = append(row.Terms, lp.Term{Col: j.local[t.Col], Coef: t.Coef})
			} else {
				held += t.Coef * j.at.X[t.Col]
			}
		}
		row.Lo, row.Hi, row.Lazy = j.Rows[i].Lo-held, j.Rows[i].Hi-held, j.Rows[i].Lazy
		p.Rows = append(p.Rows, row)
	}
	return p
}

// add solves a stage and joins it to the start. It reports false if that failed.
func (j *joiner) add(ctx context.Context, stage int) (bool, error) {
	p, cols := j.part(stage), slices.Clone(j.cols[stage])
	sol, err := j.rough(ctx, p, j.likeness(p, stage))
	if err == nil && sol.Status == lp.Infeasible && !j.strict {
		cols = append(cols, j.allowMisses(p, stage)...)
		sol, err = j.rough(ctx, p, j.likeness(p, stage))
	}
	if err == nil && sol.Status == lp.Unbounded {
		// What pays without limit now may be held back by a later stage.
		for k := range p.Cols {
			p.Cols[k].Cost = max(p.Cols[k].Cost, 0)
		}
		sol, err = j.rough(ctx, p, nil)
	}
	if err != nil || sol.Status != lp.Optimal {
		return false, ctx.Err()
	}
	for k, col := range cols {
		j.at.X[col], j.at.Basis.Cols[col] = sol.X[k], sol.Basis.Cols[k]
	}
	for k, i := range j.rows[stage] {
		j.at.Basis.Rows[i] = sol.Basis.Rows[k]
	}
	return true, nil
}

// likeness starts a stage with each column and row where its like stood. It gives nil if too few have one.
func (j *joiner) likeness(p *lp.Problem, stage int) *lp.Solution {
	basis, alike := lp.Basis{}.Extended(p), 0
	for k, col := range j.cols[stage] {
		if col < len(j.ColLike) && j.ColLike[col] >= 0 {
			basis.Cols[k], alike = j.at.Basis.Cols[j.ColLike[col]], alike+1
		}
	}
	for k, i := range j.rows[stage] {
		if i < len(j.RowLike) && j.RowLike[i] >= 0 {
			basis.Rows[k] = j.at.Basis.Rows[j.RowLike[i]]
		} else if p.Rows[k].Lo == p.Rows[k].Hi {
			basis.Rows[k] = lp.AtLower
		}
	}
	if 2*alike <= len(p.Cols) {
		return nil
	}
	return &lp.Solution{Basis: basis}
}

// rough solves a stage's program, with no check.
func (j *joiner) rough(ctx context.Context, p *lp.Problem, start *lp.Solution) (*lp.Solution, error) {
	s := sifter{Task: Task{Problem: p, Tick: j.Tick}, entries: p.ByColumn(), dormant: p.Dormant(start), at: start}
	for {
		sol, err := s.solve(ctx, lp.Reduce(p.Without(s.dormant), s.entries, nil))
		if err != nil || !s.wake(sol) {
			return sol, err
		}
		if sol.Status == lp.Optimal {
			s.at = sol
		}
	}
}

// allowMisses gives each row that doing nothing would miss a column to make up
// the difference, in the stage and in the whole. It returns their numbers in the whole.
func (j *joiner) allowMisses(p *lp.Problem, stage int) (added []int) {
	nothing, cost := make([]float64, len(p.Cols)), 1.0
	for k, c := range p.Cols {
		nothing[k], cost = c.Lo, max(cost, math.Abs(c.Cost))
	}
	for k, i := range j.rows[stage] {
		value := lp.Dot(p.Rows[k].Terms, nothing)
		miss := min(max(value, p.Rows[k].Lo), p.Rows[k].Hi) - value
		if miss == 0 {
			continue
		}
		p.AddToRow(k, p.AddCol(penalty*cost, 0, lp.Inf), math.Copysign(1, miss))
		col := j.whole.AddCol(1/(1+math.Abs(miss)), 0, lp.Inf)
		j.whole.AddToRow(i, col, math.Copysign(1, miss))
		added, j.at.X, j.at.Basis.Cols = append(added, col), append(j.at.X, 0), append(j.at.Basis.Cols, lp.AtLower)
	}
	return added
}

// mend finds a vertex of the whole that misses nothing, or shows that there is none.
func (j *joiner) mend(ctx context.Context) (*lp.Solution, error) {
	n := len(j.Cols)
	for col := range n {
		j.whole.Cols[col].Cost = 0
	}
	j.whole.Offset = 0
	sol, err := Task{Problem: j.whole, Optional: j.Optional, Search: true, Tick: j.Tick}.From(ctx, j.at)
	if err != nil || sol.Status != lp.Optimal {
		return nil, ctx.Err()
	}
	if sol.Objective > lp.Feasibility {
		return &lp.Solution{Status: lp.Infeasible}, nil
	}
	return &lp.Solution{X: sol.X[:n], Basis: lp.Basis{Cols: sol.Basis.Cols[:n], Rows: sol.Basis.Rows}}, nil
}
