package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Meter is a progress bar. Fyne's own has so strong a background that it looks full when it is empty.
type Meter struct {
	widget.BaseWidget
	done float64
}

// NewMeter makes an empty meter.
func NewMeter() *Meter {
	m := &Meter{}
	m.ExtendBaseWidget(m)
	return m
}

// Set fills a share of the meter, from 0 to 1.
func (m *Meter) Set(done float64) {
	if done != m.done {
		m.done = done
		m.Refresh()
	}
}

// CreateRenderer implements [fyne.Widget].
func (m *Meter) CreateRenderer() fyne.WidgetRenderer {
	const thickness = 0.7
	track, fill := &canvas.Rectangle{}, &canvas.Rectangle{}
	bar := func(r *canvas.Rectangle, width float32, colour fyne.ThemeColorName) {
		r.FillColor, r.CornerRadius = theme.Color(colour), em(thickness)/2
		place(r, 0, (m.Size().Height-em(thickness))/2, max(width, em(thickness)), em(thickness))
		r.Refresh()
	}
	return &renderer{
		owner: m, objects: fixed(track, fill), minSize: func() fyne.Size { return fyne.NewSize(em(14), em(thickness)) },
		arrange: func(size fyne.Size) {
			bar(track, size.Width, theme.ColorNameInputBorder)
			bar(fill, size.Width*float32(m.done), theme.ColorNamePrimary)
		},
	}
}
