package workbook

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/internal/files/sheet"
	"github.com/ballast-energy/ballast/model"
)

// screenful is how many rows are read without filter buttons.
const screenful = 25

// measured are the values that have a unit, as against shares and rates.
var measured = []string{"Cost", "Capacity", "Demand", "Activity", "Limit", "Price", "Emission", "Amount", "Efficiency", "Output a year"}

// tableWriter lays out the sheet of one table.
type tableWriter struct {
	*writer
	schema model.Schema
	rows   []model.Row
	page   sheet.Page
	// keys are those that get a column of their own.
	keys    []model.Column
	hasUnit bool
	format  sheet.Format
}

func (w *writer) writeTable(s model.Schema) {
	t := &tableWriter{writer: w, schema: s, rows: w.index.Rows(s.Table)}
	t.page = sheet.Page{Name: string(s.Table), Title: string(s.Table), Notes: []string{s.About}, TabColour: tableColour}
	if s.Value == "Cost" || s.Value == "Price" {
		t.page.Notes[0] += " " + moneyNote(w.m.Money)
	}
	if s.Table == model.LoanRate {
		t.format = rateFormat
	}
	t.hasUnit = slices.Contains(measured, s.Value) || slices.ContainsFunc(t.rows, func(r model.Row) bool { return r.Unit != "" })

	var lines [][]sheet.Value
	if top, wide := across(s, w.m); wide && t.isNeeded(top) {
		t.addKeys(s.Keys[:len(s.Keys)-1])
		lines = t.wideLines(top)
	} else {
		t.addKeys(s.Keys)
		lines = t.longLines()
	}
	t.page.Filter = len(lines) > screenful
	w.book.Table(t.page, slices.Values(lines))
}

// isNeeded is false for a key that would say the same in every row, and that the reader would assume.
func (t *tableWriter) isNeeded(c model.Column) bool {
	assumed := model.AnyText
	switch {
	case c.Optional:
	case isRegion(c) && len(t.m.Regions) == 1:
		assumed = t.m.Regions[0]
	default:
		return true
	}
	return slices.ContainsFunc(t.rows, func(r model.Row) bool { return c.Text(r.Key) != assumed })
}

func (t *tableWriter) addKeys(keys []model.Column) {
	for _, c := range keys {
		needed := t.isNeeded(c)
		if c.Optional && (needed || !isRegion(c) || len(t.m.Regions) > 1) {
			t.page.Notes = append(t.page.Notes, optionalNote(c, needed))
		}
		if !needed {
			continue
		}
		h := heading(c.Header)
		switch {
		case c.IsYear():
			h.Format = sheet.General
		case c.Domain == model.InBounds:
			h.Choices = words(bounds)
		default:
			h.ChoicesAt = t.lists[c.Domain]
			h.Open = isRegion(c) || c.Domain == model.InTechnologySets || c.Domain == model.InSeasonsOrSteps
		}
		t.keys, t.page.Columns = append(t.keys, c), append(t.page.Columns, h)
	}
}

func optionalNote(c model.Column, shown bool) string {
	what := strings.ToLower(c.Header)
	if shown {
		return fmt.Sprintf("A row whose %s is %q or empty holds for every %[1]s that has no row of its own.", what, model.AnyText)
	}
	return fmt.Sprintf("These hold for every %s. To set one apart, add a row for it and a column headed %s.", what, c.Header)
}

func (t *tableWriter) keyCells(k model.Key) []sheet.Value {
	cells := make([]sheet.Value, len(t.keys), len(t.page.Columns))
	for i, c := range t.keys {
		switch {
		case !c.IsYear():
			cells[i] = sheet.Text(*c.Name(&k))
		case *c.Year(&k) == model.AnyYear:
			cells[i] = sheet.Text(model.AnyText)
		default:
			cells[i] = sheet.Int(*c.Year(&k))
		}
	}
	return cells
}

func (t *tableWriter) addNumbers(header sheet.Value) {
	t.page.Columns = append(t.page.Columns, sheet.Heading{Name: header, Format: t.format})
}

func (t *tableWriter) addUnit() {
	if t.hasUnit {
		t.page.Columns = append(t.page.Columns, heading(unitHeader))
	}
}

// longLines gives each row a line of its own.
func (t *tableWriter) longLines() [][]sheet.Value {
	headers := slices.DeleteFunc([]string{t.schema.Value, t.schema.Seed}, func(h string) bool { return h == "" })
	for _, h := range headers {
		t.addNumbers(sheet.Text(h))
	}
	t.addUnit()
	return rowsOf(t.rows, func(r model.Row) []sheet.Value {
		values := []sheet.Value{sheet.Num(r.Value), sheet.Num(r.Seed)}
		return append(append(t.keyCells(r.Key), values[:len(headers)]...), sheet.Text(r.Unit))
	})
}

// wideLines gathers into one line the rows that have one unit and differ only in the top key.
func (t *tableWriter) wideLines(top model.Column) [][]sheet.Value {
	t.page.FrozenColumns = 1 + slices.IndexFunc(t.keys, func(c model.Column) bool { return !isRegion(c) })
	t.addUnit()
	columnOf := t.addTop(top)
	var lines [][]sheet.Value
	lineOf := map[model.Row]int{}
	for _, r := range t.rows {
		rest := model.Row{Key: r.Key, Unit: r.Unit}
		if top.IsYear() {
			*top.Year(&rest.Key) = 0
		} else {
			*top.Name(&rest.Key) = ""
		}
		i, ok := lineOf[rest]
		if !ok {
			line := t.keyCells(r.Key)[:len(t.page.Columns)]
			if t.hasUnit {
				line[len(t.keys)] = sheet.Text(r.Unit)
			}
			i, lineOf[rest], lines = len(lines), len(lines), append(lines, line)
		}
		lines[i][columnOf[top.Text(r.Key)]] = sheet.Num(r.Value)
	}
	return lines
}

// addTop adds a column for each value of the top key, and returns where each is by its text.
func (t *tableWriter) addTop(top model.Column) map[string]int {
	columnOf := map[string]int{}
	add := func(k model.Key, header sheet.Value) {
		if _, ok := columnOf[top.Text(k)]; !ok {
			columnOf[top.Text(k)] = len(t.page.Columns)
			t.addNumbers(header)
		}
	}
	if !top.IsYear() {
		for _, time := range t.m.Times {
			add(model.Key{Time: time.Name}, sheet.Text(time.Name))
		}
		for _, r := range t.rows { // An undeclared time keeps its numbers.
			add(r.Key, sheet.Text(r.Time))
		}
		return columnOf
	}
	t.page.Notes[0] += topNote(top)
	for _, year := range t.years(top) {
		var k model.Key
		if *top.Year(&k) = year; year == model.AnyYear {
			add(k, sheet.Text(allYears))
		} else {
			add(k, sheet.Int(year))
		}
	}
	return columnOf
}

// years lists the years that the rows use, and those that a user is likely to fill in.
func (t *tableWriter) years(top model.Column) []int {
	years := slices.Clone(t.m.Periods)
	if t.schema.Table == model.ExistingCapacity {
		years = slices.Clone(t.m.PastYears)
	}
	if top.Optional {
		years = append(years, model.AnyYear)
	}
	for _, r := range t.rows {
		years = append(years, *top.Year(&r.Key))
	}
	slices.Sort(years)
	return slices.Compact(years)
}

func topNote(top model.Column) string {
	note := map[model.Domain]string{
		model.InVintages: " Across the top is the vintage: the year of building.",
		model.InPeriods:  " Across the top is the period of use.",
	}[top.Domain]
	if top.Optional {
		note += fmt.Sprintf(" %q fills the years that are left empty.", allYears)
	}
	return note
}
