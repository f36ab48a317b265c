package sheet

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Format is an Excel number format. Any format code will do.
type Format string

// The usual formats.
const (
	General Format = ""
	Whole   Format = "#,##0"
	Percent Format = "0.0%"
	// AsText keeps Excel from turning what is typed into a date or a formula.
	AsText Format = "@"
)

// Value is a cell to write. The zero value is blank.
type Value struct {
	text     string
	number   float64
	isNumber bool
	format   Format
	link     string
}

// Text is a cell of text, which is never taken for a formula or a number.
func Text(s string) Value { return Value{text: s} }

// Num is a cell with a number, stored to Excel's 15 significant digits. It is blank if v is not finite.
func Num(v float64) Value { return Value{number: v, isNumber: !math.IsNaN(v) && !math.IsInf(v, 0)} }

// rounded gives v to the digits that excelize keeps. It would cut the rest off, and show 0.3 − 1e-16 as 0.299999999999999.
func rounded(v float64) float64 {
	const digits = 15
	if r, ok := machineNumber(strconv.FormatFloat(v, 'g', digits, 64)); ok {
		return r
	}
	return v
}

// Int is a cell with a whole number.
func Int(v int) Value { return Num(float64(v)) }

// Flag is "yes" or blank.
func Flag(set bool) Value {
	if set {
		return Text("yes")
	}
	return Value{}
}

// As gives the cell a format other than its column's.
func (v Value) As(f Format) Value {
	v.format = f
	return v
}

// LinkTo makes the cell a link to another sheet.
func (v Value) LinkTo(sheet string) Value {
	v.link = sheet
	return v
}

// width estimates how many characters the cell shows under a format.
func (v Value) width(f Format) int {
	const generalDigits, decoration = 10, 3
	switch {
	case !v.isNumber:
		return utf8.RuneCountInString(v.text)
	case f == General || f == AsText:
		return len(strconv.FormatFloat(v.number, 'g', generalDigits, 64))
	}
	whole := len(strconv.FormatFloat(v.number, 'f', 0, 64))
	_, decimals, _ := strings.Cut(strings.Split(string(f), ";")[0], ".")
	return whole + whole/3 + len(decimals) + decoration
}
