package host

// Lazy holds a value that is too slow to work out on the main goroutine.
type Lazy[K comparable, V any] struct {
	key         K
	Value       V
	made, going bool
}

// Get returns the latest value, and whether it is the one for key. If it is
// not, compute is started, and the window is refreshed when that is over.
func (l *Lazy[K, V]) Get(w Window, key K, compute func() V) (value V, fresh bool) {
	if fresh = l.made && l.key == key; !fresh && !l.going {
		l.going = true
		var next V
		w.Background(func() { next = compute() }, func() { *l = Lazy[K, V]{key: key, Value: next, made: true} })
	}
	return l.Value, fresh
}

// Latch remembers what a part of a page last showed, so that it is not drawn again for nothing.
type Latch[K comparable] struct {
	Key K
	set bool
}

// Changed reports whether key is news.
func (l *Latch[K]) Changed(key K) bool {
	was := *l
	*l = Latch[K]{key, true}
	return was != *l
}
