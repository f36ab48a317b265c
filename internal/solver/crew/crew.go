// Package crew runs jobs that wait for one another on a fixed number of cores,
// the most urgent first, and says how far they have come.
//
// What a job starts from is fixed by the jobs that it waits for, never by
// timing, so the number of cores changes no result.
package crew

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"
)

// Crew is one set of jobs. The first failure cancels the rest.
type Crew struct {
	ctx    context.Context
	group  *errgroup.Group
	report func(stage string, done float64)

	mu    sync.Mutex
	cores int
	// waiting is in order of urgency.
	waiting, running []*Job
	total, done      float64
}

// New makes a crew of so many cores, or of all for 0. Report may be nil; it is called one call at a time.
func New(ctx context.Context, cores int, report func(stage string, done float64)) *Crew {
	if cores <= 0 {
		cores = runtime.GOMAXPROCS(0)
	}
	c := &Crew{cores: cores, report: report}
	c.group, c.ctx = errgroup.WithContext(ctx)
	return c
}

// Job is a piece of work for one core.
type Job struct {
	// Stage says in a user's words what the job is part of.
	Stage string
	// Rank orders the jobs that are ready: the lowest first.
	Rank int
	// Weight is roughly how long it takes, against the others.
	Weight float64
	// After are the jobs that must finish first. Nil ones are ignored.
	After []*Job
	// Run does the work. It may call tick now and then, to show that it is moving.
	Run func(ctx context.Context, tick func()) error

	finished bool
	left     float64
	// chain is the longest that ends in this job, if the crew is timed.
	chain Chain
}

// Add queues a job. Nothing starts before [Crew.Wait].
func (c *Crew) Add(j Job) *Job {
	c.mu.Lock()
	defer c.mu.Unlock()
	at := len(c.waiting)
	for at > 0 && c.waiting[at-1].Rank > j.Rank {
		at--
	}
	j.left = j.Weight
	c.waiting, c.total = slices.Insert(c.waiting, at, &j), c.total+j.Weight
	return &j
}

// Wait runs the jobs, and returns the first error.
func (c *Crew) Wait() error {
	c.mu.Lock()
	c.dispatch()
	c.mu.Unlock()
	return c.group.Wait()
}

func (j *Job) ready() bool {
	return !slices.ContainsFunc(j.After, func(before *Job) bool { return before != nil && !before.finished })
}

func (c *Crew) dispatch() {
	for len(c.running) < c.cores {
		i := slices.IndexFunc(c.waiting, (*Job).ready)
		if i < 0 {
			break
		}
		j := c.waiting[i]
		c.waiting, c.running = slices.Delete(c.waiting, i, i+1), append(c.running, j)
		c.group.Go(func() error { return c.run(j) })
	}
}

func (c *Crew) run(j *Job) (err error) {
	// A panic in this goroutine would end the process, and the user's unsaved work with it.
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal failure: %v\n%s", cause, debug.Stack())
		}
	}()
	if err := c.ctx.Err(); err != nil {
		return err
	}
	const perTick = 0.08 // of what is left, as no job knows its own length
	c.advance(j, 0)
	began := time.Now()
	if err := j.Run(c.ctx, func() { c.advance(j, perTick) }); err != nil {
		return err
	}
	c.advance(j, 1)

	c.mu.Lock()
	defer c.mu.Unlock()
	if span, timed := c.ctx.Value(spanKey{}).(*Span); timed {
		span.add(j, time.Since(began))
	}
	j.finished, j.Run, c.running = true, nil, slices.DeleteFunc(c.running, func(other *Job) bool { return other == j })
	c.dispatch()
	return nil
}

func (c *Crew) advance(j *Job, share float64) {
	c.mu.Lock()
	defer c.mu.Unlock()
	step := share * j.left
	j.left, c.done = j.left-step, c.done+step
	if c.report == nil || c.total == 0 {
		return
	}
	foremost, done := slices.MinFunc(c.running, func(a, b *Job) int { return a.Rank - b.Rank }), min(c.done/c.total, 1)
	if len(c.waiting) == 0 && !slices.ContainsFunc(c.running, func(j *Job) bool { return j.left > 0 }) {
		done = 1
	}
	c.report(foremost.Stage, done)
}
