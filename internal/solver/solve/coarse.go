package solve

import (
	"context"
	"slices"

	"github.com/ballast-energy/ballast/internal/solver/lp"
)

// Merging gives each column and row of a program the first of those that it is merged with in a coarser one: the same
// thing in neighbouring time slices. The lists may be short; what is beyond them stays alone.
type Merging struct{ Cols, Rows []int }

// numbers gives each of n things its number among the merged ones, and counts those.
func numbers(first []int, n int) (of []int, count int) {
	of = make([]int, n)
	for k := range of {
		if k < len(first) && first[k] < k {
			of[k] = of[first[k]]
		} else {
			of[k], count = count, count+1
		}
	}
	return of, count
}

// coarse is a task whose merged columns are held equal, and whose merged rows are summed.
// Its optimum is no bound on the fine one's, but it builds much the same.
type coarse struct {
	Task
	stages     Stages
	cols, rows []int
}

func (t Task) coarsen(stages Stages) *coarse {
	c := &coarse{Task: Task{Problem: &lp.Problem{Offset: t.Offset}, Gradual: t.Gradual, Tick: t.Tick}}
	var cols, rows int
	c.cols, cols = numbers(stages.Coarser[0].Cols, len(t.Cols))
	c.rows, rows = numbers(stages.Coarser[0].Rows, len(t.Rows))
	c.Cols, c.Rows, c.Optional = make([]lp.Column, cols), make([]lp.Row, rows), make([]bool, cols)
	c.stages = Stages{Of: make([]int, cols), Share: make([]float64, cols), ColLike: slices.Repeat([]int{-1}, cols), RowLike: slices.Repeat([]int{-1}, rows)}
	members := make([]float64, cols)
	for j, col := range t.Cols {
		k := c.cols[j]
		to := &c.Cols[k]
		to.Cost, to.Lo, to.Hi, members[k] = to.Cost+col.Cost, to.Lo+col.Lo, to.Hi+col.Hi, members[k]+1
		c.Optional[k], c.stages.Of[k], c.stages.Share[k] = j < len(t.Optional) && t.Optional[j], stages.Of[j], stages.Share[j]
		if j < len(stages.ColLike) && stages.ColLike[j] >= 0 {
			c.stages.ColLike[k] = c.cols[stages.ColLike[j]]
		}
	}
	for k, n := range members {
		c.Cols[k].Lo, c.Cols[k].Hi = c.Cols[k].Lo/n, c.Cols[k].Hi/n
	}
	for i, row := range t.Rows {
		to := &c.Rows[c.rows[i]]
		to.Terms, to.Lo, to.Hi, to.Lazy = append(to.Terms, c.merged(row.Terms)...), to.Lo+row.Lo, to.Hi+row.Hi, row.Lazy
		if i < len(stages.RowLike) && stages.RowLike[i] >= 0 {
			c.stages.RowLike[c.rows[i]] = c.rows[stages.RowLike[i]]
		}
	}
	for i := range c.Rows {
		c.Rows[i].Terms = lp.Merge(c.Rows[i].Terms)
	}
	carried := func(first, numbers []int, count int) []int {
		out := make([]int, count)
		for k := range out {
			out[k] = k
		}
		for k, to := range first {
			out[numbers[k]] = numbers[to]
		}
		return out
	}
	for _, next := range stages.Coarser[1:] {
		c.stages.Coarser = append(c.stages.Coarser, Merging{carried(next.Cols, c.cols, cols), carried(next.Rows, c.rows, rows)})
	}
	if t.Cuts != nil {
		c.Cuts = func(x []float64) bool {
			found := t.Cuts(lp.Pick(x, c.cols))
			for _, row := range t.Rows[len(c.rows):] {
				c.rows = append(c.rows, c.AddRow(c.merged(row.Terms), row.Lo, row.Hi))
			}
			return found
		}
	}
	return c
}

func (c *coarse) merged(terms []lp.Term) []lp.Term {
	out := make([]lp.Term, len(terms))
	for k, t := range terms {
		out[k] = lp.Term{Col: c.cols[t.Col], Coef: t.Coef}
	}
	return out
}

// Guided solves a program of many slices from the optimum of a coarser one, and gives nil if that leads nowhere.
// The columns that the stages do not cover must come last. With their rows they tie the stages together.
func (t Task) Guided(ctx context.Context, stages Stages) (*lp.Solution, error) {
	own, last := len(stages.Of), slices.Max(stages.Of)+1
	stages.Of = append(slices.Clip(stages.Of), slices.Repeat([]int{last}, len(t.Cols)-own)...)
	stages.Share = append(slices.Clip(stages.Share), slices.Repeat([]float64{1}, len(t.Cols)-own)...)
	return t.guided(ctx, stages, len(t.Cols)-own)
}

// guided takes stages that cover every column, and the number of those that tie them.
func (t Task) guided(ctx context.Context, stages Stages, ties int) (*lp.Solution, error) {
	// Mending the rows that a stage has missed takes longer than a coarse optimum saves.
	if stages.strict = true; len(stages.Coarser) == 0 {
		start, err := t.Start(ctx, stages)
		if start == nil {
			return nil, err
		}
		return t.From(ctx, start)
	}
	c := t.coarsen(stages)
	rough, err := c.guided(ctx, c.stages, ties)
	if err != nil || rough == nil || rough.Status != lp.Optimal {
		return nil, ctx.Err()
	}
	floored, built := t.following(c, rough, len(t.Cols)-ties)
	vertex, err := Task{Problem: floored, Optional: t.Optional, Tick: t.Tick}.Start(ctx, stages)
	if vertex == nil {
		return nil, err
	}
	if vertex, err = t.letGo(ctx, vertex, floored, built); vertex == nil {
		return nil, err
	}
	return t.From(ctx, vertex)
}

// following is the task with only the plants that a coarse optimum builds, each at least as large, and with the rows
// that tie its stages priced as they are there. It also lists those plants. Own is the number of columns before those that tie.
func (t Task) following(c *coarse, rough *lp.Solution, own int) (p *lp.Problem, built []int) {
	guide, p := lp.Pick(rough.X, c.cols), t.Clone()
	for i, row := range t.Rows {
		if n := len(row.Terms); n == 0 || row.Terms[n-1].Col < own {
			continue
		}
		for _, term := range row.Terms {
			if term.Col < own {
				p.Cols[term.Col].Cost -= rough.Y[c.rows[i]] * term.Coef
			}
		}
	}
	for j, optional := range t.Optional {
		switch col := &p.Cols[j]; {
		case !optional:
		case guide[j] > col.Lo+lp.Feasibility:
			built, col.Lo = append(built, j), min(guide[j], col.Hi)
		default:
			col.Hi = col.Lo
		}
	}
	return p, built
}

// letGo solves from a vertex of floored, in which some columns have a floor that the task lacks. Each gets a second
// column for going below it, so that the vertex is still one.
func (t Task) letGo(ctx context.Context, vertex *lp.Solution, floored *lp.Problem, cols []int) (*lp.Solution, error) {
	p, entries, n := t.Clone(), t.ByColumn(), len(t.Cols)
	optional := slices.Clone(t.Optional)
	for _, j := range cols {
		below := p.AddCol(-p.Cols[j].Cost, 0, floored.Cols[j].Lo-p.Cols[j].Lo)
		p.Cols[j].Lo, optional[j] = floored.Cols[j].Lo, false
		for _, e := range entries[j] {
			p.AddToRow(e.Row, below, -e.Coef)
		}
	}
	sol, err := Task{Problem: p, Optional: optional, Gradual: t.Gradual, Tick: t.Tick}.From(ctx, vertex)
	if err != nil || sol.Status != lp.Optimal {
		return nil, ctx.Err()
	}
	for k, j := range cols {
		if sol.X[j] -= sol.X[n+k]; sol.Basis.Cols[n+k] == lp.Basic || sol.Basis.Cols[j] == lp.AtLower && sol.Basis.Cols[n+k] == lp.AtLower {
			sol.Basis.Cols[j] = lp.Basic
		}
	}
	sol.X, sol.Basis.Cols, sol.Frozen = sol.X[:n], sol.Basis.Cols[:n], sol.Frozen[:n]
	return sol, nil
}
