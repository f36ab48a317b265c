package widgets

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Lengths in this file are in text heights (ems), and so follow the zoom.

// AtLeast gives an object a least width and height.
func AtLeast(width, height float32, o fyne.CanvasObject) *fyne.Container {
	return container.New(box{width: width, height: height}, o)
}

// Margin keeps a space clear round an object.
func Margin(margin float32, o fyne.CanvasObject) *fyne.Container {
	return container.New(box{margin: margin}, o)
}

// Readable centres an object and keeps it to a width at which lines of text are easy to follow.
func Readable(widest float32, o fyne.CanvasObject) *fyne.Container {
	return container.New(box{widest: widest}, o)
}

type box struct{ width, height, margin, widest float32 }

func (b box) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return objects[0].MinSize().Max(fyne.NewSize(em(b.width), em(b.height))).AddWidthHeight(2*em(b.margin), 2*em(b.margin))
}

func (b box) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	width := size.Width - 2*em(b.margin)
	if b.widest > 0 {
		width = min(width, max(em(b.widest), objects[0].MinSize().Width))
	}
	place(objects[0], (size.Width-width)/2, em(b.margin), width, size.Height-2*em(b.margin))
}

// Flow sets objects side by side at their least size, and starts a new line when one is full.
func Flow(objects ...fyne.CanvasObject) *fyne.Container { return container.New(&flow{}, objects...) }

type flow struct{ width float32 }

func (f *flow) MinSize(objects []fyne.CanvasObject) fyne.Size {
	var size fyne.Size
	f.walk(objects, func(_ fyne.CanvasObject, at fyne.Position, own fyne.Size) {
		size = size.Max(fyne.NewSize(own.Width, at.Y+own.Height))
	})
	return size
}

func (f *flow) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	f.width = size.Width
	f.walk(objects, func(o fyne.CanvasObject, at fyne.Position, own fyne.Size) {
		place(o, at.X, at.Y, own.Width, own.Height)
	})
}

func (f *flow) walk(objects []fyne.CanvasObject, visit func(fyne.CanvasObject, fyne.Position, fyne.Size)) {
	var at fyne.Position
	var line float32
	for _, o := range objects {
		if !o.Visible() {
			continue
		}
		own := o.MinSize()
		if at.X > 0 && f.width > 0 && at.X+own.Width > f.width {
			at, line = fyne.NewPos(0, at.Y+line+theme.Padding()), 0
		}
		visit(o, at, own)
		at.X += own.Width + 2*theme.Padding()
		line = max(line, own.Height)
	}
}

// Beside gives the left object a share of the width and the right the rest.
// Where that would squeeze either below its least size, one goes above the other.
func Beside(share float32, left, right fyne.CanvasObject) *fyne.Container {
	return container.New(&beside{share: share}, left, right)
}

type beside struct {
	share   float32
	stacked bool
}

func gap() float32 { return 2 * theme.Padding() }

func (b *beside) MinSize(objects []fyne.CanvasObject) fyne.Size {
	left, right := objects[0].MinSize(), objects[1].MinSize()
	size := left.Max(right)
	if b.stacked {
		size.Height = left.Height + gap() + right.Height
	}
	return size
}

func (b *beside) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	left, right := objects[0].MinSize(), objects[1].MinSize()
	room := size.Width - gap()
	if b.stacked = left.Width+right.Width > room; b.stacked {
		place(objects[0], 0, 0, size.Width, left.Height)
		place(objects[1], 0, left.Height+gap(), size.Width, max(right.Height, size.Height-left.Height-gap()))
		return
	}
	width := min(max(b.share*room, left.Width), room-right.Width)
	place(objects[0], 0, 0, width, size.Height)
	place(objects[1], width+gap(), 0, room-width, size.Height)
}

// Column stacks objects. The first one given fills the height that those above and below leave.
func Column(fill fyne.CanvasObject, above []fyne.CanvasObject, below ...fyne.CanvasObject) *fyne.Container {
	objects := append(append(above[:len(above):len(above)], fill), below...) // in reading order, for the Tab key
	return container.New(column{fill}, objects...)
}

// Rows stacks objects, each at its least height.
func Rows(objects ...fyne.CanvasObject) *fyne.Container { return container.New(column{}, objects...) }

type column struct{ fill fyne.CanvasObject }

func (column) MinSize(objects []fyne.CanvasObject) fyne.Size {
	var size fyne.Size
	for _, o := range objects {
		if own := o.MinSize(); o.Visible() {
			size = fyne.NewSize(max(size.Width, own.Width), size.Height+own.Height+theme.Padding())
		}
	}
	size.Height = max(0, size.Height-theme.Padding())
	return size
}

func (c column) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	// Wrapped text knows its height only once it has its width.
	for _, o := range objects {
		if o.Visible() && o != c.fill {
			o.Resize(fyne.NewSize(size.Width, o.Size().Height))
		}
	}
	spare, y := max(0, size.Height-c.MinSize(objects).Height), float32(0)
	for _, o := range objects {
		if !o.Visible() {
			continue
		}
		height := o.MinSize().Height
		if o == c.fill {
			height += spare
		}
		place(o, 0, y, size.Width, height)
		y += height + theme.Padding()
	}
}

// Card sets content on a panel of its own.
func Card(content fyne.CanvasObject) fyne.CanvasObject {
	return newPanel(Margin(0.5, content), func() (color.Color, color.Color) {
		return theme.Color(cardColour), theme.Color(theme.ColorNameSeparator)
	})
}

// panel draws a rounded rectangle behind its content, in colours that follow the theme.
type panel struct {
	widget.BaseWidget
	content fyne.CanvasObject
	colours func() (fill, edge color.Color)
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
		back.CornerRadius = em(0.45)
		back.Refresh()
	}
	paint()
	return &renderer{
		owner: p, objects: fixed(back, p.content), minSize: p.content.MinSize,
		arrange: func(size fyne.Size) { back.Resize(size); p.content.Resize(size) },
		repaint: func() { paint(); p.content.Refresh() },
	}
}
