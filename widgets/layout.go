package widgets

import (
	"image"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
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

func (b *beside) MinSize(objects []fyne.CanvasObject) fyne.Size {
	left, right := objects[0].MinSize(), objects[1].MinSize()
	size := left.Max(right)
	if b.stacked {
		size.Height = left.Height + theme.Padding() + right.Height
	}
	return size
}

func (b *beside) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	left, right := objects[0].MinSize(), objects[1].MinSize()
	room := size.Width - theme.Padding()
	if b.stacked = left.Width+right.Width > room; b.stacked {
		place(objects[0], 0, 0, size.Width, left.Height)
		place(objects[1], 0, left.Height+theme.Padding(), size.Width, max(right.Height, size.Height-left.Height-theme.Padding()))
		return
	}
	width := min(max(b.share*room, left.Width), room-right.Width)
	place(objects[0], 0, 0, width, size.Height)
	place(objects[1], width+theme.Padding(), 0, room-width, size.Height)
}

// Column stacks objects. The first one given fills the height that those above and below leave.
func Column(fill fyne.CanvasObject, above []fyne.CanvasObject, below ...fyne.CanvasObject) *fyne.Container {
	objects := slices.Concat(above, []fyne.CanvasObject{fill}, below) // in reading order, for the Tab key
	return container.New(column{fill: fill}, objects...)
}

// Rows stacks objects, each at its least height.
func Rows(objects ...fyne.CanvasObject) *fyne.Container { return container.New(column{}, objects...) }

// Tight is Rows for texts that belong together, with no more between them than between the lines of one.
func Tight(objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(column{tight: true}, objects...)
}

type column struct {
	fill  fyne.CanvasObject
	tight bool
}

func (c column) gap() float32 {
	if c.tight {
		return -1.5 * theme.InnerPadding()
	}
	return theme.Padding()
}

func (c column) MinSize(objects []fyne.CanvasObject) fyne.Size {
	var size fyne.Size
	for _, o := range objects {
		if own := o.MinSize(); o.Visible() {
			size = fyne.NewSize(max(size.Width, own.Width), size.Height+own.Height+c.gap())
		}
	}
	size.Height = max(0, size.Height-c.gap())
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
		y += height + c.gap()
	}
}

// Across sets objects side by side. The first one given fills the width that those to its left and right leave.
func Across(fill fyne.CanvasObject, left []fyne.CanvasObject, right ...fyne.CanvasObject) *fyne.Container {
	return container.New(across{fill}, slices.Concat(left, []fyne.CanvasObject{fill}, right)...)
}

type across struct{ fill fyne.CanvasObject }

func (a across) MinSize(objects []fyne.CanvasObject) fyne.Size {
	var size fyne.Size
	for _, o := range objects {
		if own := o.MinSize(); o.Visible() {
			size = fyne.NewSize(size.Width+own.Width+theme.Padding(), max(size.Height, own.Height))
		}
	}
	size.Width = max(0, size.Width-theme.Padding())
	return size
}

func (a across) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	spare, x := max(0, size.Width-a.MinSize(objects).Width), float32(0)
	for _, o := range objects {
		if !o.Visible() {
			if o == a.fill {
				x += spare
			}
			continue
		}
		width := o.MinSize().Width
		if o == a.fill {
			width += spare
		}
		place(o, x, 0, width, size.Height)
		x += width + theme.Padding()
	}
}

// Equal sets objects side by side, each as wide as the others.
func Equal(objects ...fyne.CanvasObject) *fyne.Container {
	return container.NewGridWithColumns(len(objects), objects...)
}

// OneOf shows one of some objects at a time, in the same place.
type OneOf struct{ *fyne.Container }

// NewOneOf starts with the first object on show.
func NewOneOf(objects ...fyne.CanvasObject) OneOf {
	o := OneOf{container.NewStack(objects...)}
	o.Turn(objects[0])
	return o
}

// Turn shows one of the objects, and hides the others.
func (o OneOf) Turn(to fyne.CanvasObject) {
	for _, object := range o.Objects {
		SetVisible(object, object == to)
	}
}

// Tiles is Equal for four objects, which go two by two where one line would squeeze them.
func Tiles(a, b, c, d fyne.CanvasObject) *fyne.Container {
	return Beside(0.5, Equal(a, b), Equal(c, d))
}

// Illustration shows an image at the width that it is given, and is as tall as that makes it.
func Illustration(picture image.Image) *fyne.Container {
	size := picture.Bounds().Size()
	return container.New(&proportioned{ratio: float32(size.Y) / float32(size.X)}, canvas.NewImageFromImage(picture))
}

type proportioned struct{ ratio, width float32 }

func (p *proportioned) MinSize([]fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(0, p.ratio*p.width)
}

func (p *proportioned) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	p.width = size.Width
	objects[0].Resize(size)
}

// Middle keeps an object at its least height, half-way down the room that it is given.
func Middle(o fyne.CanvasObject) *fyne.Container { return container.New(middle{}, o) }

type middle struct{ box }

func (middle) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	height := objects[0].MinSize().Height
	place(objects[0], 0, (size.Height-height)/2, size.Width, height)
}

// Responsive tells adapt its width in ems before it lays out its content, which may then drop
// what there is no room for. Its least size is what least makes of its content's.
func Responsive(content fyne.CanvasObject, least func(fyne.Size) fyne.Size, adapt func(width float32)) *fyne.Container {
	return container.New(&responsive{least, adapt}, content)
}

// Narrowing is the least size of content that can adapt down to a width.
func Narrowing(width float32) func(fyne.Size) fyne.Size {
	return func(own fyne.Size) fyne.Size { return fyne.NewSize(em(width), own.Height) }
}

type responsive struct {
	least func(fyne.Size) fyne.Size
	adapt func(width float32)
}

func (r *responsive) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return r.least(objects[0].MinSize())
}

func (r *responsive) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	r.adapt(size.Width / em(1))
	objects[0].Resize(size)
}
