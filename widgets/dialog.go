package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"
)

// Dialogs shows a window's dialogs, one above another. Escape cancels the uppermost.
type Dialogs struct {
	canvas fyne.Canvas
	open   []*Dialog
}

// NewDialogs prepares to show dialogs on a canvas.
func NewDialogs(c fyne.Canvas) *Dialogs { return &Dialogs{canvas: c} }

// Answer is one button of a dialog. It closes the dialog, unless Stay is set, and then calls any Do.
type Answer struct {
	Text    string
	Do      func()
	Primary bool
	Stay    bool
}

// Cancel is the answer that does nothing.
func Cancel() Answer { return Answer{Text: "Cancel"} }

// Dialog is a question that must be answered before work goes on.
type Dialog struct {
	owner  *Dialogs
	popUp  *widget.PopUp
	cancel func()
}

// Show opens a dialog of a width in ems. The first answer is the one that
// Escape gives, and the primary one has the focus.
func (d *Dialogs) Show(title string, width float32, body fyne.CanvasObject, answers ...Answer) *Dialog {
	dialog, buttons := &Dialog{owner: d}, container.NewHBox(layout.NewSpacer())
	var focus *Button
	for i, a := range answers {
		b := NewButton(a.Text, nil, func() {
			if !a.Stay {
				dialog.Close()
			}
			if a.Do != nil {
				a.Do()
			}
		})
		if i == 0 {
			dialog.cancel, focus = b.OnTapped, b
		}
		if a.Primary {
			focus = b.Primary()
		}
		buttons.Add(AtLeast(5.5, 0, b))
	}
	content := Margin(0.7, Column(body, []fyne.CanvasObject{NewText(Heading, title)}, Margin(0.3, buttons)))
	dialog.popUp = widget.NewModalPopUp(container.New(&within{d.canvas, width}, container.NewVScroll(content)), d.canvas)
	dialog.popUp.Show()
	d.open = append(d.open, dialog)
	d.Relayout()
	d.canvas.Focus(focus)
	return dialog
}

// Ask shows a dialog whose body is a text.
func (d *Dialogs) Ask(title, text string, answers ...Answer) *Dialog {
	return d.Show(title, 36, NewText(Body, text), answers...)
}

// Relayout fits the dialogs to contents that have changed.
func (d *Dialogs) Relayout() {
	for _, open := range d.open {
		Relayout(open.popUp)
		open.popUp.Refresh()
		Relayout(open.popUp)
	}
}

// Any reports whether a dialog is open.
func (d *Dialogs) Any() bool { return len(d.open) > 0 }

// Escape closes the uppermost note or dialog, and reports whether there was one.
func (d *Dialogs) Escape() bool {
	top := d.canvas.Overlays().Top()
	switch {
	case d.Any() && top == fyne.CanvasObject(d.open[len(d.open)-1].popUp):
		d.open[len(d.open)-1].cancel()
	case top != nil:
		top.Hide()
	}
	return top != nil
}

// Close takes the dialog away, and any above it.
func (d *Dialog) Close() {
	for i, open := range d.owner.open {
		if open == d {
			d.owner.open = d.owner.open[:i]
			// A field that is taken away with the focus would blink, and so repaint the window, for ever.
			d.owner.canvas.Unfocus()
			d.popUp.Hide()
			return
		}
	}
}

// within sizes a scroller to all of its content at a width in ems, as far as the canvas has room.
type within struct {
	canvas fyne.Canvas
	width  float32
}

func (w *within) MinSize(objects []fyne.CanvasObject) fyne.Size {
	room := w.canvas.Size().SubtractWidthHeight(em(2), em(2))
	content, width := objects[0].(*container.Scroll).Content, min(em(w.width), room.Width)
	if content.Size().Width < width { // wrapped text knows its height only once it has its width
		content.Resize(fyne.NewSize(width, content.Size().Height))
	}
	return fyne.NewSize(width, min(content.MinSize().Height, room.Height))
}

func (*within) Layout(objects []fyne.CanvasObject, size fyne.Size) { objects[0].Resize(size) }
