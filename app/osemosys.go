package app

import (
	"context"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"

	"github.com/ballast-energy/ballast/app/internal/parts/lists"
	"github.com/ballast-energy/ballast/app/internal/parts/views"
	"github.com/ballast-energy/ballast/app/internal/parts/words"
	"github.com/ballast-energy/ballast/app/study"
	"github.com/ballast-energy/ballast/internal/platform"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/reports"
	"github.com/ballast-energy/ballast/widgets"
)

func (w *shell) isOSeMOSYS() bool {
	return w.project != nil && w.project.Model().Convention.IsOSeMOSYS()
}

// exportMathProg writes the model, with the chosen scenario's changes, as a data file for OSeMOSYS itself.
func (w *shell) exportMathProg() {
	project, s := w.project, w.Scenario()
	var findings notice.List
	w.askForPath(platform.Request{
		Purpose: platform.SaveFile, Title: "Export an OSeMOSYS data file", Name: fileName(project.Name()+" "+s.Name) + ".txt", Kind: "MathProg data files", Extensions: []string{".txt", ".dat"},
	}, func(path string) {
		w.write(path, func(path string) (err error) {
			findings, err = project.SaveMathProg(path, s.Edits)
			return err
		}, func() {
			views.Announce(w, w.frame.message, widgets.Warning, "The file was written, with warnings.", findings.Only(notice.Warning), w.frame.message.Dismiss())
		})
	})
}

// exportOtoole writes the plan that the Results page shows as otoole's result files.
func (w *shell) exportOtoole() {
	w.withResults(func(report func() (*reports.Report, error)) {
		w.intoFolder("Choose where to put the folder of results", w.Scenario().Name+" otoole results", func(_ context.Context, folder string) ([]string, error) {
			r, err := report()
			if err != nil {
				return nil, err
			}
			m, plan := r.Shown()
			if plan == nil {
				return nil, notice.Bad(notice.Place{}, "This scenario has no plan yet. Run it first.")
			}
			return study.SaveOtooleResults(folder, m, plan)
		})
	})
}

// checkAgainst tests the naive plan on the program of the user's own model file. It counts as a run, and can be cancelled as one.
func (w *shell) checkAgainst() {
	w.askForPath(platform.Request{Title: "Choose the OSeMOSYS model file", Kind: "MathProg model files", Extensions: []string{".txt", ".mod"}}, func(path string) {
		s, edits, status := w.session, w.Scenario().Edits, w.frame.status
		ctx, cancel := context.WithCancel(s.ctx)
		s.cancelRun, status.progress = cancel, study.Progress{Stage: "Starting"}
		var proof *study.Proof
		var err error
		w.Background(func() {
			proof, err = s.project.CheckAgainst(ctx, edits, path, func(stage string) {
				fyne.Do(func() { status.progress.Stage = stage; status.refresh() })
			})
		}, func() {
			cancelled := ctx.Err() != nil
			cancel()
			switch s.cancelRun = nil; {
			case cancelled:
			case err != nil:
				w.Fail("The model could not be checked against "+filepath.Base(path)+".", err)
			case proof.Agrees:
				w.tell(widgets.Success, proof.Verdict)
			default:
				w.tell(widgets.Warning, words.Joined("\n", slices.Insert(lists.First(proof.Broken, words.InLine), 0, proof.Verdict)...))
			}
		})
		w.Refresh()
	})
}
