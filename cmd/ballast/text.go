package main

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ballast-energy/ballast/internal/text/prose"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/reports"
)

// printable keeps a name from a file from moving a terminal's cursor.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// table is rows under a header. Its first words columns are text, set to the left; the rest are set to the right.
type table struct {
	title string
	words int
	rows  [][]string
}

func newTable(title string, words int, header ...string) *table {
	t := &table{title: title, words: words}
	if len(header) > 0 {
		t.add(header...)
	}
	return t
}

func (t *table) add(cells ...string) { t.rows = append(t.rows, cells) }

func (t *table) print(w io.Writer) {
	widths := map[int]int{}
	for _, row := range t.rows {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	fmt.Fprintf(w, "%s\n", printable(t.title))
	for _, row := range t.rows {
		var line strings.Builder
		for i, cell := range row {
			format := "  %*s"
			if i < t.words {
				format = "  %-*s"
			}
			fmt.Fprintf(&line, format, widths[i], printable(cell))
		}
		fmt.Fprintln(w, strings.TrimRight(line.String(), " "))
	}
}

// printTables leaves a blank line between tables, and leaves out those that are nil.
func printTables(w io.Writer, tables ...*table) {
	gap := ""
	for _, t := range tables {
		if t != nil {
			fmt.Fprint(w, gap)
			t.print(w)
			gap = "\n"
		}
	}
}

func count(n int) string { return prose.Sprintf("%d", n) }

// decimals is how many show a number to at least that many significant digits.
func decimals(v float64, digits int) int {
	const most = 6
	if math.Abs(v) < math.Pow10(-most)/2 {
		return 0
	}
	return min(max(digits-1-int(math.Floor(math.Log10(math.Abs(v)))), 0), most)
}

// fixed has a hyphen for its minus sign, which every terminal can show.
func fixed(v float64, decimals int) string {
	return strings.Replace(prose.Fixed(v, decimals), "−", "-", 1)
}

// amount gives a number to at least three digits, with thousands separators.
func amount(v float64) string { return fixed(v, decimals(v, 3)) }

// totalsLike formats costs that are near to one, or parts of it. They differ
// only in their later digits, so all get the decimals that show seven of that one's.
func totalsLike(cost float64) func(float64) string {
	return func(v float64) string { return fixed(v, decimals(cost, 7)) }
}

// shocks gives a count of shocks, which may be a fraction.
func shocks(gamma float64) string { return strconv.FormatFloat(math.Round(100*gamma)/100, 'f', -1, 64) }

// percent gives a share to a tenth of a point, and never rounds it to a 0% or 100% that it is not.
func percent(share float64) string {
	const tenth = 0.001
	switch {
	case share > 0 && share < tenth:
		return "under 0.1%"
	case share < 1 && share > 1-tenth:
		return "over 99.9%"
	}
	return fmt.Sprintf("%.1f%%", 100*share)
}

// over gives how far a cost is above another.
func over(cost, base float64) string {
	if base == 0 {
		return "-"
	}
	// Adding 0 turns the negative zero of rounding into a plain one.
	return fmt.Sprintf("%+.2f%%", math.Round(1e4*(cost-base)/math.Abs(base))/100+0)
}

// moneyUnit names the unit of the costs in a table.
func moneyUnit(m model.Money) string {
	switch {
	case m == model.Money{}:
		return "the model's money unit"
	case m.Scale == 1:
		return m.Symbol
	}
	for word, scale := range multiples {
		if scale == m.Scale {
			return m.Symbol + " " + word
		}
	}
	return "units of " + reports.Money(m, 1)
}

// wrap breaks a paragraph into lines that fit a terminal.
func wrap(text, indent string) string {
	const width = 78
	var lines []string
	for word := range strings.FieldsSeq(printable(text)) {
		if n := len(lines); n > 0 && utf8.RuneCountInString(lines[n-1]+word) < width {
			lines[n-1] += " " + word
		} else {
			lines = append(lines, indent+word)
		}
	}
	return strings.Join(lines, "\n")
}
