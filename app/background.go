package app

import (
	"slices"

	"fyne.io/fyne/v2"
)

// Background does work on another goroutine, and then done on the main one.
func (w *shell) Background(work, done func()) {
	w.pending++
	go func() {
		work()
		fyne.Do(func() {
			w.pending--
			done()
			w.Refresh()
		})
	}()
}

// task is background work that the status bar names.
func (w *shell) task(name string, work, done func()) {
	w.tasks = append(w.tasks, name)
	w.frame.message.Clear()
	w.frame.status.forget()
	w.Background(work, func() {
		i := slices.Index(w.tasks, name)
		w.tasks = slices.Delete(w.tasks, i, i+1)
		done()
	})
	w.Refresh()
}
