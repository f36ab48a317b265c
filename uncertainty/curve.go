package uncertainty

import (
	"maps"
	"math"
	"slices"
)

// curve is a number by year: linear between its years, and level beyond them.
type curve struct {
	years  []int
	values []float64
}

func newCurve(byYear map[int]float64) curve {
	c := curve{years: slices.Sorted(maps.Keys(byYear))}
	for _, year := range c.years {
		c.values = append(c.values, byYear[year])
	}
	return c
}

// level is a curve that begins before any period.
func level(value float64) curve { return curve{[]int{0}, []float64{value}} }

func (c curve) empty() bool { return len(c.years) == 0 }

func (c curve) at(year int) float64 {
	i, found := slices.BinarySearch(c.years, year)
	switch {
	case found || i == 0:
		return c.values[i]
	case i == len(c.years):
		return c.values[i-1]
	}
	part := float64(year-c.years[i-1]) / float64(c.years[i]-c.years[i-1])
	return c.values[i-1] + part*(c.values[i]-c.values[i-1])
}

// spread is a category's range. It is given as a rise, or as a high cost over a
// reference; with no reference, over each member's own nominal cost. Years
// before the first of the rise or the high cost are certain. The zero value is always certain.
type spread struct{ rise, high, reference, fall curve }

// fallAt is the best fall in a year. There is none before the first year that has one.
func (s spread) fallAt(year int) float64 {
	if s.fall.empty() || year < s.fall.years[0] {
		return 0
	}
	return s.fall.at(year)
}

func (s spread) empty() bool { return s.rise.empty() && s.high.empty() }

// usesNominal reports whether the range differs from member to member.
func (s spread) usesNominal() bool { return !s.high.empty() && s.reference.empty() }

func (s spread) at(year int, nominal float64) float64 {
	switch {
	case !s.rise.empty() && year >= s.rise.years[0]:
		return s.rise.at(year)
	case s.high.empty() || year < s.high.years[0]:
		return 0
	case s.usesNominal():
		return riseOver(nominal, s.high.at(year))
	}
	return riseOver(s.reference.at(year), s.high.at(year))
}

// riseOver is high / reference − 1, never below 0; for a negative reference, the rise as a share of its size.
func riseOver(reference, high float64) float64 {
	if high <= reference {
		return 0
	}
	return (high - reference) / math.Abs(reference)
}

// fallBelow is 1 − low / reference, from 0 to 1.
func fallBelow(reference, low float64) float64 {
	return min(max((reference-low)/math.Abs(reference), 0), 1)
}

// raise keeps the higher of a year's values.
func raise(byYear map[int]float64, year int, value float64) {
	if old, ok := byYear[year]; !ok || value > old {
		byYear[year] = value
	}
}
