package prose

import (
	"math"
	"strconv"
	"strings"
)

// Digits is how many significant digits a number has in a sentence.
const Digits = 3

// mostDecimals is past anything that a solver's answer can mean.
const mostDecimals = 12

// Fixed gives v with that many decimals, grouped thousands and a true minus sign.
func Fixed(v float64, decimals int) string {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return "–"
	}
	digits := strconv.FormatFloat(math.Abs(v), 'f', decimals, 64)
	whole, _, _ := strings.Cut(digits, ".")
	for i := len(whole) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	if v < 0 && strings.Trim(digits, "0.") != "" {
		return "−" + digits
	}
	return digits
}

// Decimals is how many decimals show v to that many significant digits.
func Decimals(v float64, digits int) int {
	if v = math.Abs(Round(v, digits)); !(v > 0) || math.IsInf(v, 0) {
		return 0
	}
	return max(0, min(mostDecimals, digits-1-int(math.Floor(math.Log10(v)+1e-12))))
}

// Round keeps that many significant digits.
func Round(v float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', digits-1, 64), 64) // It reads whatever was written.
	return rounded
}

// Significant rounds v to that many digits.
func Significant(v float64, digits int) string { return Fixed(Round(v, digits), Decimals(v, digits)) }

// Number gives v to at least [Digits] digits, without rounding its whole part or padding its decimals.
func Number(v float64) string { return trimZeros(Fixed(v, Decimals(v, Digits))) }

func trimZeros(s string) string {
	if !strings.Contains(s, ".") {
		return s
	}
	return strings.TrimSuffix(strings.TrimRight(s, "0"), ".")
}

// Percent gives a share to two digits, and never rounds it to a 0% or 100% that it is not.
func Percent(share float64) string {
	const least, digits = 1e-4, 2
	switch {
	case share > 0 && share < least:
		return "under 0.01%"
	case share > 0.999 && share < 1:
		return "over 99.9%"
	case share > 0.99 && share < 1:
		return Fixed(100*share, 1) + "%"
	}
	return trimZeros(Fixed(100*share, Decimals(100*share, digits))) + "%"
}

// Count gives "1 shock" or "2,000 shocks".
func Count(n float64, noun string) string {
	if text := Number(n); text != "1" {
		return text + " " + noun + "s"
	}
	return "1 " + noun
}

// Years gives each year as text.
func Years(years []int) []string {
	texts := make([]string, len(years))
	for i, year := range years {
		texts[i] = strconv.Itoa(year)
	}
	return texts
}
