package app

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"github.com/ballast-energy/ballast/app/study"
	"github.com/ballast-energy/ballast/widgets"
)

// The side bar's widths, and the window's below which it shows icons alone, in ems.
const (
	sideBarWide, sideBarNarrow = 10.5, 2.7
	narrowWindow               = 80
)

// frame is what surrounds every page: the side bar, the heading with the Run button, messages and the status bar.
type frame struct {
	w             *Window
	content, side fyne.CanvasObject

	pages            *widgets.Picker
	top              *fyne.Container
	heading, purpose *widgets.Text
	scenario         *widgets.Choice
	run, runAll      *widgets.Button
	// message answers the last command, reload offers a file that has changed on disk, and recovery what a crash left.
	message, reload, recovery *widgets.Banner
	body                      *container.Scroll
	status                    *statusBar
}

func newFrame(w *Window) *frame {
	f := &frame{
		w: w, heading: widgets.NewLine(widgets.Title, ""), purpose: widgets.NewText(widgets.Muted, "").Clipped(),
		message: widgets.NewBanner(), reload: widgets.NewBanner(), recovery: widgets.NewBanner(),
		body: container.NewScroll(container.NewStack()), status: newStatusBar(w),
	}
	f.pages = widgets.NewPicker(sideBarWide, 2.7, func(i int) { w.show(pageID(i)) })
	f.scenario = widgets.NewChoice(func(i int) { w.choose(w.project.Scenarios()[i].ID) })
	f.run = widgets.NewButton("Run", theme.MediaPlayIcon(), w.runChosen).Primary()
	f.runAll = widgets.NewButton("Run all", theme.MediaFastForwardIcon(), w.runAll)
	controls := container.NewHBox(widgets.Labelled("Scenario", nil, f.scenario), f.runAll, widgets.AtLeast(6, 0, f.run))
	f.top = widgets.Across(widgets.Middle(f.purpose), []fyne.CanvasObject{f.heading}, widgets.Middle(controls))

	tutorial := widgets.NewButton("Tutorial", theme.HelpIcon(), w.showTutorial).Quiet()
	f.side = widgets.Bar(widgets.Column(f.pages, nil, tutorial))
	main := widgets.Margin(0.5, widgets.Column(f.body, []fyne.CanvasObject{f.top, f.recovery, f.reload, f.message}, f.status.content))
	// The least size does not follow the zoom, which would otherwise push the window past the edges of the screen.
	least := func(fyne.Size) fyne.Size { return fyne.NewSize(720, 440) }
	f.content = widgets.Responsive(widgets.Across(main, []fyne.CanvasObject{f.side}), least, func(width float32) {
		wide := width >= narrowWindow
		f.pages.SetWidth(map[bool]float32{true: sideBarWide, false: sideBarNarrow}[wide])
		widgets.SetVisible(tutorial, wide)
	})
	return f
}

// setPage reports whether the page is another than the one on show.
func (f *frame) setPage(content fyne.CanvasObject) bool {
	if f.body.Content == content {
		return false
	}
	f.body.Content, f.body.Offset = content, fyne.Position{}
	f.body.Refresh()
	content.Refresh() // the theme may have changed since it last showed
	return true
}

func (f *frame) refresh() {
	w, kinds := f.w, pageKinds()
	items := make([]widgets.Item, len(kinds))
	for i, k := range kinds {
		items[i] = widgets.Item{Text: k.name, Icon: k.icon, Disabled: w.project == nil && pageID(i) != startPage}
	}
	widgets.SetVisible(f.top, w.shown != startPage)
	if w.project != nil {
		items[resultsPage].Mark = resultMark(w.project.Result(w.chosen))
		scenarios := w.project.Scenarios()
		f.scenario.Offer(scenarioNames(scenarios), indexOf(scenarios, w.chosen))
		widgets.SetVisible(f.runAll, len(scenarios) > 1)
		widgets.SetEnabled(w.canRun(), f.run, f.runAll)
		f.heading.Set(kinds[w.shown].name)
		f.purpose.Set(kinds[w.shown].purpose)
	}
	f.pages.Set(items, int(w.shown))
	widgets.SetVisible(f.side, !w.presenting)
	f.status.refresh()
}

func scenarioNames(scenarios []study.Scenario) []string {
	return each(scenarios, func(s study.Scenario) string { return s.Name })
}

func indexOf(scenarios []study.Scenario, id study.ScenarioID) int {
	return slices.IndexFunc(scenarios, func(s study.Scenario) bool { return s.ID == id })
}

// resultMark is the symbol for the state of a scenario's results, or nil if it has none.
func resultMark(r study.Result) fyne.Resource {
	switch {
	case r.Running:
		return theme.NewPrimaryThemedResource(theme.MediaPlayIcon())
	case r.Outcome == study.NotRun:
		return nil
	case r.Stale, r.Outcome == study.Unfinished:
		return widgets.Warning.Icon()
	case r.Outcome == study.Failed:
		return widgets.Failure.Icon()
	}
	return widgets.Success.Icon()
}
