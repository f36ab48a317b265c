package widgets

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

func isEnter(e *fyne.KeyEvent) bool { return e.Name == fyne.KeyReturn || e.Name == fyne.KeyEnter }

// passOn gives a key that a control has no use for to the window, which Fyne does only when nothing has the focus.
func passOn(from fyne.CanvasObject, e *fyne.KeyEvent) {
	if c := canvasOf(from); c != nil && c.OnTypedKey() != nil {
		c.OnTypedKey()(e)
	}
}

// finishTyping makes a field that is being typed in hand over its text.
func finishTyping(near fyne.CanvasObject) {
	if c := canvasOf(near); c != nil {
		if focused, ok := c.Focused().(fyne.CanvasObject); ok && focused != near {
			c.Unfocus()
		}
	}
}

// FinishTyping makes a field or a cell that is being typed in hand over its text.
func FinishTyping(c fyne.Canvas) {
	if e, ok := c.Focused().(*entry); ok && e.left != nil {
		e.left()
	}
}

// Button is a button that answers Enter as well as Space, and that acts only
// after any text being typed has been taken.
type Button struct{ widget.Button }

// NewButton makes a button. The icon may be nil.
func NewButton(text string, icon fyne.Resource, tapped func()) *Button {
	b := &Button{}
	b.Text, b.Icon, b.OnTapped = text, icon, tapped
	b.ExtendBaseWidget(b)
	return b
}

// Primary marks the button as the one that most people want.
func (b *Button) Primary() *Button {
	b.Importance = widget.HighImportance
	return b
}

// Quiet takes away the button's background.
func (b *Button) Quiet() *Button {
	b.Importance = widget.LowImportance
	return b
}

// Tapped implements [fyne.Tappable].
func (b *Button) Tapped(e *fyne.PointEvent) {
	finishTyping(b)
	b.Button.Tapped(e)
}

// TypedKey implements [fyne.Focusable].
func (b *Button) TypedKey(e *fyne.KeyEvent) {
	if isEnter(e) || e.Name == fyne.KeySpace {
		b.Tapped(nil)
	} else {
		passOn(b, e)
	}
}

// Choice is a drop-down list that is as wide as its longest option, within reason.
type Choice struct {
	widget.Select
	chosen func(index int)
}

// NewChoice makes an empty list. It calls chosen when the user, and not the program, changes it.
func NewChoice(chosen func(index int)) *Choice {
	c := &Choice{chosen: chosen}
	c.PlaceHolder = " "
	c.OnChanged = func(string) {
		if i := c.SelectedIndex(); i >= 0 {
			finishTyping(c)
			c.chosen(i)
		}
	}
	c.ExtendBaseWidget(c)
	return c
}

// CreateRenderer implements [fyne.Widget]. It adds the outline that an entry has.
func (c *Choice) CreateRenderer() fyne.WidgetRenderer {
	inner, outline := c.Select.CreateRenderer(), &canvas.Rectangle{StrokeWidth: 1}
	paint := func() {
		outline.StrokeColor, outline.CornerRadius = theme.Color(theme.ColorNameInputBorder), theme.InputRadiusSize()
		outline.Refresh()
	}
	paint()
	return &renderer{
		owner: c, objects: fixed(append(slices.Clone(inner.Objects()), outline)...), minSize: inner.MinSize,
		arrange: func(size fyne.Size) { inner.Layout(size); outline.Resize(size) },
		repaint: func() { inner.Refresh(); paint() },
	}
}

// TypedKey implements [fyne.Focusable].
func (c *Choice) TypedKey(e *fyne.KeyEvent) {
	switch e.Name {
	case fyne.KeyEscape, fyne.KeyF1, fyne.KeyF5:
		passOn(c, e)
	case fyne.KeyReturn, fyne.KeyEnter:
		c.Tapped(nil)
	default:
		c.Select.TypedKey(e)
	}
}

// Offer sets the options and which of them is shown.
func (c *Choice) Offer(options []string, index int) {
	selected := ""
	if len(options) > 0 {
		selected = options[min(max(index, 0), len(options)-1)]
	}
	if selected == c.Selected && slices.Equal(options, c.Options) {
		return
	}
	// Select takes its least width from the placeholder.
	const longest = 20
	widest := []rune(" ")
	for _, o := range options {
		if r := []rune(o); len(r) > len(widest) {
			widest = r[:min(len(r), longest)]
		}
	}
	c.Options, c.Selected, c.PlaceHolder = options, selected, string(widest)+"n"
	c.Refresh()
}

// Check is a tick box that answers Enter as well as Space.
type Check struct{ widget.Check }

// NewCheck makes a tick box. It calls changed when the user, and not the program, changes it.
func NewCheck(text string, changed func(bool)) *Check {
	c := &Check{}
	c.Text, c.OnChanged = text, changed
	c.ExtendBaseWidget(c)
	return c
}

// Set ticks or clears the box.
func (c *Check) Set(ticked bool) {
	if ticked != c.Checked {
		c.Checked = ticked
		c.Refresh()
	}
}

// TypedKey implements [fyne.Focusable].
func (c *Check) TypedKey(e *fyne.KeyEvent) {
	if isEnter(e) {
		c.SetChecked(!c.Checked)
	} else {
		passOn(c, e)
	}
}

// Help is a small button beside a term, which explains it.
type Help struct {
	Button
	term, meaning string
}

// NewHelp makes the button for a term.
func NewHelp(term, meaning string) *Help {
	h := &Help{term: term, meaning: meaning}
	h.Icon, h.Importance, h.OnTapped = theme.NewColoredResource(theme.HelpIcon(), mutedColour), widget.LowImportance, h.explain
	h.ExtendBaseWidget(h)
	return h
}

// Named shows the term beside the button's symbol.
func (h *Help) Named() *Help {
	h.Text = h.term
	return h
}

// Tapped implements [fyne.Tappable].
func (h *Help) Tapped(*fyne.PointEvent) { h.explain() }

// TypedKey implements [fyne.Focusable].
func (h *Help) TypedKey(e *fyne.KeyEvent) {
	if isEnter(e) || e.Name == fyne.KeySpace {
		h.explain()
	} else {
		passOn(h, e)
	}
}

func (h *Help) explain() {
	c := canvasOf(h)
	if c == nil {
		return
	}
	content := Margin(0.4, Rows(NewText(Strong, h.term), NewText(Body, h.meaning)))
	width := min(em(28), c.Size().Width-em(2))
	content.Resize(fyne.NewSize(width, 0))
	note := widget.NewPopUp(content, c)
	note.Resize(fyne.NewSize(width+theme.InnerPadding(), content.MinSize().Height+theme.InnerPadding()))
	note.ShowAtRelativePosition(fyne.NewPos(0, h.Size().Height), h)
}

// Labelled puts a label, and its help if there is any, to the left of a control.
func Labelled(label string, help *Help, control fyne.CanvasObject) *fyne.Container {
	row := container.NewHBox(NewLine(Muted, label), control)
	if help != nil {
		row.Add(help)
	}
	return row
}
