package forms

import (
	"math"
	"strconv"
	"strings"

	"github.com/ballast-energy/ballast/app/internal/parts/words"
	"github.com/ballast-energy/ballast/internal/files/sheet"
	"github.com/ballast-energy/ballast/uncertainty"
	"github.com/ballast-energy/ballast/widgets"
)

// AsTyped takes any text, less stray spaces.
func AsTyped(text string) (string, error) { return sheet.Clean(text), nil }

// Blank reports whether a text has only spaces.
func Blank(text string) bool { return sheet.Clean(text) == "" }

// ParseNumber reads a number as a workbook would have it.
func ParseNumber(text string) (float64, error) {
	n, err := sheet.ParseNumber(text)
	return n.Value, err
}

// ParseShare reads a percentage: 20%, 20 and 0.2 are the same. The field then shows what it took the text for.
func ParseShare(text string) (float64, error) {
	n, err := sheet.ParseNumber(text)
	if err != nil {
		return 0, widgets.Refusal("“%s” will not do. Give a percentage, such as 20%% or 2.5%%.", sheet.Shorten(text))
	}
	if !n.Percent && math.Abs(n.Value) >= 1 {
		n.Value /= 100
	}
	return n.Value, nil
}

// ParseWhole reads a count. A comma in it can only part thousands.
func ParseWhole(text string) (int, error) {
	n, err := strconv.Atoi(strings.ReplaceAll(sheet.Clean(text), ",", ""))
	if _, decimals, comma := strings.Cut(sheet.Clean(text), ","); err != nil || n < 0 || comma && len(decimals)%4 != 3 {
		return 0, widgets.Refusal("“%s” will not do. Give a whole number, 0 or more.", sheet.Shorten(text))
	}
	return n, nil
}

// ParseYear reads a year.
func ParseYear(text string) (int, error) {
	const latest = 9999
	year, err := ParseWhole(text)
	if err != nil || year > latest {
		return 0, widgets.Refusal("“%s” will not do. Give a year, such as 2040.", sheet.Shorten(text))
	}
	return year, nil
}

// ParseSeed reads a whole number of any size that a seed may have.
func ParseSeed(text string) (uint64, error) {
	seed, err := strconv.ParseUint(sheet.Clean(text), 10, 64)
	if err != nil {
		return 0, widgets.Refusal("“%s” will not do as a seed. Give a whole number, 0 or more.", sheet.Shorten(text))
	}
	return seed, nil
}

// OrElse lets a parser take a blank for a value.
func OrElse[V any](value V, parse func(string) (V, error)) func(string) (V, error) {
	return func(text string) (V, error) {
		if Blank(text) {
			return value, nil
		}
		return parse(text)
	}
}

// OrNil reads a number that a blank leaves unset.
func OrNil(parse func(string) (float64, error)) func(string) (*float64, error) {
	return OrElse(nil, func(text string) (*float64, error) {
		v, err := parse(text)
		return &v, err
	})
}

// ellipsis stands for the middle of an even run of budgets, as in "2%, 4%, …, 24%".
const ellipsis = "…"

// SweepText writes a sweep with each long, even run cut short.
func SweepText(sweep uncertainty.Budgets) string {
	const shortestRun = 5
	var parts []string
	for i := 0; i < len(sweep); {
		end := i + 1
		for end < len(sweep) && sweep[end].Percent == sweep[i].Percent && sweep[end].Value > sweep[end-1].Value &&
			sweep[end].Value-sweep[end-1].Value == sweep[i+1].Value-sweep[i].Value {
			end++
		}
		if parts = append(parts, sweep[i].String()); end-i < shortestRun {
			i++
		} else {
			parts, i = append(parts, sweep[i+1].String(), ellipsis, sweep[end-1].String()), end
		}
	}
	return strings.Join(parts, ", ")
}

// ParseSweep reads what sweepText writes, with three full stops for its ellipsis if need be.
func ParseSweep(text string) (sweep uncertainty.Budgets, _ error) {
	const longestRun = 1000
	for i, part := range strings.Split(strings.ReplaceAll(text, "...", ellipsis), ellipsis) {
		budgets, err := uncertainty.ParseBudgets(strings.Trim(part, " ,;"))
		if err != nil {
			return nil, err
		}
		if n := len(sweep); i > 0 {
			refusal := widgets.Refusal("An ellipsis needs two rising budgets before it and a larger one after, as in 2%%, 4%%, …, 24%%.")
			if n < 2 || len(budgets) == 0 {
				return nil, refusal
			}
			first, second, last := sweep[n-2], sweep[n-1], budgets[0]
			step := second.Value - first.Value
			steps := (last.Value - second.Value) / step
			if first.Value != 0 && first.Percent != second.Percent || second.Percent != last.Percent || step <= 0 || steps <= 0 || steps > longestRun {
				return nil, refusal
			}
			for k := 1.0; k < steps-1e-9; k++ {
				sweep = append(sweep, uncertainty.Budget{Value: words.Tidy(second.Value + k*step), Percent: last.Percent})
			}
		}
		sweep = append(sweep, budgets...)
	}
	return sweep, nil
}
