package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
)

func canvasOf(o fyne.CanvasObject) fyne.Canvas { return fyne.CurrentApp().Driver().CanvasForObject(o) }

// renderer lets a widget state its drawing as one function, which runs on every resize and refresh.
type renderer struct {
	objects func() []fyne.CanvasObject
	minSize func() fyne.Size
	arrange func(fyne.Size)
	// repaint, if set, runs on a refresh only.
	repaint func()
	owner   fyne.CanvasObject
}

func fixed(objects ...fyne.CanvasObject) func() []fyne.CanvasObject {
	return func() []fyne.CanvasObject { return objects }
}

func (r *renderer) Destroy()                     {}
func (r *renderer) Layout(size fyne.Size)        { r.arrange(size) }
func (r *renderer) MinSize() fyne.Size           { return r.minSize() }
func (r *renderer) Objects() []fyne.CanvasObject { return r.objects() }

func (r *renderer) Refresh() {
	if r.repaint != nil {
		r.repaint()
	}
	r.arrange(r.owner.Size())
}

// drawnAfresh renders a widget whose draw makes new objects each time. Fyne lays a widget out
// again whenever it meets a new object, so drawing at every layout would repaint without end.
func drawnAfresh(owner fyne.CanvasObject, minSize func() fyne.Size, draw func(fyne.Size) []fyne.CanvasObject) fyne.WidgetRenderer {
	var objects []fyne.CanvasObject
	var drawnAt fyne.Size
	return &renderer{
		owner: owner, minSize: minSize, objects: func() []fyne.CanvasObject { return objects },
		repaint: func() { objects = nil },
		arrange: func(size fyne.Size) {
			if objects == nil || size != drawnAt {
				objects, drawnAt = draw(size), size
				canvas.Refresh(owner)
			}
		},
	}
}

func place(o fyne.CanvasObject, x, y, width, height float32) {
	o.Move(fyne.NewPos(x, y))
	o.Resize(fyne.NewSize(width, height))
}

// SetVisible shows or hides an object.
func SetVisible(o fyne.CanvasObject, visible bool) {
	switch {
	case visible == o.Visible():
	case visible:
		o.Show()
		o.Refresh() // a container does not ask for a repaint when it is shown
	default:
		o.Hide()
	}
}

// SetEnabled enables or disables controls.
func SetEnabled(enabled bool, controls ...fyne.Disableable) {
	for _, c := range controls {
		switch {
		case enabled != c.Disabled():
		case enabled:
			c.Enable()
		default:
			c.Disable()
		}
	}
}
