package app

import (
	"fmt"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"github.com/ballast-energy/ballast/app/study"
	"github.com/ballast-energy/ballast/widgets"
)

// offerRecovery offers the newest unsaved work that a crash left behind, on whichever page shows.
func (w *shell) offerRecovery() {
	var found []study.Recovery
	banner := w.frame.recovery
	w.Background(func() { found = study.Recoveries(w.recoveryFolder()) }, func() {
		if len(found) == 0 {
			banner.Clear()
			return
		}
		r := found[0]
		discard := func() {
			if err := r.Discard(); err != nil {
				w.Fail("The unsaved work could not be removed.", err)
			}
			w.offerRecovery()
		}
		text := fmt.Sprintf("Ballast did not close properly. It kept unsaved work on “%s” from %s.", r.Name, r.Saved.Local().Format("15:04 on 2 January"))
		banner.Say(widgets.Warning, text, container.NewHBox(
			widgets.NewButton("Recover", theme.HistoryIcon(), func() { w.recoverWork(r) }).Primary(),
			widgets.NewButton("Discard…", nil, func() {
				w.dialogs.Ask("Discard the unsaved work?", "This cannot be undone.", widgets.Cancel(), widgets.Answer{Text: "Discard", Do: discard})
			}), banner.Dismiss()))
	})
}

// recoverWork opens what a crash left, and lets go of that copy once there is a new one.
func (w *shell) recoverWork(r study.Recovery) {
	w.afterSaving(func() {
		w.load("the unsaved work", r.Open, func() {
			w.frame.status.say("The unsaved work is back. Save it to keep it.", "")
			if autosave := w.autosave; autosave != nil {
				w.Background(func() {
					if autosave.Flush() == nil {
						_ = r.Discard() // if it stays, it is only offered again
					}
				}, w.offerRecovery)
			}
		})
	})
}
