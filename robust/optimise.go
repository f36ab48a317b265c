package robust

import (
	"context"
	"errors"

	"github.com/ballast-energy/ballast/internal/program"
	"github.com/ballast-energy/ballast/internal/solver/diagnose"
	"github.com/ballast-energy/ballast/internal/solver/hedge"
	"github.com/ballast-energy/ballast/internal/solver/lp"
	"github.com/ballast-energy/ballast/internal/solver/solve"
	"github.com/ballast-energy/ballast/model"
)

// A model of manySlices or more is first solved with every slicesMerged of them as one, and that one
// likewise, until fewer than fewSlices are left. Merging two or three at a time was no quicker, and eight slower.
const manySlices, slicesMerged, fewSlices = 40, 4, 20

// stagesOf orders a program's columns in time, and finds its coarser forms.
func stagesOf(m *model.Model, p *program.Program) solve.Stages {
	stages := solve.Stages{Of: p.Stage, Share: p.FirstShare, ColLike: program.Forerunners(p.Cols, m.Periods), RowLike: program.Forerunners(p.Rows, m.Periods)}
	for run, all := 1, p.Slices(); len(all) >= manySlices && len(all) >= run*fewSlices; {
		run *= slicesMerged
		stages.Coarser = append(stages.Coarser, solve.Merging{Cols: program.Neighbours(p.Cols, all, run), Rows: program.Neighbours(p.Rows, all, run)})
	}
	return stages
}

func (p *Planner) task(problem *lp.Problem, tick func()) solve.Task {
	return solve.Task{Problem: problem, Optional: p.optional, Gradual: p.gradual, Tick: tick}
}

// optimise solves one budget from a point, or from nothing. A start only saves
// time: whatever goes wrong from one is tried again without it.
func (p *Planner) optimise(ctx context.Context, gamma float64, from *hedge.Point, tick func()) (*hedge.Point, error) {
	if from != nil {
		if at, err := p.warm(ctx, gamma, from, tick); err == nil && at.Status == lp.Optimal {
			return at, nil
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	at, err := p.cold(ctx, gamma, tick)
	switch {
	case err != nil:
		return nil, err
	case at.Status == lp.Infeasible:
		return nil, &NoOptimumError{Status: Infeasible}
	case at.Status == lp.Unbounded:
		return nil, &NoOptimumError{Status: Unbounded}
	}
	return at, nil
}

func (p *Planner) cold(ctx context.Context, gamma float64, tick func()) (*hedge.Point, error) {
	if len(p.stages().Coarser) > 0 {
		if at, err := p.guided(ctx, gamma, tick); at != nil && err == nil && at.Status == lp.Optimal || ctx.Err() != nil {
			return at, ctx.Err()
		}
	}
	if gamma == 0 {
		sol, err := p.task(p.program.LP, tick).InStages(ctx, p.stages())
		return &hedge.Point{Solution: sol}, err
	}
	c := p.counterpart()
	vertex, err := p.task(c.Worst(), tick).Start(ctx, p.stages())
	if err != nil || vertex != nil && vertex.Status == lp.Infeasible {
		return &hedge.Point{Solution: vertex}, err
	}
	return c.Solve(ctx, gamma, c.Anchor(vertex, gamma), p.task(nil, tick))
}

// guided solves from the optimum of a program with fewer slices. It gives nil if that leads nowhere.
func (p *Planner) guided(ctx context.Context, gamma float64, tick func()) (*hedge.Point, error) {
	if gamma > 0 {
		return p.counterpart().Guided(ctx, gamma, p.stages(), p.task(nil, tick))
	}
	sol, err := p.task(p.program.LP, tick).Guided(ctx, p.stages())
	if sol == nil {
		return nil, err
	}
	return &hedge.Point{Solution: sol}, nil
}

// warm solves from an optimum, or from a stored basis, which has no values.
func (p *Planner) warm(ctx context.Context, gamma float64, from *hedge.Point, tick func()) (*hedge.Point, error) {
	if from.Gamma == 0 && gamma > 0 {
		if from.X == nil {
			var err error
			if from, err = p.step(ctx, 0, from, tick); err != nil || from.Status != lp.Optimal {
				return from, err
			}
		}
		from = p.counterpart().Anchor(from.Solution, gamma)
	} else if from.Gamma == gamma && from.X != nil {
		return from, nil
	}
	return p.step(ctx, gamma, from, tick)
}

func (p *Planner) step(ctx context.Context, gamma float64, from *hedge.Point, tick func()) (*hedge.Point, error) {
	if gamma > 0 {
		return p.counterpart().Solve(ctx, gamma, from, p.task(nil, tick))
	}
	sol, err := p.task(p.program.LP, tick).From(ctx, from.Solution)
	return &hedge.Point{Solution: sol}, err
}

// explain gives an error about a model with no optimum its causes.
func (p *Planner) explain(ctx context.Context, err error) error {
	var none *NoOptimumError
	if !errors.As(err, &none) {
		return err
	}
	c := p.crew(ctx)
	job := naiveStage.job(coldWeight, func(ctx context.Context, tick func()) (err error) {
		d := diagnose.Doctor{Model: p.model, Program: p.program, Stages: p.stages(), Tick: tick}
		none.Cells = map[string]model.Cell{}
		d.Cited = func(cause string, cell model.Cell) { none.Cells[cause] = cell }
		if none.Status == Unbounded {
			none.Causes, err = d.Unbounded(ctx)
		} else {
			none.Causes, err = d.Infeasible(ctx)
		}
		return err
	})
	job.Stage = "Finding out why there is no plan"
	c.Add(job)
	if err := c.Wait(); err != nil {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		none.Causes = append(none.Causes, "The cause could not be found: "+err.Error()+".")
	}
	return none
}
