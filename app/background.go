package app

import (
	"slices"

	"fyne.io/fyne/v2"
)

// background does work on another goroutine, and then done on the main one.
func (w *Window) background(work, done func()) {
	w.pending++
	go func() {
		work()
		fyne.Do(func() {
			w.pending--
			done()
			w.refresh()
		})
	}()
}

// task is background work that the status bar names.
func (w *Window) task(name string, work, done func()) {
	w.tasks = append(w.tasks, name)
	w.frame.message.Clear()
	w.frame.status.forget()
	w.background(work, func() {
		i := slices.Index(w.tasks, name)
		w.tasks = slices.Delete(w.tasks, i, i+1)
		done()
	})
	w.refresh()
}

// lazy holds a value that is too slow to work out on the main goroutine.
type lazy[K comparable, V any] struct {
	key         K
	value       V
	made, going bool
}

// get returns the latest value, and whether it is the one for key. If it is
// not, compute is started, and the window is refreshed when that is over.
func (l *lazy[K, V]) get(w *Window, key K, compute func() V) (value V, fresh bool) {
	if fresh = l.made && l.key == key; !fresh && !l.going {
		l.going = true
		var next V
		w.background(func() { next = compute() }, func() { *l = lazy[K, V]{key: key, value: next, made: true} })
	}
	return l.value, fresh
}

// latch remembers what a part of a page last showed, so that it is not drawn again for nothing.
type latch[K comparable] struct {
	key K
	set bool
}

// changed reports whether key is news.
func (l *latch[K]) changed(key K) bool {
	was := *l
	*l = latch[K]{key, true}
	return was != *l
}
