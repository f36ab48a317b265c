package app

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/number"

	"github.com/ballast-energy/ballast/internal/text/prose"
	"github.com/ballast-energy/ballast/widgets"
)

// each maps a list.
func each[A, B any](list []A, f func(A) B) []B {
	out := make([]B, len(list))
	for i, a := range list {
		out[i] = f(a)
	}
	return out
}

// capital gives a name as a list of choices shows it.
func capital[S ~string](name S) string {
	return prose.Capital(strings.ReplaceAll(string(name), "_", " "))
}

func asIs(text string) string { return text }

// joined joins the parts that are not empty.
func joined(joint string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(parts), func(p string) bool { return p == "" }), joint)
}

func plural(n int, noun string) string { return prose.Count(float64(n), noun) }

// inLine is how many names a sentence spells out.
const inLine = 5

// firstOf keeps the first lines of a list, and counts the rest on a line of its own.
func firstOf(lines []string, most int) []string {
	if len(lines) > most {
		return append(lines[:most:most], prose.Sprintf("and %d more", len(lines)-most))
	}
	return lines
}

// amount gives a number to read, with about five figures.
func amount(v float64) string {
	if v == 0 || math.Abs(v) < 1e-5 || math.Abs(v) >= 1e15 {
		return strconv.FormatFloat(v, 'g', 5, 64)
	}
	decimals := max(0, 4-int(math.Floor(math.Log10(math.Abs(v)))))
	return prose.Sprintf("%v", number.Decimal(v, number.MaxFractionDigits(decimals)))
}

// tidy takes off the noise of binary fractions.
func tidy(v float64) float64 { return prose.Round(v, 12) }

// exact gives a number to edit, with no separators.
func exact(v float64) string { return strconv.FormatFloat(tidy(v), 'f', -1, 64) }

// unlessZero is exact, but blank for a setting that 0 leaves open.
func unlessZero[N int | float64](v N) string {
	if v == 0 {
		return ""
	}
	return exact(float64(v))
}

// percent gives a share to a tenth of a point, or to two figures if it is smaller than one point.
func percent(share float64) string {
	v := 100 * share
	switch size := math.Abs(v); {
	case size < 0.0005:
		return "0%"
	case size < 1:
		return strconv.FormatFloat(v, 'g', 2, 64) + "%"
	}
	return exact(math.Round(10*v)/10) + "%"
}

func exactPercent(share float64) string { return exact(100*share) + "%" }

// optional lets a number that is unset show as a blank.
func optional(show func(float64) string) func(*float64) string {
	return func(v *float64) string {
		if v == nil {
			return ""
		}
		return show(*v)
	}
}

func exactCell(v float64) widgets.Cell { return widgets.Cell{Text: exact(v), Value: v, Numeric: true} }

func textCell(text string) widgets.Cell { return widgets.Cell{Text: text} }

func numberCell(v float64) widgets.Cell {
	return widgets.Cell{Text: amount(v), Value: v, Numeric: true}
}

func yearCell(year int) widgets.Cell {
	return widgets.Cell{Text: unlessZero(year), Value: float64(year), Numeric: year != 0}
}

func optionalCell(v *float64) widgets.Cell {
	if v == nil {
		return widgets.Cell{}
	}
	return exactCell(*v)
}

func faint(c widgets.Cell) widgets.Cell {
	c.Faint = true
	return c
}
