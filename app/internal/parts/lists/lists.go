// Package lists has the few operations on slices that the standard library lacks.
package lists

import (
	"slices"

	"github.com/ballast-energy/ballast/internal/text/prose"
)

// OneOf gives a value if it is allowed, and else the fallback.
func OneOf[T comparable](allowed []T, value, fallback T) T {
	if slices.Contains(allowed, value) {
		return value
	}
	return fallback
}

// Map maps a list.
func Map[A, B any](list []A, f func(A) B) []B {
	out := make([]B, len(list))
	for i, a := range list {
		out[i] = f(a)
	}
	return out
}

// First keeps the first lines of a list, and counts the rest on a line of its own.
func First(lines []string, most int) []string {
	if len(lines) > most {
		return append(lines[:most:most], prose.Sprintf("and %d more", len(lines)-most))
	}
	return lines
}
