package app

import (
	"fmt"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"github.com/ballast-energy/ballast/app/study"
	"github.com/ballast-energy/ballast/assets/icon"
	"github.com/ballast-energy/ballast/widgets"
)

func newStartPage(w *Window) *page {
	logo := &canvas.Image{Resource: fyne.NewStaticResource("icon.png", icon.PNG), FillMode: canvas.ImageFillContain}
	heading := widgets.Across(widgets.Middle(widgets.Rows(
		widgets.NewLine(widgets.Title, "Ballast"),
		widgets.NewText(widgets.Body, "Find energy plans that stay affordable when costs go wrong."),
	)), []fyne.CanvasObject{widgets.AtLeast(5.5, 5.5, logo)})
	ways := widgets.Equal(
		offer("Try the example", "A made-up country that cuts its CO₂ by 80%. Move one slider and watch its plan change.",
			widgets.NewButton("Open the example", theme.MediaPlayIcon(), func() { w.OpenExample() }).Primary()),
		offer("Bring your own", "A Ballast project, a model workbook from Excel, or a Temoa database of any release.",
			widgets.NewButton("Open…", theme.FolderOpenIcon(), w.askToOpen)),
		offer("Learn the ropes", "Ten minutes from here to a figure for your report. No mathematics is needed.",
			widgets.NewButton("Read the tutorial", theme.HelpIcon(), w.showTutorial)))

	recent := widgets.Rows()
	var listed latch[string]
	return &page{
		content: widgets.Readable(62, widgets.Rows(widgets.Margin(1.2, heading), ways, widgets.Margin(0.2, recent))),
		refresh: func() {
			if listed.changed(fmt.Sprint(w.settings.Recent)) {
				recent.Objects = recentFiles(w)
				recent.Refresh()
			}
		},
	}
}

// offer is a card with one way to go on.
func offer(title, text string, buttons ...fyne.CanvasObject) fyne.CanvasObject {
	return widgets.Card(widgets.Column(widgets.NewText(widgets.Muted, text),
		[]fyne.CanvasObject{widgets.NewText(widgets.Heading, title)}, widgets.Margin(0.4, widgets.Rows(buttons...))))
}

func recentFiles(w *Window) []fyne.CanvasObject {
	rows := []fyne.CanvasObject{widgets.NewText(widgets.Heading, "Recent")}
	for _, path := range w.settings.Recent {
		open := widgets.NewButton(filepath.Base(path), theme.FileIcon(), func() { w.Open(path) }).Quiet()
		forget := widgets.NewButton("Forget", nil, func() { w.changeSettings(func(s *settings) { s.forget(path) }) }).Quiet()
		rows = append(rows, widgets.Across(widgets.NewText(widgets.Muted, filepath.Dir(path)).Clipped(), []fyne.CanvasObject{open}, forget))
	}
	if len(rows) == 1 {
		rows = append(rows, widgets.NewText(widgets.Muted, "The files that you open or save will be listed here."))
	}
	return rows
}

// offerRecovery offers the newest unsaved work that a crash left behind, on whichever page shows.
func (w *Window) offerRecovery() {
	var found []study.Recovery
	banner := w.frame.recovery
	w.background(func() { found = study.Recoveries(w.recoveryFolder()) }, func() {
		if len(found) == 0 {
			banner.Clear()
			return
		}
		r := found[0]
		discard := func() {
			if err := r.Discard(); err != nil {
				w.fail("The unsaved work could not be removed.", err)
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
