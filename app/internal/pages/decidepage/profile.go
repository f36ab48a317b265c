package decidepage

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"github.com/ballast-energy/ballast/app/internal/host"
	"github.com/ballast-energy/ballast/app/internal/parts/glossary"
	"github.com/ballast-energy/ballast/app/internal/parts/lists"
	"github.com/ballast-energy/ballast/app/internal/parts/views"
	"github.com/ballast-energy/ballast/app/internal/parts/words"
	"github.com/ballast-energy/ballast/reports"
	"github.com/ballast-energy/ballast/robust"
	"github.com/ballast-energy/ballast/widgets"
)

// profile describes the plan that is picked: its three numbers, and what it builds differently.
type profile struct {
	content fyne.CanvasObject
	plans   *widgets.Choice
	names   []string
	rows    *fyne.Container
	shown   host.Latch[string]
	brief   *widgets.Button
}

func newProfile(w host.Window) *profile {
	p := &profile{rows: widgets.Rows()}
	p.plans = widgets.NewChoice(func(i int) { w.Pick(p.names[i]) })
	p.brief = widgets.NewButton("Write the briefing…", theme.DocumentIcon(), w.ExportBriefing).Primary()
	buttons := widgets.Equal(widgets.NewButton("See its results", theme.NavigateNextIcon(), func() { w.Show(host.ResultsPage) }), p.brief)
	p.content = widgets.Card(widgets.AtLeast(24, 18, widgets.Column(container.NewVScroll(widgets.Margin(0.25, p.rows)), []fyne.CanvasObject{widgets.Across(p.plans, nil, glossary.Candidates.Help())}, buttons)))
	return p
}

func (p *profile) set(report *reports.Report, choice *robust.Choice) {
	picked, _ := report.Profile()
	p.names = lists.Map(choice.Plans, func(c robust.Candidate) string { return c.Name })
	p.plans.Offer(lists.Map(choice.Plans, func(c robust.Candidate) string { return reports.Title(&c) }), slices.Index(p.names, picked.Name))
	widgets.SetEnabled(choice.Complete, p.brief)
	standing, tone := "Not recommended at this caution", widgets.Info
	switch {
	case picked.Name == choice.Recommended && !choice.Complete:
		standing = "The best of those tested so far"
	case picked.Name == choice.Recommended && choice.Named(picked.Name).Kind == robust.NaivePlan:
		standing, tone = "Recommended: no hedge is worth its price", widgets.Success
	case picked.Name == choice.Recommended:
		standing, tone = "Recommended", widgets.Success
	case choice.Named(picked.Name).Dominated:
		standing, tone = "Beaten: another plan is cheaper on both counts", widgets.Warning
	}
	if !p.shown.Changed(fmt.Sprint(standing, picked)) {
		return
	}
	p.rows.Objects = []fyne.CanvasObject{widgets.Tight(views.Pointed(tone, widgets.NewText(widgets.Strong, standing)), widgets.NewText(widgets.Muted, picked.About))}
	for _, h := range picked.Headlines {
		p.rows.Add(widgets.Tight(widgets.Across(widgets.NewText(widgets.Strong, h.Name), nil, widgets.NewLine(widgets.Strong, h.Value)), widgets.NewText(widgets.Muted, words.Capital(h.Note))))
	}
	p.addList("What it builds differently from the naive plan", picked.Changes)
	p.addList("What to decide now", picked.Decisions)
	p.addList("Read with care", picked.Cautions)
	p.rows.Refresh()
}

func (p *profile) addList(heading string, sentences []string) {
	if len(sentences) > 0 {
		p.rows.Add(widgets.NewText(widgets.Strong, heading))
		p.rows.Add(widgets.NewText(widgets.Body, strings.Join(sentences, "\n\n")))
	}
}
