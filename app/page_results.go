package app

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"github.com/ballast-energy/ballast/app/study"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/reports"
	"github.com/ballast-energy/ballast/robust"
	"github.com/ballast-energy/ballast/widgets"
)

// resultsView shows one scenario's summary and figures.
type resultsView struct {
	w       *Window
	banner  *widgets.Banner
	said    latch[string]
	stage   widgets.OneOf
	gallery *gallery
	shown   latch[*reports.Report]

	headlines headlines
	summary   *fyne.Container
	// sensitivity runs the one analysis that is made on request.
	sensitivity *widgets.Button

	empty          fyne.CanvasObject
	title, reasons *widgets.Text
	causes         *fyne.Container
	blamed         latch[string]
	run, mend      *widgets.Button
}

func newResultsPage(w *Window) *page {
	v := &resultsView{
		w: w, banner: widgets.NewBanner(), headlines: newHeadlines(), summary: widgets.Rows(),
		title: widgets.NewText(widgets.Heading, ""), reasons: widgets.NewText(widgets.Body, ""), causes: widgets.Rows(),
	}
	h := v.headlines
	front := container.NewVScroll(widgets.Column(widgets.Card(widgets.Margin(0.3, v.summary)),
		[]fyne.CanvasObject{widgets.Tiles(h.hedging, h.saving, h.naive, h.protected)}))
	v.sensitivity = widgets.NewButton("Add sensitivity", theme.ContentAddIcon(), func() { w.run(study.RunOptions{Sensitivity: true}, w.chosen) })
	v.gallery = newGallery(w, "Summary", front, widgets.Across(v.sensitivity, nil, sensitivityTerm.help()),
		widgets.NewButton("Export all figures…", theme.DownloadIcon(), w.exportFigures),
		widgets.NewButton("Export to Excel…", theme.DownloadIcon(), w.exportWorkbook))
	v.run = widgets.NewButton("Run this scenario", theme.MediaPlayIcon(), w.runChosen).Primary()
	v.mend = widgets.NewButton("Change the scenario", theme.ListIcon(), func() { w.show(scenariosPage) })
	v.empty = placard(v.title, widgets.Tight(v.reasons, v.causes), v.run, v.mend)
	v.stage = widgets.NewOneOf(v.empty, v.gallery.content)
	return &page{
		content: widgets.Column(v.stage.Container, []fyne.CanvasObject{v.banner}),
		refresh: v.refresh, figure: v.gallery.figure, step: v.gallery.list.Step, focus: v.gallery.list,
	}
}

func (v *resultsView) refresh() {
	w, s := v.w, v.w.scenario()
	result, r := w.project.Result(s.ID), w.report(s)
	if v.shown.changed(r.report) {
		v.showReport(r)
	}
	if r.report == nil {
		v.showNone(s, result, r.err)
		v.stage.Turn(v.empty)
	} else {
		v.stage.Turn(v.gallery.content)
	}
	v.gallery.refresh()
	v.showState(result, r.report != nil)
	widgets.SetEnabled(w.canRun() && (result.Study == nil || result.Study.Sensitivity == nil || result.Stale), v.sensitivity)
}

func (v *resultsView) showReport(r reported) {
	if r.report == nil {
		v.gallery.set(nil)
		return
	}
	v.gallery.set(r.report)
	var price *robust.PricePoint
	if p, ok := r.study.Chosen(); ok {
		price = &p
	}
	v.headlines.set(v.w.project.Model().Money, r.study.Naive, r.study.Robust, price)
	v.summary.Objects = each(r.summary, func(p reports.Paragraph) fyne.CanvasObject {
		return widgets.Tight(widgets.NewText(widgets.Strong, p.Heading), widgets.NewText(widgets.Body, p.Text))
	})
	v.summary.Refresh()
}

// showNone says why there is nothing to show.
func (v *resultsView) showNone(s study.Scenario, result study.Result, unreported error) {
	title, text := "“"+s.Name+"” has not been run yet", "A run finds the naive plan and the robust plan, and tests both against rising costs."
	failed := result.Outcome == study.Failed && !result.Stale && !v.w.running()
	var causes notice.List
	switch {
	case unreported != nil:
		title, text = "The results cannot be shown", study.Findings(unreported).Error()
	case result.Study != nil && !result.Running:
		title, text = "Preparing the results…", ""
	case v.w.running():
		title, text = "A run is under way", "Results appear here as they finish. You can go on working meanwhile."
	case failed:
		title, causes = explain(result.Err)
		text = ""
	case result.Outcome == study.Failed:
		title, text = "The last run failed, but the inputs have changed since", "Run the scenario again to see whether that mended it."
	}
	v.title.Set(title)
	v.reasons.Set(text)
	v.showCauses(causes)
	widgets.SetVisible(v.run, v.w.canRun() && result.Study == nil && !failed)
	widgets.SetVisible(v.mend, failed)
}

func (v *resultsView) showCauses(causes notice.List) {
	if v.blamed.changed(causes.Error()) {
		v.causes.Objects = each(firstOf(causes.Strings(), inList), func(cause string) fyne.CanvasObject {
			return widgets.Across(widgets.NewText(widgets.Body, cause), []fyne.CanvasObject{widgets.NewLine(widgets.Muted, "•")})
		})
		v.causes.Refresh()
	}
	widgets.SetVisible(v.causes, len(causes) > 0)
}

// showState says how far to trust the results on show.
func (v *resultsView) showState(r study.Result, shown bool) {
	w := v.w
	if !v.said.changed(fmt.Sprint(w.chosen, r.Outcome, r.Stale, r.Running, r.Err, shown, w.canRun())) {
		return
	}
	again := func(label string) *widgets.Button {
		b := widgets.NewButton(label, theme.MediaPlayIcon(), w.runChosen)
		widgets.SetEnabled(w.canRun(), b)
		return b
	}
	switch {
	case !shown:
		v.banner.Clear()
	case r.Stale && r.Running:
		v.banner.Say(widgets.Warning, "These results are stale. New ones will take their place as they finish.")
	case r.Stale:
		v.banner.Say(widgets.Warning, "These results are stale: the inputs have changed since they were found.", again("Run again"))
	case r.Running, r.Outcome == study.Finished:
		v.banner.Clear()
	case r.Outcome == study.Failed:
		headline, causes := explain(r.Err)
		w.announce(v.banner, widgets.Failure, headline, causes)
	case r.Outcome == study.Stressed:
		v.banner.Say(widgets.Info, "This was the stress test alone. A whole run adds the other budgets and their figures.", again("Run it all"))
	default:
		v.banner.Say(widgets.Warning, "The run was stopped early. These are the parts that had finished.", again("Run again"))
	}
}
