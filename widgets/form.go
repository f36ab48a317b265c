package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
)

// Form sets controls one above another, each to the right of its label and to the left of its help.
type Form struct {
	widget.BaseWidget
	rows   *fyne.Container
	labels []*Text
	helped bool
}

// NewForm makes an empty form.
func NewForm() *Form {
	f := &Form{rows: Rows()}
	f.ExtendBaseWidget(f)
	return f
}

// Control is the control beside a label, or nil.
func (f *Form) Control(label string) fyne.CanvasObject {
	for i, text := range f.labels {
		if text.segment.Text == label {
			return f.rows.Objects[i].(*fyne.Container).Objects[1]
		}
	}
	return nil
}

// Add adds a control, and returns its row. The help may be nil.
func (f *Form) Add(label string, help *Help, control fyne.CanvasObject) fyne.CanvasObject {
	text := NewLine(Muted, label)
	f.labels = append(f.labels, text)
	after := Rows()
	if help != nil {
		f.helped = true
		after.Add(help)
	}
	row := Across(control, []fyne.CanvasObject{container.New(aligned(f.labelWidth), text)}, container.New(aligned(f.helpWidth), after))
	f.rows.Add(row)
	return row
}

func (f *Form) labelWidth() (width float32) {
	for _, label := range f.labels {
		width = max(width, label.MinSize().Width)
	}
	return width
}

func (f *Form) helpWidth() float32 {
	if f.helped {
		return em(2.15)
	}
	return 0
}

// CreateRenderer implements [fyne.Widget].
func (f *Form) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(f.rows) }

// aligned lays out one object at the width that its column shares.
type aligned func() float32

func (a aligned) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(a(), objects[0].MinSize().Height)
}

func (aligned) Layout(objects []fyne.CanvasObject, size fyne.Size) { objects[0].Resize(size) }
