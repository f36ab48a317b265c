// Package robust finds energy plans that stay affordable when costs go wrong, and tests them.
package robust

import (
	"context"
	"errors"
	"io"

	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/uncertainty"
)

// Options tune a Planner. The zero value is usable.
type Options struct {
	// Rule defaults to uncertainty.Strongest.
	Rule uncertainty.Rule
	// Workers is the number of cores to use; 0 means all. It changes no result.
	Workers int
	// Starts is what Planner.Starts returned for this model or one like it.
	// It only saves time: anything unusable in it is ignored.
	Starts []byte
	// Progress, if set, is called as work goes on, one call at a time, from any goroutine.
	Progress func(Progress)
}

// Progress says how far one call of a Planner has come.
type Progress struct {
	// Stage is in a user's words, such as "Finding the robust plan".
	Stage string
	// Done rises from 0 to 1, roughly in step with time.
	Done float64
}

// Status is the outcome of a solve.
type Status string

// The outcomes of a solve.
const (
	Optimal    Status = "optimal"
	Infeasible Status = "infeasible"
	Unbounded  Status = "unbounded"
)

// NoOptimumError says in words why a model has no best plan.
type NoOptimumError struct {
	Status Status
	// Causes are whole sentences that name the demand, cap, limit or technologies at fault.
	Causes []string
}

func (e *NoOptimumError) Error() string { return string(e.Status) }

// Request says which analyses a study holds. The naive and robust plans are always found.
type Request struct {
	// Gamma and Sweep are counts of shocks.
	Gamma float64
	Sweep []float64
	// Price asks for the price of robustness at 0, Gamma and each of Sweep.
	Price bool
	// Sampling asks for Monte Carlo, unless it has no draws.
	Sampling Sampling
	// Importance is the largest count of shocks in the importance triangle; 0 leaves it out.
	Importance  int
	Sensitivity bool
	// Partial, if set, is given a snapshot each time a part finishes, one call at a time, from any goroutine.
	Partial func(*Study)
}

// Planner answers questions about one model and one set of ranges, each from
// what the earlier ones found. It takes one question at a time.
type Planner struct{}

var errPending = errors.New("robust: the solver is not connected yet")

// NewPlanner builds the program for a model that has passed its checks. The set may be nil.
func NewPlanner(_ *model.Model, _ *uncertainty.Set, _ Options) (*Planner, error) {
	return nil, errPending
}

// Close frees the solver's memory.
func (p *Planner) Close() {}

// Plan finds the plan for a budget of gamma shocks.
func (p *Planner) Plan(_ context.Context, _ float64) (*Plan, error) { return nil, errPending }

// Sweep finds a plan for each budget, and returns them in the order asked.
func (p *Planner) Sweep(_ context.Context, _ []float64) ([]*Plan, error) { return nil, errPending }

// Hold gives the total cost of a plan whose capacities are held, run again under each budget.
func (p *Planner) Hold(_ context.Context, _ *Plan, _ []float64) ([]float64, error) {
	return nil, errPending
}

// Study runs the analyses asked for. With an error, cancellation included, it also returns the parts that finished.
func (p *Planner) Study(_ context.Context, _ Request) (*Study, error) { return nil, errPending }

// Starts returns the bases found so far, for Options.Starts.
func (p *Planner) Starts() []byte { return nil }

// WriteMPS solves for gamma and writes, in free MPS, a program with that optimum.
func (p *Planner) WriteMPS(_ context.Context, _ io.Writer, _ float64) error { return errPending }
