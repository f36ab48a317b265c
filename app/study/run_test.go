package study

import (
	"context"
	"errors"
	"math"
	"path/filepath"
	"testing"
	"time"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
	tiny "github.com/ballast-energy/ballast/internal/testkit/tinymodel"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/robust"
	"github.com/ballast-energy/ballast/uncertainty"
)

// near allows for the solver's tolerance, and for held capacities being let rise by 1e-7.
func near(got, want float64) bool { return math.Abs(got-want) <= 1e-6*math.Abs(want) }

func solvedProject(tb testing.TB) *Project {
	tb.Helper()
	p := tinyProject()
	expect.OK(tb, p.Run(tb.Context(), RunOptions{}))
	return p
}

func banEverything(s *Scenario) {
	s.Edits.Limits = []model.TechnologyLimit{{Technology: "*", Kind: model.LimitOutput, Amount: 1}}
}

func TestRunAll(t *testing.T) {
	p := tinyProject()
	double, err := p.CopyScenario(base)
	expect.OK(t, err)
	change(t, p, double.ID, func(s *Scenario) { s.Edits.Demands = []model.DemandMultiplier{{Demand: "*", Factor: 2}} })
	var last Progress
	var partial bool
	expect.OK(t, p.Run(t.Context(), RunOptions{
		Progress: func(now Progress) {
			if now.Done < last.Done || now.Done > 1 || now.Stage == "" {
				t.Errorf("%+v follows %+v", now, last)
			}
			last = now
		},
		Changed: func(id ScenarioID) {
			r := p.Result(id)
			partial = partial || r.Running && r.Outcome == Unfinished
			if r.Running && !errors.Is(p.Run(t.Context(), RunOptions{}), errBusy) {
				t.Error("a second run started")
			}
		},
	}))
	if last.Scenario != double.ID || last.Number != 2 || last.Count != 2 || !partial {
		t.Errorf("the run ended at %+v; parts seen on the way: %v", last, partial)
	}
	for id, size := range map[ScenarioID]float64{base: 1, double.ID: 2} {
		r := p.Result(id)
		if r.Outcome != Finished || r.Stale || r.Running {
			t.Fatalf("scenario %d: %+v", id, r)
		}
		s := r.Study
		if !near(s.Naive.Objective, size*tiny.NaiveCost) || !near(s.Robust.Objective, size*tiny.WorstCaseCost) {
			t.Errorf("scenario %d costs %v and %v", id, s.Naive.Objective, s.Robust.Objective)
		}
		if len(s.Sweep) != 2 || len(s.Importance) != tiny.Parameters || s.Price == nil || s.Stress.Draws != 50 || s.Sensitivity != nil {
			t.Errorf("scenario %d has the wrong parts: %+v", id, s)
		}
	}
}

func TestWhatMakesResultsStale(t *testing.T) {
	p := solvedProject(t)
	scenario := func(edit func(*Scenario)) func() { return func() { change(t, p, base, edit) } }
	ranges := func(edit func(*uncertainty.Inputs)) func() { return func() { changeRanges(t, p, edit) } }
	replace := func(e model.Edits) func() {
		return func() {
			path := filepath.Join(t.TempDir(), "model.xlsx")
			_, err := p.SaveEditedModel(path, e)
			expect.OK(t, err)
			_, err = p.ReplaceModel(path)
			expect.OK(t, err)
		}
	}
	for name, c := range map[string]struct {
		edit  func()
		stale bool
	}{
		"budget":   {scenario(func(s *Scenario) { s.Budget.Value = 5 }), true},
		"sweep":    {scenario(func(s *Scenario) { s.Sweep[1].Value = 2 }), true},
		"seed":     {scenario(func(s *Scenario) { s.Sampling.Seed++ }), true},
		"rule":     {scenario(func(s *Scenario) { s.Rule = uncertainty.Additive }), true},
		"scaling":  {scenario(func(s *Scenario) { s.RangeScale = 0.5 }), true},
		"edit":     {scenario(banEverything), true},
		"range":    {ranges(func(in *uncertainty.Inputs) { in.Categories[0].Ranges[2030] = 1 }), true},
		"model":    {replace(model.Edits{DiscountRate: new(0.05)}), true},
		"name":     {scenario(func(s *Scenario) { s.Name, s.Notes = "Other", "Why" }), false},
		"source":   {ranges(func(in *uncertainty.Inputs) { in.Categories[0].Source = "An outlook" }), false},
		"currency": {func() { expect.OK(t, p.SetMoney(model.Money{Symbol: "€", Scale: 1})) }, false},
	} {
		c.edit()
		if got := p.Result(base).Stale; got != c.stale {
			t.Errorf("after a change of %s, stale is %v", name, got)
		}
		if report, err := p.Report(base); err != nil || len(report.Summary()) == 0 {
			t.Errorf("after a change of %s, there is no report: %v", name, err)
		}
		if !p.Undo() || p.Result(base).Stale {
			t.Errorf("undoing a change of %s left the results stale", name)
		}
	}
}

func TestAFailureKeepsNoEarlierResultAndStopsNoOtherScenario(t *testing.T) {
	p := solvedProject(t)
	other, err := p.CopyScenario(base)
	expect.OK(t, err)
	change(t, p, base, banEverything)
	err = p.Run(t.Context(), RunOptions{})
	if none, ok := errors.AsType[*robust.NoOptimumError](err); !ok || none.Status != robust.Infeasible {
		t.Fatalf("got %v", err)
	}
	if r := p.Result(base); r.Outcome != Failed || r.Study != nil || r.Stale || r.Err == nil {
		t.Errorf("the failed scenario shows %+v", r)
	}
	_, err = p.Report(base)
	wantBadInput(t, err, "no results")
	if r := p.Result(other.ID); r.Outcome != Finished {
		t.Errorf("the other scenario shows %+v", r)
	}
}

// cancelAtFirstPart runs until a part of the study has finished.
func cancelAtFirstPart(t *testing.T, p *Project) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err := p.Run(ctx, RunOptions{Changed: func(id ScenarioID) {
		if p.Result(id).Outcome == Unfinished {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
}

func TestFinishedPlansSurviveACancel(t *testing.T) {
	p := tinyProject()
	cancelAtFirstPart(t, p)
	r := p.Result(base)
	if r.Outcome != Unfinished || r.Running || r.Err != nil {
		t.Fatalf("got %+v", r)
	}
	// The two plans are found side by side, so either may be the first.
	naive, hedged := r.Study.Naive, r.Study.Robust
	if naive == nil && hedged == nil || naive != nil && !near(naive.Objective, tiny.NaiveCost) || hedged != nil && !near(hedged.Objective, tiny.WorstCaseCost) {
		t.Errorf("kept %+v and %+v", naive, hedged)
	}
	wantRefusedOrUsable(t, encoded(t, p), true)

	expect.OK(t, p.Run(t.Context(), RunOptions{}))
	whole := p.Result(base).Study
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err := p.Run(ctx, RunOptions{Progress: func(now Progress) {
		if now.Done > 0 {
			cancel()
		}
	}})
	if r := p.Result(base); !errors.Is(err, context.Canceled) || r.Study != whole || r.Outcome != Finished {
		t.Errorf("cancelling a repeat of a finished run gave %v and %+v", err, r)
	}
}

func TestRunOptionsChooseTheWork(t *testing.T) {
	p := tinyProject()
	expect.OK(t, p.Run(t.Context(), RunOptions{StressOnly: true}))
	if r := p.Result(base); r.Outcome != Stressed || r.Study.Stress == nil || r.Study.Importance != nil {
		t.Errorf("a stress test gave %+v", r.Study)
	}
	expect.OK(t, p.Run(t.Context(), RunOptions{SkipCurrent: true}))
	whole := p.Result(base).Study
	expect.OK(t, p.Run(t.Context(), RunOptions{SkipCurrent: true}))
	if whole.Importance == nil || p.Result(base).Study != whole {
		t.Error("the whole study was not run exactly once")
	}
	expect.OK(t, p.Run(t.Context(), RunOptions{Sensitivity: true}))
	if s := p.Result(base).Study; len(s.Sensitivity) == 0 || s.Stress != whole.Stress {
		t.Errorf("the sensitivity was not added to the finished study: %+v", s)
	}
}

func TestResultsComeBackWithADeletedScenario(t *testing.T) {
	p := solvedProject(t)
	_, err := p.AddScenario(NewScenario("Other"))
	expect.OK(t, errors.Join(err, p.DeleteScenario(base)))
	if p.Result(base).Outcome != NotRun || !p.Undo() || p.Result(base).Outcome != Finished {
		t.Error("the results did not go and come back")
	}
}

func TestTimeLeft(t *testing.T) {
	if got := timeLeft(10*time.Second, 0.25); got != 30*time.Second {
		t.Errorf("a quarter done in 10 s leaves %v", got)
	}
	if timeLeft(time.Minute, 0) != 0 || timeLeft(time.Millisecond, 0.5) != 0 {
		t.Error("an estimate was made from nothing")
	}
}

func TestLiveAnswersTheLatestQuestion(t *testing.T) {
	p := tinyProject()
	answers := make(chan Answer, 1000)
	live := p.Live(func(a Answer) { answers <- a })
	defer live.Close()
	s, _ := p.Scenario(base)
	settle := func() Answer {
		t.Helper()
		s.Notes += "." // tells this question from the earlier ones
		live.Ask(s)
		for {
			select {
			case a := <-answers:
				if a.Scenario.Notes == s.Notes && (a.Price != nil || a.Err != nil) {
					return a
				}
			case <-time.After(time.Minute):
				t.Fatal("no answer came")
			}
		}
	}
	for s.Budget.Value = 0; s.Budget.Value < 100; s.Budget.Value++ {
		live.Ask(s)
	}
	a := settle()
	expect.OK(t, a.Err)
	if !near(a.Naive.Objective, tiny.NaiveCost) || !near(a.Plan.Objective, tiny.WorstCaseCost) || !near(a.Price.OwnAtNominal, 1200) || !near(a.Price.NaiveStressed, 1400) {
		t.Errorf("got %v, %v and %+v", a.Naive.Objective, a.Plan.Objective, a.Price)
	}

	// With gas at most 10% dearer, it stays the cheaper: 1 + 4.4 a unit.
	changeRanges(t, p, func(in *uncertainty.Inputs) { in.Categories[0].Ranges[2020] = 0.1 })
	if a := settle(); a.Err != nil || !near(a.Plan.Objective, 1080) {
		t.Errorf("after a change of range: %+v", a)
	}
	banEverything(&s)
	if a := settle(); a.Plan != nil || a.Err == nil {
		t.Errorf("an impossible scenario gave %+v", a)
	}
	s.Edits = model.Edits{}
	if a := settle(); a.Err != nil || len(p.startsFor(base)) == 0 || p.Result(base).Outcome != NotRun {
		t.Errorf("the session should recover, keep its bases and record no result: %v", a.Err)
	}
}
