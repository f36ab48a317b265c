package main

import (
	"cmp"
	"io"
	"slices"

	"github.com/ballast-energy/ballast/app/study"
	"github.com/ballast-energy/ballast/internal/files/safefile"
	"github.com/ballast-energy/ballast/robust"
	"github.com/ballast-energy/ballast/uncertainty"
)

type holdFlag struct {
	Hold bool `help:"Also find what hedging costs if nothing goes wrong, and what the naive plan would cost under the same budget."`
}

type solveCommand struct {
	modelArgument
	Gamma *budgetFlag `placeholder:"0" help:"How many shocks may strike at once: a count, or a share of the uncertain costs such as 7%."`
	holdFlag
	WriteMPS string `name:"write-mps" placeholder:"FILE" help:"Save the linear program in free MPS."`
	otooleFlags
	inputFlags
}

type sweepCommand struct {
	modelArgument
	Gamma *sweepFlag `placeholder:"LIST" help:"The budgets (default: 0,2%,4% … 24%,100%)."`
	holdFlag
	inputFlags
}

// planJSON is what solve prints, and what sweep prints for each budget.
type planJSON struct {
	Status   robust.Status `json:"status"`
	Warnings []string      `json:"warnings"`
	Held     *heldJSON     `json:"held,omitempty"`
	*coverageJSON
	robust.Plan
}

// heldJSON is the total costs of plans whose capacities are held.
type heldJSON struct {
	Naive         float64 `json:"naive_optimum"`
	RobustNominal float64 `json:"robust_plan_at_nominal_costs"`
	NaiveStressed float64 `json:"naive_plan_under_stress"`
}

func (cmd *solveCommand) Run(s *session) error {
	if cmd.WriteMPS != "" {
		if err := writable(cmd.WriteMPS, cmd.Model, cmd.Uncertainty); err != nil {
			return err
		}
	}
	s.warn(cmd.Gamma.advise())
	_, c, err := cmd.prepare(s, cmd.Model, func(sc *study.Scenario) {
		if cmd.Scenario == "" {
			sc.Budget = uncertainty.Budget{}
		}
		override(&sc.Budget, (*uncertainty.Budget)(cmd.Gamma))
	})
	if err != nil {
		return err
	}
	if err := cmd.checkOtoole(c.Model); err != nil {
		return err
	}
	planner, err := s.planner(c)
	if err != nil {
		return err
	}
	defer planner.Close()
	// Coverage is that of the naive plan, which another core finds meanwhile.
	plans, naive, err := cmd.find(s, planner, []float64{c.Gamma()}, true)
	if err != nil {
		return err
	}
	plans[0].coverageJSON = coverageOf(c, naive)
	if cmd.WriteMPS != "" {
		if err := s.replacing(cmd.WriteMPS, func() error {
			return safefile.Write(cmd.WriteMPS, func(w io.Writer) error { return planner.WriteMPS(s.ctx, w, c.Gamma()) })
		}); err != nil {
			return err
		}
	}
	if err := cmd.writeOtoole(c.Model, &plans[0].Plan); err != nil {
		return err
	}
	s.bar.clear()
	if s.json {
		return s.printJSON(plans[0])
	}
	printPlan(s.out, c, plans[0])
	return nil
}

func (cmd *sweepCommand) Run(s *session) error {
	_, c, err := cmd.prepare(s, cmd.Model, func(sc *study.Scenario) {
		if override(&sc.Sweep, (*uncertainty.Budgets)(cmd.Gamma)); len(sc.Sweep) == 0 {
			sc.Sweep = uncertainty.DefaultSweep()
		}
		sc.Budget = slices.MaxFunc(sc.Sweep, func(a, b uncertainty.Budget) int { return cmp.Compare(a.Value, b.Value) })
	})
	if err != nil {
		return err
	}
	planner, err := s.planner(c)
	if err != nil {
		return err
	}
	defer planner.Close()
	plans, _, err := cmd.find(s, planner, c.Scenario.Sweep.Counts(c.Set.N()), false)
	if err != nil {
		return err
	}
	s.bar.clear()
	if s.json {
		return s.printJSON(struct {
			Status   robust.Status `json:"status"`
			Warnings []string      `json:"warnings"`
			Plans    []planJSON    `json:"plans"`
		}{robust.Optimal, s.warnings(), plans})
	}
	printTables(s.out, sweepTable(c, plans))
	return nil
}

// holdShare is about the part of the time that --hold takes.
const holdShare = 0.25

// find solves for each budget and, if asked, holds the plans.
func (f holdFlag) find(s *session, planner *meteredPlanner, gammas []float64, withNaive bool) (found []planJSON, naive *robust.Plan, err error) {
	asked := len(gammas)
	if f.Hold {
		planner.share -= holdShare
	}
	if f.Hold || withNaive {
		gammas = append(gammas, 0)
	}
	plans, err := planner.Sweep(s.ctx, gammas)
	if err != nil {
		return nil, nil, err
	}
	shared := s.warnings()
	if found = make([]planJSON, asked); len(plans) > asked {
		naive = plans[asked]
	}
	for i, p := range plans[:asked] {
		found[i] = planJSON{Status: robust.Optimal, Warnings: orEmpty(slices.Concat(shared, s.note(p))), Plan: *p}
		found[i].tidy()
	}
	if f.Hold {
		err = hold(s, planner, naive, plans, found)
	}
	return found, naive, err
}

func hold(s *session, planner *meteredPlanner, naive *robust.Plan, plans []*robust.Plan, found []planJSON) error {
	gammas := make([]float64, len(found))
	for i := range found {
		gammas[i] = plans[i].Gamma
	}
	planner.next(holdShare / 2)
	stressed, err := planner.Hold(s.ctx, naive, gammas)
	if err != nil {
		return err
	}
	for i := range found {
		planner.next(holdShare / 2 / float64(len(found)))
		calm, err := planner.Hold(s.ctx, plans[i], []float64{0})
		if err != nil {
			return err
		}
		found[i].Held = &heldJSON{Naive: naive.Objective, RobustNominal: calm[0], NaiveStressed: stressed[i]}
	}
	return nil
}

// tidy leaves out the solver's own names and the notes, which are among the warnings, and makes every list print as one.
func (p *planJSON) tidy() {
	p.Decisions, p.Notes = nil, nil
	p.Capacity, p.Activity, p.Emissions = orEmpty(p.Capacity), orEmpty(p.Activity), orEmpty(p.Emissions)
	p.Caps, p.Costs, p.Risks = orEmpty(p.Caps), orEmpty(p.Costs), orEmpty(p.Risks)
}
