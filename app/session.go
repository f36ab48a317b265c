package app

import (
	"context"
	"encoding/json"
	"log"
	"slices"

	"github.com/ballast-energy/ballast/app/study"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/reports"
	"github.com/ballast-energy/ballast/robust"
	"github.com/ballast-energy/ballast/uncertainty"
)

// session is all that ends when the window turns to another project. Its project is nil before the first.
type session struct {
	project *study.Project
	chosen  study.ScenarioID
	// ctx ends with the session, and the work that was started for it stops.
	ctx      context.Context
	end      context.CancelFunc
	autosave *study.Autosaver
	// cancelRun is nil unless a run is under way.
	cancelRun context.CancelFunc

	live      live
	preparing lazy[question, prepared]
	reporting map[study.ScenarioID]*lazy[reportKey, reported]
}

// adopt turns the window to a project.
func (w *Window) adopt(p *study.Project, first pageID) {
	w.endSession()
	s := &session{project: p, reporting: map[study.ScenarioID]*lazy[reportKey, reported]{}}
	s.ctx, s.end = context.WithCancel(context.Background())
	w.session, w.pages = s, [pageCount]*page{}
	w.chosen = p.Scenarios()[0].ID
	w.frame.reload.Clear()
	w.frame.status.forget()
	w.show(first)
	var err error
	if s.autosave, err = p.Autosave(w.recoveryFolder(), study.AutosaveInterval); err != nil {
		w.fail("Unsaved work cannot be recovered after a crash, so save often.", err)
	}
	go w.watchFiles(s)
}

func (w *Window) endSession() {
	if w.project == nil {
		return
	}
	w.end()
	go w.live.detach()()
	if w.autosave != nil {
		if err := w.autosave.Close(); err != nil {
			log.Printf("removing the recovery copy: %v", err)
		}
	}
}

// scenario is the chosen one.
func (s *session) scenario() study.Scenario {
	chosen, _ := s.project.Scenario(s.chosen)
	return chosen
}

func (w *Window) choose(id study.ScenarioID) {
	w.chosen = id
	w.refresh()
}

// changeScenario edits the chosen scenario, or says why it cannot be so.
func (w *Window) changeScenario(change func(*study.Scenario) error) error {
	s := w.scenario()
	if err := change(&s); err != nil {
		return unplaced(err)
	}
	if _, err := w.project.UpdateScenario(s); err != nil {
		return unplaced(err)
	}
	w.frame.status.forget()
	w.refresh()
	return nil
}

// question identifies a scenario with the model and the ranges that it is put to.
type question struct {
	model    *model.Model
	ranges   *uncertainty.Inputs
	scenario string
}

func (s *session) question(scenario study.Scenario) question {
	text, _ := json.Marshal(scenario) // a project takes no scenario that cannot be saved
	return question{s.project.Model(), s.project.Ranges(), string(text)}
}

// prepared is a scenario checked against the model. Its Case is nil if it cannot run.
type prepared struct {
	*study.Case
	// ofEdits are the findings about the scenario's own changes, and every error.
	ofEdits notice.List
}

// parameters is N, the number of uncertain costs.
func (p prepared) parameters() int {
	if p.Case == nil {
		return 0
	}
	return p.Set.N()
}

// prepare checks the chosen scenario, whose budget makes no difference to that.
func (w *Window) prepare() (p prepared, fresh bool) {
	project, scenario := w.project, w.scenario()
	scenario.Budget = uncertainty.Budget{}
	return w.preparing.get(w, w.question(scenario), func() prepared {
		c, findings, _ := project.Prepare(scenario) // the error is among the findings
		edits := []string{model.CapEdits, model.DiscountEdit, model.LimitEdits, model.DemandEdits, model.CostEdits, model.SettingsEdits}
		return prepared{c, slices.DeleteFunc(slices.Clone(findings), func(n notice.Notice) bool {
			return n.Severity != notice.Error && (n.At.File != "" || !slices.Contains(edits, n.At.Table))
		})}
	})
}

type reportKey struct {
	question
	study *robust.Study
}

type reported struct {
	report  *reports.Report
	study   *robust.Study
	summary []reports.Paragraph
	err     error
}

// report presents a scenario's results. It is zero if there are none, or until it is first ready.
func (w *Window) report(s study.Scenario) reported {
	project, solved := w.project, w.project.Result(s.ID).Study
	if solved == nil {
		delete(w.reporting, s.ID)
		return reported{}
	}
	if w.reporting[s.ID] == nil {
		w.reporting[s.ID] = &lazy[reportKey, reported]{}
	}
	r, _ := w.reporting[s.ID].get(w, reportKey{w.question(s), solved}, func() reported {
		report, err := project.Report(s.ID)
		if err != nil {
			return reported{err: err}
		}
		report = report.With(solved) // a run may have gone on since
		report.Figures()             // works out the sector panels here, off the main goroutine
		return reported{report: report, study: solved, summary: report.Summary()}
	})
	return r
}
