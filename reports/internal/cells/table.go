// Package cells holds the table of numbers behind a figure.
package cells

import (
	"encoding/csv"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/ballast-energy/ballast/internal/text/prose"
)

// Table is rows of cells under a header.
type Table struct {
	Header []string
	Rows   [][]Cell
}

// Cell is text or a number.
type Cell struct {
	// Text is how the cell reads; for a number it is rounded.
	Text string
	// Value is the exact number, if Numeric is set.
	Value   float64
	Numeric bool
}

// Text is a cell that holds no number.
func Text(s string) Cell { return Cell{Text: s} }

// Whole is a year or a rank.
func Whole(n int) Cell { return Cell{strconv.Itoa(n), float64(n), true} }

// Number is a cell that [Table.rounded] will give its text. NaN stands for no value.
func Number(v float64) Cell {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return Cell{}
	}
	return Cell{Value: v, Numeric: true}
}

// Add adds a row.
func (t *Table) Add(row ...Cell) { t.Rows = append(t.Rows, row) }

// Rounded gives the numbers of each column the same decimals: enough for five digits of its largest, or none if all are whole.
func (t *Table) Rounded() Table {
	const digits = 5
	for column := range t.Header {
		largest, fractions := 0.0, false
		for _, row := range t.Rows {
			v := row[column].Value
			largest, fractions = max(largest, math.Abs(v)), fractions || v != math.Round(v)
		}
		decimals := 0
		if fractions {
			decimals = min(prose.Decimals(largest, digits), max(2, prose.Decimals(largest, prose.Digits)))
		}
		for _, row := range t.Rows {
			if c := &row[column]; c.Numeric && c.Text == "" {
				c.Text = prose.Fixed(c.Value, decimals)
			}
		}
	}
	return *t
}

// exactDigits is all that a solver's answer can mean, and leaves out the noise of binary fractions.
const exactDigits = 12

// WriteCSV writes numbers in full, after the byte-order mark by which Excel knows UTF-8.
func (t *Table) WriteCSV(w io.Writer) error {
	if _, err := io.WriteString(w, "\ufeff"); err != nil {
		return err
	}
	records := make([][]string, 1+len(t.Rows))
	for _, name := range t.Header {
		records[0] = append(records[0], inert(name))
	}
	for i, row := range t.Rows {
		for _, c := range row {
			field := inert(c.Text)
			if c.Numeric {
				field = strconv.FormatFloat(prose.Round(c.Value, exactDigits), 'f', -1, 64)
			}
			records[i+1] = append(records[i+1], field)
		}
	}
	return csv.NewWriter(w).WriteAll(records)
}

// inert keeps a spreadsheet from taking text for a formula.
func inert(s string) string {
	if strings.IndexAny(strings.TrimSpace(s), "=+-@") == 0 {
		return "'" + s
	}
	return s
}

// YearTable starts a table with a row for each year.
func YearTable(header string, years []int) Table {
	t := Table{Header: []string{header}}
	for _, year := range years {
		t.Add(Whole(year))
	}
	return t
}
