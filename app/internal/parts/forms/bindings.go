// Package forms reads what users type or pick, and keeps controls in step with a value.
package forms

import (
	"slices"

	"github.com/ballast-energy/ballast/app/internal/parts/lists"
	"github.com/ballast-energy/ballast/widgets"
)

// Bindings keep a form's controls in step with a value, which they read with get and alter with change.
type Bindings[T any] struct {
	Get     func() T
	Change  func(func(*T) error) error
	Refused func(error)

	Fields  []*widgets.Field
	Updates []func(T)
}

// BindField makes a field for the part of the value that at points to.
func BindField[T, V any](b *Bindings[T], hint string, at func(*T) *V, show func(V) string, parse func(string) (V, error)) *widgets.Field {
	f := widgets.NewField(hint, func(text string) error {
		return b.Change(func(t *T) error {
			v, err := parse(text)
			if err == nil {
				*at(t) = v
			}
			return err
		})
	})
	b.Fields = append(b.Fields, f)
	b.Updates = append(b.Updates, func(t T) { f.Set(show(*at(&t))) })
	return f
}

// BindChoice makes a list for the part of the value that at points to.
func BindChoice[T any, V comparable](b *Bindings[T], at func(*T) *V, values []V, name func(V) string) *widgets.Choice {
	c := widgets.NewChoice(func(i int) { b.Set(func(t *T) { *at(t) = values[i] }) })
	b.Updates = append(b.Updates, func(t T) { c.Offer(lists.Map(values, name), slices.Index(values, *at(&t))) })
	return c
}

// Set makes a change that has no field to show a refusal in.
func (b *Bindings[T]) Set(change func(*T)) {
	if err := b.Change(func(t *T) error { change(t); return nil }); err != nil {
		b.Refused(err)
		b.Refresh()
	}
}

// Refresh shows the value in every control.
func (b *Bindings[T]) Refresh() {
	value := b.Get()
	for _, update := range b.Updates {
		update(value)
	}
}

// Commit hands over whatever is typed, and reports whether all of it was accepted.
func (b *Bindings[T]) Commit() bool {
	return !slices.Contains(lists.Map(b.Fields, (*widgets.Field).Commit), false)
}

// Drop forgets whatever is typed but not accepted.
func (b *Bindings[T]) Drop() {
	for _, f := range b.Fields {
		f.Revert()
	}
}
