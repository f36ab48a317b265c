// Package uitest drives Fyne's test driver as a user would: it finds controls
// by their words, and runs the calls of [fyne.Do] on the test's own goroutine,
// as the real driver runs them on the main one.
package uitest

import (
	"reflect"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"
)

// patience is how long Await waits. It is long because the race detector, on a busy machine, is slow.
const patience = 5 * time.Minute

// calls holds what goroutines have passed to fyne.Do. There is one queue, as there is one current app.
var calls = make(chan func(), 1<<16)

type driver struct{ fyne.Driver }

func (driver) DoFromGoroutine(call func(), wait bool) {
	done := make(chan struct{})
	calls <- func() { call(); close(done) }
	if wait {
		<-done
	}
}

type app struct{ fyne.App }

func (a app) Driver() fyne.Driver { return driver{a.App.Driver()} }

// NewApp makes a test app the current one.
func NewApp() fyne.App {
	a := app{test.NewApp()}
	fyne.SetCurrentApp(a)
	return a
}

// Await runs the queued calls until done is true, and fails the test if that takes minutes.
func Await(tb testing.TB, what string, done func() bool) {
	tb.Helper()
	for start := time.Now(); len(calls) > 0 || !done(); {
		if time.Since(start) > patience {
			tb.Fatalf("gave up waiting for %s", what)
		}
		select {
		case call := <-calls:
			call()
		case <-time.After(5 * time.Millisecond):
		}
	}
}

// walk visits every visible object under root, in reading order.
func walk(root fyne.CanvasObject, visit func(fyne.CanvasObject)) {
	if root == nil || !root.Visible() {
		return
	}
	visit(root)
	var children []fyne.CanvasObject
	switch o := root.(type) {
	case *fyne.Container:
		children = o.Objects
	case *widget.RichText:
	case fyne.Widget:
		children = test.WidgetRenderer(o).Objects()
	}
	for _, child := range children {
		walk(child, visit)
	}
}

// Top is what the user can reach: the uppermost dialog or menu, or else the content.
func Top(c fyne.Canvas) fyne.CanvasObject {
	if top := c.Overlays().Top(); top != nil {
		return top
	}
	return c.Content()
}

// All lists the visible objects of one type under root.
func All[T any](root fyne.CanvasObject) []T {
	var found []T
	walk(root, func(o fyne.CanvasObject) {
		if t, ok := o.(T); ok {
			found = append(found, t)
		}
	})
	return found
}

// Text is every visible word under root, with single spaces between the words.
func Text(root fyne.CanvasObject) string {
	var words []string
	walk(root, func(o fyne.CanvasObject) {
		switch o := o.(type) {
		case *widget.RichText:
			words = append(words, strings.Fields(o.String())...)
		case *canvas.Text:
			words = append(words, strings.Fields(o.Text)...)
		}
	})
	return strings.Join(words, " ")
}

// Find returns the first visible object of one type under root that shows a
// text, or else the first that contains it, and fails the test if there is none.
func Find[T fyne.CanvasObject](tb testing.TB, root fyne.CanvasObject, text string) T {
	tb.Helper()
	all := All[T](root)
	for _, fits := range []func(shown, text string) bool{func(a, b string) bool { return a == b }, strings.Contains} {
		for _, o := range all {
			if fits(Text(o), text) {
				return o
			}
		}
	}
	tb.Fatalf("no %v shows %q in: %s", reflect.TypeFor[T](), text, Text(root))
	panic("unreachable")
}

// Type replaces the text of the entry under root, and leaves the focus there.
func Type(c fyne.Canvas, root fyne.CanvasObject, text string) {
	entry := All[interface {
		fyne.Focusable
		SetText(string)
	}](root)[0]
	c.Focus(entry)
	entry.SetText(text)
}

// Press sends keys to whatever has the focus, or else to the window.
func Press(c fyne.Canvas, keys ...fyne.KeyName) {
	for _, key := range keys {
		if e := (&fyne.KeyEvent{Name: key}); c.Focused() != nil {
			c.Focused().TypedKey(e)
		} else if c.OnTypedKey() != nil {
			c.OnTypedKey()(e)
		}
	}
}

// Runes types text into whatever has the focus, which may move as it goes.
func Runes(c fyne.Canvas, text string) {
	for _, r := range text {
		c.Focused().TypedRune(r)
	}
}
