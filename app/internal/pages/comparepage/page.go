// Package comparepage sets scenarios side by side.
package comparepage

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"github.com/ballast-energy/ballast/app/internal/host"
	"github.com/ballast-energy/ballast/app/internal/parts/lists"
	"github.com/ballast-energy/ballast/app/internal/parts/views"
	"github.com/ballast-energy/ballast/app/internal/parts/words"
	"github.com/ballast-energy/ballast/app/study"
	"github.com/ballast-energy/ballast/internal/text/prose"
	"github.com/ballast-energy/ballast/reports"
	"github.com/ballast-energy/ballast/widgets"
)

// compareView sets the results of the ticked scenarios side by side.
type compareView struct {
	w host.Window
	// unticked holds the scenarios that the user has left out.
	unticked map[study.ScenarioID]bool
	ticks    *fyne.Container
	listed   host.Latch[string]

	banner     *widgets.Banner
	said       host.Latch[string]
	stage      widgets.OneOf
	gallery    *views.Gallery
	table      *widgets.Table
	compared   []*reports.Report
	comparison *reports.Comparison

	empty     fyne.CanvasObject
	reason    *widgets.Text
	add, fill *widgets.Button
}

// New builds the page.
func New(w host.Window) *views.Page {
	v := &compareView{
		w: w, unticked: map[study.ScenarioID]bool{}, ticks: widgets.Flow(), banner: widgets.NewBanner(),
		table: widgets.NewTable(), reason: widgets.NewText(widgets.Body, ""),
	}
	v.gallery = views.NewGallery(w, "Overview", widgets.Card(v.table),
		widgets.NewButton("Export all figures…", theme.DownloadIcon(), func() { w.ExportFolder("comparison", v.comparison.SaveFigures) }))
	v.add = widgets.NewButton("Add a scenario", theme.ContentAddIcon(), w.AddScenario).Primary()
	v.fill = widgets.NewButton("Run all scenarios", theme.MediaFastForwardIcon(), w.RunAll).Primary()
	v.empty = views.Placard(widgets.NewText(widgets.Heading, "A comparison needs two scenarios with results"), v.reason, v.add, v.fill)
	v.stage = widgets.NewOneOf(v.empty, v.gallery.Content)
	return &views.Page{
		Content: widgets.Column(v.stage.Container, []fyne.CanvasObject{v.ticks, v.banner}),
		Refresh: v.refresh, Figure: v.gallery.Figure, Step: v.gallery.List.Step, Focus: v.gallery.List,
	}
}

func (v *compareView) refresh() {
	w, scenarios := v.w, v.w.Project().Scenarios()
	v.list(scenarios)
	var chosen []*reports.Report
	var stale, partial, lacking []string
	for _, s := range scenarios {
		if v.unticked[s.ID] {
			continue
		}
		result := w.Project().Result(s.ID)
		if r := w.Report(s).Report; r != nil {
			chosen = append(chosen, r)
		}
		switch name := "“" + s.Name + "”"; {
		case result.Study == nil:
			lacking = append(lacking, name)
		case result.Stale:
			stale = append(stale, name)
		case result.Outcome == study.Unfinished && !result.Running:
			partial = append(partial, name)
		}
	}
	if len(chosen) < 2 {
		chosen, stale, partial = nil, nil, nil
		v.showNone(len(scenarios), lacking)
		lacking = nil
	}
	v.compare(chosen)
	v.warn(stale, partial, lacking)
	v.gallery.Refresh()
}

func (v *compareView) list(scenarios []study.Scenario) {
	if !v.listed.Changed(fmt.Sprint(lists.Map(scenarios, func(s study.Scenario) string { return fmt.Sprint(s.ID, s.Name) }))) {
		return
	}
	v.ticks.Objects = lists.Map(scenarios, func(s study.Scenario) fyne.CanvasObject {
		tick := widgets.NewCheck(s.Name, func(ticked bool) { v.unticked[s.ID] = !ticked; v.w.Refresh() })
		tick.Set(!v.unticked[s.ID])
		return tick
	})
	v.ticks.Refresh()
	widgets.SetVisible(v.ticks, len(scenarios) > 1)
}

func (v *compareView) compare(chosen []*reports.Report) {
	if slices.Equal(chosen, v.compared) {
		return
	}
	if v.compared = chosen; chosen == nil {
		v.gallery.Set(nil)
		v.stage.Turn(v.empty)
		return
	}
	v.comparison = reports.Compare(chosen...)
	v.gallery.Set(v.comparison)
	views.SetTable(v.table, v.comparison.Table())
	v.stage.Turn(v.gallery.Content)
}

func (v *compareView) showNone(scenarios int, lacking []string) {
	switch {
	case scenarios < 2:
		v.reason.Set("Add a scenario with another cap, a ban or a different budget, and run both.")
	case v.w.Running():
		v.reason.Set("A run is under way. The comparison appears here as results finish.")
	case len(lacking) > 0:
		v.reason.Set("There are no results for " + prose.Few(lacking, words.InLine, ", ") + ".")
	default:
		v.reason.Set("Tick two or more scenarios above.")
	}
	widgets.SetVisible(v.add, scenarios < 2)
	widgets.SetVisible(v.fill, scenarios >= 2 && len(lacking) > 0 && v.w.CanRun())
}

func (v *compareView) warn(stale, partial, lacking []string) {
	text := ""
	if len(stale) > 0 {
		text = "The results of " + prose.Few(stale, words.InLine, ", ") + " are stale: the inputs have changed since. "
	}
	if len(partial) > 0 {
		text += "Some results of " + prose.Few(partial, words.InLine, ", ") + " are missing: the run was stopped early. "
	}
	if len(lacking) > 0 {
		text += "There are no results for " + prose.Few(lacking, words.InLine, ", ") + "."
	}
	if v.said.Changed(fmt.Sprint(text, v.w.CanRun())) {
		run := widgets.NewButton("Bring up to date", theme.MediaFastForwardIcon(), v.w.RunAll)
		widgets.SetEnabled(v.w.CanRun(), run)
		v.banner.Say(widgets.Warning, text, run)
	}
}
