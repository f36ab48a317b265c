package app

import (
	"slices"

	"fyne.io/fyne/v2"

	"github.com/ballast-energy/ballast/reports"
	"github.com/ballast-energy/ballast/widgets"
)

// catalogue is what has figures: a report, or a comparison.
type catalogue interface {
	Figures() []reports.Entry
	Figure(reports.Kind, reports.View) *reports.Figure
}

// gallery lists a front page and some figures, and shows the chosen one.
type gallery struct {
	content, side fyne.CanvasObject
	list          *widgets.Picker
	figure        *figureView

	frontName   string
	front, card fyne.CanvasObject
	stage       widgets.OneOf
	source      catalogue
	entries     []reports.Entry
	// kind is the chosen figure, or "" for the front page. It outlasts a run that has not reached it yet.
	kind reports.Kind
	// drawn is the kind that the figure has been given, and is unset when the source has changed.
	drawn latch[reports.Kind]
}

// newGallery puts the buttons under the list.
func newGallery(w *Window, frontName string, front fyne.CanvasObject, buttons ...fyne.CanvasObject) *gallery {
	g := &gallery{frontName: frontName, front: front, figure: newFigureView(w)}
	g.list = widgets.NewPicker(12.5, 2.2, func(i int) {
		if g.kind = ""; i > 0 {
			g.kind = g.entries[i-1].Kind
		}
		w.refresh()
	})
	g.card = widgets.Card(g.figure.content)
	g.stage = widgets.NewOneOf(front, g.card)
	g.side = widgets.Card(widgets.Column(g.list.Scrolling(), nil, buttons...))
	g.content = widgets.Across(g.stage.Container, []fyne.CanvasObject{g.side})
	return g
}

// set changes the figures on offer; nil offers none.
func (g *gallery) set(source catalogue) {
	if g.source, g.entries, g.drawn = source, nil, (latch[reports.Kind]{}); source != nil {
		g.entries = source.Figures()
	}
}

func (g *gallery) refresh() {
	items := []widgets.Item{{Text: g.frontName}}
	for _, e := range g.entries {
		items = append(items, widgets.Item{Text: e.Title})
	}
	i := slices.IndexFunc(g.entries, func(e reports.Entry) bool { return e.Kind == g.kind })
	g.list.Set(items, i+1)
	if source, kind := g.source, g.kind; i < 0 {
		g.drawn = latch[reports.Kind]{}
		g.figure.set(reports.Entry{}, nil)
		g.stage.Turn(g.front)
	} else {
		if g.drawn.changed(kind) {
			g.figure.set(g.entries[i], func(v reports.View) *reports.Figure { return source.Figure(kind, v) })
		}
		g.stage.Turn(g.card)
	}
	widgets.SetVisible(g.side, !g.figure.w.presenting)
	g.figure.refresh()
}

// placard fills a page that has nothing to show yet: it says why, and offers the way on.
func placard(title *widgets.Text, text fyne.CanvasObject, buttons ...fyne.CanvasObject) fyne.CanvasObject {
	return widgets.Middle(widgets.Readable(58, widgets.Card(widgets.Margin(1, widgets.Rows(title, text, widgets.Margin(0.4, widgets.Flow(buttons...)))))))
}
