package app

import (
	"slices"

	"github.com/ballast-energy/ballast/widgets"
)

// bindings keep a form's controls in step with a value, which they read with get and alter with change.
type bindings[T any] struct {
	get     func() T
	change  func(func(*T) error) error
	refused func(error)

	fields  []*widgets.Field
	updates []func(T)
}

// bindField makes a field for the part of the value that at points to.
func bindField[T, V any](b *bindings[T], hint string, at func(*T) *V, show func(V) string, parse func(string) (V, error)) *widgets.Field {
	f := widgets.NewField(hint, func(text string) error {
		return b.change(func(t *T) error {
			v, err := parse(text)
			if err == nil {
				*at(t) = v
			}
			return err
		})
	})
	b.fields = append(b.fields, f)
	b.updates = append(b.updates, func(t T) { f.Set(show(*at(&t))) })
	return f
}

// bindChoice makes a list for the part of the value that at points to.
func bindChoice[T any, V comparable](b *bindings[T], at func(*T) *V, values []V, name func(V) string) *widgets.Choice {
	c := widgets.NewChoice(func(i int) { b.set(func(t *T) { *at(t) = values[i] }) })
	b.updates = append(b.updates, func(t T) { c.Offer(each(values, name), slices.Index(values, *at(&t))) })
	return c
}

// set makes a change that has no field to show a refusal in.
func (b *bindings[T]) set(change func(*T)) {
	if err := b.change(func(t *T) error { change(t); return nil }); err != nil {
		b.refused(err)
		b.refresh()
	}
}

func (b *bindings[T]) refresh() {
	value := b.get()
	for _, update := range b.updates {
		update(value)
	}
}

// commit hands over whatever is typed, and reports whether all of it was accepted.
func (b *bindings[T]) commit() bool {
	return !slices.Contains(each(b.fields, (*widgets.Field).Commit), false)
}

// drop forgets whatever is typed but not accepted.
func (b *bindings[T]) drop() {
	for _, f := range b.fields {
		f.Revert()
	}
}
