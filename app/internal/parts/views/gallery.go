package views

import (
	"slices"

	"fyne.io/fyne/v2"

	"github.com/ballast-energy/ballast/app/internal/host"
	"github.com/ballast-energy/ballast/reports"
	"github.com/ballast-energy/ballast/widgets"
)

// catalogue is what has figures: a report, or a comparison.
type catalogue interface {
	Figures() []reports.Entry
	Figure(reports.Kind, reports.View) *reports.Figure
}

// Gallery lists a front page and some figures, and shows the chosen one.
type Gallery struct {
	Content, side fyne.CanvasObject
	List          *widgets.Picker
	Figure        *Figure

	frontName   string
	front, card fyne.CanvasObject
	stage       widgets.OneOf
	source      catalogue
	entries     []reports.Entry
	// kind is the chosen figure, or "" for the front page. It outlasts a run that has not reached it yet.
	kind reports.Kind
	// drawn is the kind that the figure has been given, and is unset when the source has changed.
	drawn host.Latch[reports.Kind]
}

// NewGallery puts the buttons under the list.
func NewGallery(w host.Window, frontName string, front fyne.CanvasObject, buttons ...fyne.CanvasObject) *Gallery {
	g := &Gallery{frontName: frontName, front: front, Figure: NewFigure(w)}
	g.List = widgets.NewPicker(12.5, 2.2, func(i int) {
		if g.kind = ""; i > 0 {
			g.kind = g.entries[i-1].Kind
		}
		w.Refresh()
	})
	g.card = widgets.Card(g.Figure.Content)
	g.stage = widgets.NewOneOf(front, g.card)
	g.side = widgets.Card(widgets.Column(g.List.Scrolling(), nil, buttons...))
	g.Content = widgets.Across(g.stage.Container, []fyne.CanvasObject{g.side})
	return g
}

// Set changes the figures on offer; nil offers none.
func (g *Gallery) Set(source catalogue) {
	if g.source, g.entries, g.drawn = source, nil, (host.Latch[reports.Kind]{}); source != nil {
		g.entries = source.Figures()
	}
}

// Refresh shows the front page or the chosen figure.
func (g *Gallery) Refresh() {
	items := []widgets.Item{{Text: g.frontName}}
	for _, e := range g.entries {
		items = append(items, widgets.Item{Text: e.Title})
	}
	i := slices.IndexFunc(g.entries, func(e reports.Entry) bool { return e.Kind == g.kind })
	g.List.Set(items, i+1)
	if source, kind := g.source, g.kind; i < 0 {
		g.drawn = host.Latch[reports.Kind]{}
		g.Figure.Set(reports.Entry{}, nil)
		g.stage.Turn(g.front)
	} else {
		if g.drawn.Changed(kind) {
			g.Figure.Set(g.entries[i], func(v reports.View) *reports.Figure { return source.Figure(kind, v) })
		}
		g.stage.Turn(g.card)
	}
	widgets.SetVisible(g.side, !g.Figure.w.Presenting())
	g.Figure.Refresh()
}
