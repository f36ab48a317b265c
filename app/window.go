// Package app is Ballast's window: the frame, the menus and the session around a
// [study.Project] that does the work. Each page has a folder under internal/pages.
// Like all of Fyne it belongs to the main goroutine.
package app

import (
	"fyne.io/fyne/v2"
)

// Window shows one project at a time.
type Window struct{ shell *shell }

// New makes the window, on its start page. It keeps its settings, and copies
// of unsaved work, in the folder home.
func New(a fyne.App, home string) *Window { return &Window{newShell(a, home)} }

// Open opens a project or a model, imports an uncertainty workbook into the project that is open, or does both.
func (w *Window) Open(paths ...string) { w.shell.Open(paths...) }

// OpenExample opens the built-in example, and then any files, as Open does.
func (w *Window) OpenExample(paths ...string) { w.shell.OpenExample(paths...) }

// ShowAndRun shows the window, and returns when the user has closed it. It starts no larger than room.
func (w *Window) ShowAndRun(room fyne.Size) {
	window := w.shell.window
	window.Resize(startSize.Min(room))
	window.CenterOnScreen()
	window.ShowAndRun()
}
