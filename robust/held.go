package robust

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/ballast-energy/ballast/internal/program"
	"github.com/ballast-energy/ballast/internal/solver/hedge"
	"github.com/ballast-energy/ballast/internal/solver/lp"
	"github.com/ballast-energy/ballast/internal/solver/solve"
	"github.com/ballast-energy/ballast/notice"
)

// ErrDoesNotFit means that a plan's capacities cannot meet the model's demands and limits.
var ErrDoesNotFit = errors.New("the plan's capacities cannot meet this model's demands and limits: it may be a plan for another scenario")

// leeways are the shares by which held capacity may rise, in the order tried.
// A plan sits on the edge of feasibility, where rounding alone can push it over.
var leeways = [...]float64{0, 1e-7, 1e-5}

// held is a program with a plan's decisions fixed, and its optimum at nominal costs.
type held struct {
	problem *lp.Problem
	nominal *lp.Solution
}

// Hold gives the total cost of a plan whose capacities are held, run again under each budget.
func (p *Planner) Hold(ctx context.Context, plan *Plan, gammas []float64) ([]float64, error) {
	if err := checkBudgets(gammas...); err != nil {
		return nil, err
	}
	x, start, err := p.decisions(plan)
	if err != nil {
		return nil, err
	}
	var costs []float64
	c := p.crew(ctx)
	c.Add(priceStage.job(holdWeight, func(ctx context.Context, tick func()) error {
		h, err := p.hold(ctx, x, start, 0)
		if err == nil {
			costs, err = p.under(ctx, h, gammas, tick)
		}
		return err
	}))
	if err := c.Wait(); err != nil {
		return nil, err
	}
	return costs, nil
}

// decisions gives a plan's values by column, and its optimum if this planner found it.
func (p *Planner) decisions(plan *Plan) ([]float64, *hedge.Point, error) {
	x, found := make([]float64, len(p.program.Cols)), 0
	for j, l := range p.program.Cols {
		if !l.IsDecision() {
			continue
		}
		if v, ok := plan.Decisions[l.String()]; ok {
			x[j], found = v, found+1
		}
	}
	if found < len(plan.Decisions) {
		return nil, nil, notice.Bad(notice.Place{}, "The plan builds technologies that this model does not have. Solve this model for a plan of its own.")
	}
	for _, at := range p.optima {
		if at.Gamma == plan.Gamma && p.sameDecisions(x, p.values(at)) {
			return x, at, nil
		}
	}
	return x, nil, nil
}

func (p *Planner) sameDecisions(a, b []float64) bool {
	for j, l := range p.program.Cols {
		if l.IsDecision() && a[j] != b[j] {
			return false
		}
	}
	return true
}

// hold fixes the decisions in x up to a year, or all for 0, and finds the best of what is left at nominal costs.
// The start, if there is one, is the optimum that x came from.
func (p *Planner) hold(ctx context.Context, x []float64, start *hedge.Point, until int) (*held, error) {
	failure := ErrDoesNotFit
	for _, leeway := range leeways {
		var sol *lp.Solution
		var err error
		t := solve.Task{Problem: p.fix(x, leeway, until)}
		if until != 0 {
			t.Optional = p.optional
		}
		if start == nil {
			sol, err = t.InStages(ctx, p.stages())
		} else {
			n, m := len(t.Cols), len(t.Rows)
			sol, err = t.From(ctx, &lp.Solution{X: start.X[:n], Frozen: start.Frozen, Basis: lp.Basis{Cols: start.Basis.Cols[:n], Rows: start.Basis.Rows[:m]}})
		}
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case err != nil:
			failure = err
		case sol.Status == lp.Optimal:
			return &held{t.Problem, sol}, nil
		}
	}
	return nil, failure
}

// fix is the program with the decisions held. The rows among those alone are freed: the plan has met them.
func (p *Planner) fix(x []float64, leeway float64, until int) *lp.Problem {
	problem, fixed := p.program.LP.Clone(), make([]bool, len(p.program.Cols))
	for j, l := range p.program.Cols {
		if fixed[j] = l.IsDecision() && (until == 0 || p.model.Periods[p.program.Stage[j]] <= until); !fixed[j] {
			continue
		}
		v := x[j] * (1 + leeway)
		if l.Family == program.Retirement {
			v = x[j] * (1 - leeway)
		}
		c := &problem.Cols[j]
		c.Lo, c.Hi, problem.Offset = v, v, problem.Offset-c.Cost*(v-x[j])
	}
	for i, row := range problem.Rows {
		if !slices.ContainsFunc(row.Terms, func(t lp.Term) bool { return !fixed[t.Col] }) {
			problem.Rows[i].Lo, problem.Rows[i].Hi = -lp.Inf, lp.Inf
		}
	}
	return problem
}

// under gives a held plan's total cost under each budget.
func (p *Planner) under(ctx context.Context, h *held, gammas []float64, tick func()) ([]float64, error) {
	order := make([]int, len(gammas))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(gammas[a], gammas[b]) })
	var c *hedge.Counterpart
	var at *hedge.Point
	costs := make([]float64, len(gammas))
	for _, i := range order {
		gamma := p.within(gammas[i])
		if costs[i] = h.nominal.Objective; gamma == 0 {
			continue
		}
		if c == nil {
			c = hedge.New(h.problem, p.set, p.options.Rule, p.exposure)
			at = c.Anchor(h.nominal, gamma)
		}
		var err error
		if at, err = c.Solve(ctx, gamma, at, solve.Task{Tick: tick}); err != nil {
			return nil, err
		}
		if at.Status != lp.Optimal {
			return nil, solve.ErrInaccurate
		}
		costs[i] = at.Objective
	}
	return costs, nil
}
