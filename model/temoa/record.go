package temoa

import (
	"database/sql/driver"
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/ballast-energy/ballast/internal/files/limits"
	"github.com/ballast-energy/ballast/internal/files/sheet"
	"github.com/ballast-energy/ballast/notice"
)

// record is a row of a table, seen through a layout. Cells are numbered as the layout's fields.
type record struct {
	r      *reader
	table  *table
	fields []field
	cells  []driver.Value
	at     notice.Place
}

// records yields the rows of a table that are not blank. A missing table has none.
func (r *reader) records(name, layout string) iter.Seq[record] {
	return func(yield func(record) bool) {
		t := r.db.table(name)
		if t == nil || len(t.rows) == 0 {
			return
		}
		t.read = true
		fields, ok := r.locate(t, layout)
		if !ok {
			return
		}
		for i, cells := range t.rows {
			filled := slices.ContainsFunc(cells, func(v driver.Value) bool { return r.text(v) != "" })
			if filled && !yield(record{r, t, fields, cells, t.at(i + 1)}) {
				return
			}
		}
	}
}

// text is a cell as clean text. Equal texts share their memory.
func (r *reader) text(v driver.Value) string {
	switch v := v.(type) {
	case nil:
		return ""
	case string:
		clean, seen := r.names[v]
		if !seen {
			if clean = v; !utf8.ValidString(v) {
				clean = sheet.DecodeText([]byte(v))
			}
			clean = sheet.Clean(clean)
			r.names[v] = clean
		}
		return clean
	case []byte:
		return r.text(string(v))
	case float64:
		return strconv.FormatFloat(v, 'f', -1, 64)
	case bool: // The driver's reading of a number in a BOOLEAN column.
		if v {
			return "1"
		}
		return "0"
	}
	return fmt.Sprint(v)
}

func (c record) has(i int) bool { return c.fields[i].position >= 0 }

func (c record) cell(i int) driver.Value {
	if !c.has(i) {
		return nil
	}
	return c.cells[c.fields[i].position]
}

func (c record) text(i int) string { return c.r.text(c.cell(i)) }

// remark is a unit or a description, without the "#" that old files put before it.
func (c record) remark(i int) string {
	line, _, _ := strings.Cut(c.text(i), "\n")
	return strings.TrimSpace(strings.TrimLeft(line, "# "))
}

// fault reports a cell. A table whose every row is wrong gets a page of errors, not a book.
func (c record) fault(i int, format string, args ...any) {
	const most = 20
	c.r.faults[c.at.Table]++
	switch n := c.r.faults[c.at.Table]; {
	case n <= most:
		c.r.found.Errorf(c.at, "In the column %s: %s", c.table.columns[c.fields[i].position], fmt.Sprintf(format, args...))
	case n == most+1:
		c.r.found.Errorf(c.table.at(0), "More rows of this table have faults. Check that its columns are in Temoa's order.")
	}
}

func (c record) name(i int) string {
	name := c.text(i)
	if name == "" {
		c.fault(i, "the name is missing. Fill it in, or delete the row.")
	}
	return name
}

func (c record) number(i int) float64 {
	switch v := c.cell(i).(type) {
	case int64:
		return float64(v)
	case float64:
		if math.IsInf(v, 0) {
			c.fault(i, "the number is infinite. Write a finite one, or delete the row.")
			return 0
		}
		return v
	}
	if c.text(i) == "" {
		c.fault(i, "the number is missing. Fill it in, or delete the row.")
		return 0
	}
	text := c.text(i)
	if c.fields[i].name == "cost" {
		text, _ = sheet.CutCurrency(text)
	}
	n, err := sheet.ParseNumber(text)
	if err != nil {
		c.fault(i, "%v", err)
	}
	return n.Value
}

// unlimited reports whether a cell says that there is no upper limit.
func (c record) unlimited(i int) bool {
	switch v := c.cell(i).(type) {
	case float64:
		return math.IsInf(v, 1)
	case string:
		return sheet.IsUnlimited(v)
	}
	return false
}

// numberOr is for a cell that may be empty or absent.
func (c record) numberOr(i int, fallback float64) float64 {
	if c.text(i) == "" {
		return fallback
	}
	return c.number(i)
}

func (c record) year(i int) int {
	v := c.number(i)
	if v != math.Trunc(v) || v < 0 || v > limits.LastYear {
		c.fault(i, "%v is not a year. Write a whole year, such as 2030.", v)
		return 0
	}
	return int(v)
}

// setting looks up a number in a table of elements and values.
func (r *reader) setting(name, element string) (value float64, at notice.Place, ok bool) {
	for c := range r.records(name, "element value") {
		if strings.EqualFold(c.text(0), element) {
			return c.number(1), c.at, true
		}
	}
	return 0, at, false
}
