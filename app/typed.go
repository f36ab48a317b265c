package app

import (
	"math"
	"strconv"
	"strings"

	"github.com/ballast-energy/ballast/internal/sheet"
	"github.com/ballast-energy/ballast/widgets"
)

func asTyped(text string) (string, error) { return sheet.Clean(text), nil }

func blank(text string) bool { return sheet.Clean(text) == "" }

func parseNumber(text string) (float64, error) {
	n, err := sheet.ParseNumber(text)
	return n.Value, err
}

// parseShare reads a percentage as a spreadsheet's cell in that format does: 20%, 20 and 0.2 are the same.
func parseShare(text string) (float64, error) {
	n, err := sheet.ParseNumber(text)
	if !n.Percent && math.Abs(n.Value) >= 1 {
		n.Value /= 100
	}
	return n.Value, err
}

// parseWhole reads a count or a year. A comma in it can only part thousands.
func parseWhole(text string) (int, error) {
	n, err := strconv.Atoi(strings.ReplaceAll(sheet.Clean(text), ",", ""))
	if _, decimals, comma := strings.Cut(sheet.Clean(text), ","); err != nil || n < 0 || comma && len(decimals)%4 != 3 {
		return 0, widgets.Refusal("“%s” will not do. Give a whole number, 0 or more.", sheet.Shorten(text))
	}
	return n, nil
}

func parseSeed(text string) (uint64, error) {
	seed, err := strconv.ParseUint(sheet.Clean(text), 10, 64)
	if err != nil {
		return 0, widgets.Refusal("“%s” will not do as a seed. Give a whole number, 0 or more.", sheet.Shorten(text))
	}
	return seed, nil
}

// orElse lets a parser take a blank for a value.
func orElse[V any](value V, parse func(string) (V, error)) func(string) (V, error) {
	return func(text string) (V, error) {
		if blank(text) {
			return value, nil
		}
		return parse(text)
	}
}

// orNil reads a number that a blank leaves unset.
func orNil(parse func(string) (float64, error)) func(string) (*float64, error) {
	return orElse(nil, func(text string) (*float64, error) {
		v, err := parse(text)
		return &v, err
	})
}
