package study

import (
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
	"github.com/ballast-energy/ballast/robust"
)

func TestTheChoiceIsAddedKeptAndRedoneByItself(t *testing.T) {
	t.Parallel()
	p, choose := tinyProject(), RunOptions{Also: []robust.Analysis{robust.ChoiceAnalysis}, SkipCurrent: true}
	change(t, p, base, func(s *Scenario) { s.Sampling.Draws, s.Choosing.Draws = 20, 40 })
	expect.OK(t, p.Run(t.Context(), RunOptions{}))
	paper := p.Result(base).Study
	partial := 0
	choose.Changed = func(ScenarioID) {
		if c := p.Result(base).Study.Choice; c != nil && !c.Complete {
			partial++
		}
	}
	expect.OK(t, p.Run(t.Context(), choose))
	first := p.Result(base).Study
	if paper.Choice != nil || !first.Choice.Complete || first.Stress != paper.Stress || partial == 0 {
		t.Fatalf("after %d snapshots, adding the choice gave %+v", partial, first)
	}

	change(t, p, base, func(s *Scenario) { s.Choosing.Caution = 1 })
	if r := p.Result(base); r.Stale || r.ChoiceStale || r.Study.Choice.Caution != 1 || &r.Study.Choice.Plans[0] != &first.Choice.Plans[0] {
		t.Errorf("at another caution the result is %+v", r)
	}

	change(t, p, base, func(s *Scenario) { s.Choosing.Draws = 60 })
	for _, o := range []RunOptions{{Sensitivity: true}, {}} {
		expect.OK(t, p.Run(t.Context(), o))
		if r := p.Result(base); r.Stale || !r.ChoiceStale || r.Study.Choice.Draws != 40 {
			t.Errorf("with other draws asked for, a run of %+v leaves %+v", o, r)
		}
	}
	expect.OK(t, p.Run(t.Context(), choose))
	if r := p.Result(base); r.ChoiceStale || r.Study.Choice.Draws != 60 {
		t.Errorf("chosen again, the result is %+v", r)
	}
}
