package widgets

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// sheet is a surface of stripes and texts, each a row high. It is painted
// whole at every refresh, from objects that it keeps for reuse.
type sheet struct {
	widget.BaseWidget
	paint func(*sheet)
	size  func() fyne.Size
	tap   func(fyne.Position)

	stripes                []*canvas.Rectangle
	texts                  []*canvas.Text
	usedStripes, usedTexts int
	onTop, objects         []fyne.CanvasObject
}

func newSheet(paint func(*sheet), size func() fyne.Size, tap func(fyne.Position), onTop ...fyne.CanvasObject) *sheet {
	s := &sheet{paint: paint, size: size, tap: tap, onTop: onTop, objects: onTop}
	s.ExtendBaseWidget(s)
	return s
}

func (s *sheet) Tapped(e *fyne.PointEvent) { s.tap(e.Position) }

func (s *sheet) CreateRenderer() fyne.WidgetRenderer {
	return &renderer{
		owner: s, minSize: s.size, objects: func() []fyne.CanvasObject { return s.objects },
		arrange: func(fyne.Size) {
			s.usedStripes, s.usedTexts = 0, 0
			s.paint(s)
			s.objects = make([]fyne.CanvasObject, 0, s.usedStripes+s.usedTexts+len(s.onTop))
			for _, r := range s.stripes[:s.usedStripes] {
				s.objects = append(s.objects, r)
			}
			for _, t := range s.texts[:s.usedTexts] {
				s.objects = append(s.objects, t)
			}
			s.objects = append(s.objects, s.onTop...)
			canvas.Refresh(s)
		},
	}
}

func (s *sheet) fill(x, y, width float32, c color.Color) {
	if s.usedStripes == len(s.stripes) {
		s.stripes = append(s.stripes, &canvas.Rectangle{})
	}
	r := s.stripes[s.usedStripes]
	s.usedStripes++
	r.FillColor = c
	place(r, x, y, width, em(rowHeight))
}

// look is how a cell's text is set.
type look struct {
	bold, symbol, right bool
	colour              fyne.ThemeColorName
}

func (s *sheet) write(x, y, width float32, text string, l look) {
	if text == "" {
		return
	}
	if s.usedTexts == len(s.texts) {
		s.texts = append(s.texts, &canvas.Text{})
	}
	t := s.texts[s.usedTexts]
	s.usedTexts++
	width -= 2 * em(cellMargin)
	t.Text, t.TextSize, t.TextStyle = cutToFit(drawable(oneLine(text)), width+1, l.bold), theme.TextSize(), fyne.TextStyle{Bold: l.bold, Symbol: l.symbol}
	t.Color, t.Alignment = theme.Color(l.colour), fyne.TextAlignLeading
	if l.right {
		t.Alignment = fyne.TextAlignTrailing
	}
	place(t, x+em(cellMargin), y, width, em(rowHeight))
}
