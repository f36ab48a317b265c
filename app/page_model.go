package app

import (
	"slices"

	"fyne.io/fyne/v2"

	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/widgets"
)

// The parts of the Model page that come before its tables.
const (
	overviewPart = iota
	checksPart
	firstTablePart
)

// modelView shows what the model holds.
type modelView struct {
	w      *Window
	list   *widgets.Picker
	chosen int
	stage  widgets.OneOf
	shown  latch[*model.Model]

	overview *modelOverview
	checks   *findingsView
	listings []listing

	tableCard, checksCard fyne.CanvasObject
	about                 *widgets.Text
	table                 *widgets.Table
	filling               lazy[listingKey, cells]
	filled                latch[listingKey]
}

type listingKey struct {
	model *model.Model
	name  string
}

func newModelPage(w *Window) *page {
	v := &modelView{w: w, about: widgets.NewText(widgets.Muted, ""), table: widgets.NewTable()}
	v.list = widgets.NewPicker(13.5, 2.2, func(i int) { v.chosen = i; w.refresh() })
	v.overview = newModelOverview(w, func() { v.list.Choose(checksPart) })
	v.checks = newFindingsView(w, "The model passed every check.")
	v.checksCard = widgets.Card(v.checks.content)
	v.tableCard = widgets.Card(widgets.Column(v.table, []fyne.CanvasObject{v.about}))
	v.stage = widgets.NewOneOf(v.overview.content, v.checksCard, v.tableCard)
	return &page{
		content: widgets.Across(v.stage.Container, []fyne.CanvasObject{widgets.Card(v.list.Scrolling())}),
		refresh: v.refresh, step: v.list.Step, focus: v.list,
	}
}

func (v *modelView) refresh() {
	m, findings := v.w.project.Model(), v.w.project.Warnings()
	if v.shown.changed(m) {
		v.listings = listings(m)
		v.overview.set(m, findings)
		v.chosen = min(v.chosen, firstTablePart+len(v.listings)-1)
	}
	v.list.Set(slices.Concat([]widgets.Item{{Text: "Overview"}, {Text: "Checks", Mark: toneOf(findings).Icon()}},
		each(v.listings, func(l listing) widgets.Item { return widgets.Item{Text: l.name} })), v.chosen)
	switch v.chosen {
	case overviewPart:
		v.overview.money.refresh()
		v.stage.Turn(v.overview.content)
	case checksPart:
		v.checks.set(findings)
		v.stage.Turn(v.checksCard)
	default:
		l := v.listings[v.chosen-firstTablePart]
		key := listingKey{m, l.name}
		if c, fresh := v.filling.get(v.w, key, l.cells); fresh && v.filled.changed(key) {
			v.about.Set(l.about)
			v.table.Set(c.header, c.rows)
		}
		v.stage.Turn(v.tableCard)
	}
}

// toneOf is that of the gravest finding.
func toneOf(list notice.List) widgets.Tone {
	switch {
	case list.Err() != nil:
		return widgets.Failure
	case len(list.Only(notice.Warning)) > 0:
		return widgets.Warning
	case len(list) > 0:
		return widgets.Info
	}
	return widgets.Success
}
