package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// entry is a one-line entry that reports the keys and the loss of focus that end typing.
type entry struct {
	widget.Entry
	// key returns true if it has dealt with the key.
	key  func(*fyne.KeyEvent) bool
	left func()
	// tabs gives key the Tab key too, which would otherwise move the focus.
	tabs bool
	// selects makes the arrival of the focus select the text, so that typing replaces it. A click then undoes that.
	selects bool
}

func newEntry(key func(*fyne.KeyEvent) bool, left func()) *entry {
	e := &entry{key: key, left: left}
	e.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	e.ExtendBaseWidget(e)
	return e
}

func (e *entry) TypedKey(k *fyne.KeyEvent) {
	switch {
	case e.key(k):
	case k.Name == fyne.KeyEscape, k.Name == fyne.KeyF1, k.Name == fyne.KeyF5:
		passOn(e, k)
	default:
		e.Entry.TypedKey(k)
	}
}

func (e *entry) AcceptsTab() bool { return e.tabs }

func (e *entry) FocusGained() {
	if e.Entry.FocusGained(); e.selects {
		e.TypedShortcut(&fyne.ShortcutSelectAll{})
	}
}

// begin puts the cursor after a new text. SetText alone would keep the old text's selection, for the next key to erase.
func (e *entry) begin(text string) {
	e.SetText(text)
	e.Entry.TypedKey(&fyne.KeyEvent{Name: fyne.KeyEnd})
}

func (e *entry) FocusLost() {
	e.Entry.FocusLost()
	if e.left != nil {
		e.left()
	}
}

// Field takes one line of text, as a spreadsheet's cell does: Enter or leaving
// hands it over, and Escape puts back what was there. A refusal shows beneath
// it, and the text stays to be mended.
type Field struct {
	widget.BaseWidget
	// OnEnter, if set, is called after the Enter key has handed over a text that was accepted.
	OnEnter func()

	rows     *fyne.Container
	input    *entry
	fault    *Text
	accepted string
	take     func(text string) error
}

// NewField makes a field that shows hint while it is empty, and hands changed text to take.
func NewField(hint string, take func(text string) error) *Field {
	f := &Field{take: take, fault: NewText(Fault, "")}
	f.fault.Hidden = true
	f.input = newEntry(f.key, func() { f.Commit() })
	f.input.PlaceHolder, f.input.selects = hint, true
	f.rows = Rows(f.input, f.fault)
	f.ExtendBaseWidget(f)
	return f
}

// CreateRenderer implements [fyne.Widget].
func (f *Field) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(f.rows)
}

func (f *Field) key(k *fyne.KeyEvent) bool {
	switch {
	case isEnter(k):
		if f.Commit() && f.OnEnter != nil {
			f.OnEnter()
		}
	case k.Name == fyne.KeyEscape && f.typing():
		f.Revert()
	default:
		return false
	}
	return true
}

// Text is what the field shows.
func (f *Field) Text() string { return f.input.Text }

// typing reports whether the field holds text that has not been accepted.
func (f *Field) typing() bool { return f.input.Text != f.accepted }

// Commit hands over the text if it has changed, and reports whether the field now holds an accepted text.
func (f *Field) Commit() bool {
	if !f.typing() {
		f.refuse(nil)
		return true
	}
	before, text := f.accepted, f.input.Text
	f.accepted = text // so that take may call Set
	err := f.take(text)
	if err != nil {
		f.accepted = before
	}
	f.refuse(err)
	return err == nil
}

// refuse shows an error beneath the field, or clears it.
func (f *Field) refuse(err error) {
	if err != nil {
		f.fault.Set(err.Error())
	} else {
		f.fault.Set("")
	}
}

// Set shows a value, unless the user is part of the way through changing that very value.
func (f *Field) Set(text string) {
	if text != f.accepted {
		f.reset(text)
	}
}

// reset shows a value, and drops whatever was being typed.
func (f *Field) reset(text string) {
	f.accepted = text
	f.input.SetText(text)
	f.refuse(nil)
}

// Revert drops whatever is being typed.
func (f *Field) Revert() { f.reset(f.accepted) }

// SetHint changes what an empty field shows.
func (f *Field) SetHint(hint string) {
	if hint != f.input.PlaceHolder {
		f.input.SetPlaceHolder(hint)
	}
}

// Focus gives the field the keyboard, with its text selected.
func (f *Field) Focus(c fyne.Canvas) {
	c.Focus(f.input)
	f.input.TypedShortcut(&fyne.ShortcutSelectAll{})
}

// UndoTyping drops the unfinished text of whichever field or cell has the focus, and reports whether there was any.
func UndoTyping(c fyne.Canvas) bool {
	e, ok := c.Focused().(*entry)
	return ok && e.key(&fyne.KeyEvent{Name: fyne.KeyEscape})
}
