package widgets

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Bar sets content on a square panel, for the edge of a window.
func Bar(content fyne.CanvasObject) fyne.CanvasObject {
	p := newPanel(Margin(0.5, content), cardColours)
	p.square = true
	return p
}

func cardColours() (fill, edge color.Color) {
	return theme.Color(cardColour), theme.Color(theme.ColorNameSeparator)
}

// Card sets content on a panel of its own.
func Card(content fyne.CanvasObject) fyne.CanvasObject {
	return newPanel(Margin(0.5, content), cardColours)
}

var squareCards bool

// SquareCards leaves the corners of all panels square, which is quicker to draw without a graphics card. Call it before any is shown.
func SquareCards() { squareCards = true }

// panel draws a rounded rectangle behind its content, in colours that follow the theme.
type panel struct {
	widget.BaseWidget
	content fyne.CanvasObject
	colours func() (fill, edge color.Color)
	square  bool
}

func newPanel(content fyne.CanvasObject, colours func() (fill, edge color.Color)) *panel {
	p := &panel{content: content, colours: colours}
	p.ExtendBaseWidget(p)
	return p
}

func (p *panel) CreateRenderer() fyne.WidgetRenderer {
	back := &canvas.Rectangle{StrokeWidth: 1}
	paint := func() {
		back.FillColor, back.StrokeColor = p.colours()
		if !p.square && !squareCards {
			back.CornerRadius = em(0.45)
		}
		back.Refresh()
	}
	paint()
	return &renderer{
		owner: p, objects: fixed(back, p.content), minSize: p.content.MinSize,
		arrange: func(size fyne.Size) { back.Resize(size); p.content.Resize(size) },
		repaint: func() { paint(); p.content.Refresh() },
	}
}
