package workbook

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/internal/files/sheet"
	"github.com/ballast-energy/ballast/model"
)

// allYears heads the value for every year that has none of its own.
const allYears = "All years"

// across returns the key of s that can run across the top of its sheet: the
// last, if it is a year, or a time of day whose names can serve as headers.
func across(s model.Schema, m *model.Model) (model.Column, bool) {
	last := s.Keys[len(s.Keys)-1]
	if s.Value == "" || !last.IsYear() && last.Domain != model.InTimes {
		return last, false
	}
	if last.IsYear() {
		return last, true
	}
	// More columns than the quarter-hours of a day are no easier to read than rows.
	const mostTimes = 96
	if len(m.Times) > mostTimes {
		return last, false
	}
	taken := append([]string{s.Value, valueHeader, unitHeader, "Units"}, remarkHeaders...)
	for _, c := range s.Keys {
		taken = append(taken, c.Header)
		taken = append(taken, otherHeaders[c.Header]...)
	}
	for _, t := range m.Times {
		if amongHeaders(t.Name, taken) || !sheet.PlainHeader(t.Name) {
			return last, false
		}
		taken = append(taken, t.Name)
	}
	return last, true
}

// otherHeaders are what else people call a key column.
var otherHeaders = map[string][]string{
	technologyHeader:      {"Tech"},
	"Technology or group": {technologyHeader, "Tech", "Group"},
	timeHeader:            {"Time"},
	"Pollutant":           {commodityHeader},
	"Period":              {yearHeader},
	"Bound":               {"Operator"},
}

// tableReader reads the sheet of one table.
type tableReader struct {
	*reader
	schema model.Schema
	found  *sheet.Table
	// keys are those that have a column of their own. The other, if any, is top.
	keys []model.Column
	top  model.Column
	wide bool
	// seen gives the index of each key's row in the model's table.
	seen map[model.Key]int
}

func (r *reader) readTable(s model.Schema) {
	t := &tableReader{reader: r, schema: s, keys: s.Keys, seen: map[model.Key]int{}}
	t.top, t.wide = across(s, r.m)
	var ok bool
	if t.found, ok = r.table(t.layout()); !ok || !t.chooseForm() {
		return
	}
	for _, row := range t.found.Rows {
		t.readRow(row)
	}
}

// layout asks for the columns of both forms: with the last key across the top, and with a column for it.
func (t *tableReader) layout() sheet.Layout {
	s := t.schema
	l := sheet.Layout{Sheet: string(s.Table), Optional: s.Table != model.Efficiency, Years: t.wide && t.top.IsYear(), Columns: optional(unitHeader)}
	l.Declared = func(name string) bool {
		_, declared := find(name, t.regions, t.seasons, t.times, t.technologies, t.commodities, t.groups)
		return declared || s.Keys[0].Domain == model.InNewNames
	}
	for i, c := range s.Keys {
		spared := c.Optional || isRegion(c) && len(t.m.Regions) <= 1 || t.wide && i == len(s.Keys)-1
		l.Columns = append(l.Columns, sheet.Column{Name: c.Header, Also: otherHeaders[c.Header], Optional: spared})
	}
	if s.Value != "" {
		l.Columns = append(l.Columns, sheet.Column{Name: s.Value, Also: []string{valueHeader}, Optional: t.wide || s.Table == model.GroupMember})
	}
	if s.Seed != "" {
		l.Columns = append(l.Columns, optional(s.Seed)...)
	}
	if t.wide {
		l.Columns = append(l.Columns, optional(t.topHeaders()...)...)
	}
	return l
}

// topHeaders are the headers other than years that stand for values of the top key.
func (t *tableReader) topHeaders() []string {
	switch {
	case !t.top.IsYear():
		return t.times.all
	case t.top.Optional:
		return []string{allYears}
	}
	return nil
}

// chooseForm decides from the header whether the last key runs across the top.
func (t *tableReader) chooseForm() bool {
	if !t.wide {
		return true
	}
	s, f := t.schema, t.found
	spread := len(f.Years) > 0 || slices.ContainsFunc(t.topHeaders(), f.Has)
	switch {
	case spread && f.Has(t.top.Header), spread && f.Has(s.Value) && !t.top.Optional:
		t.book.Errorf(f.At, "The header mixes two layouts. Keep either a column for each %s, or the two columns %s and %s.", strings.ToLower(t.top.Header), t.top.Header, s.Value)
		return false
	case spread:
		t.keys = s.Keys[:len(s.Keys)-1]
	case f.Has(s.Value) && (f.Has(t.top.Header) || t.top.Optional):
		t.wide = false
	default:
		if len(f.Rows) > 0 && !t.times.unread {
			t.book.Errorf(f.At, "No column holds the numbers. Add a column for each %s, or the two columns %s and %s.", strings.ToLower(t.top.Header), t.top.Header, s.Value)
		}
		return false
	}
	return true
}

func (t *tableReader) readRow(line sheet.Row) {
	row := model.Row{Unit: line.Cell(unitHeader).Text(), At: line.At()}
	keyed := true
	for _, c := range t.keys {
		keyed = t.readKey(t.schema.Table, c, line.Cell(c.Header), &row.Key) && keyed
	}
	if t.wide {
		t.readAcross(line, row, keyed)
		return
	}
	if c := line.Cell(t.schema.Seed); !c.Absent() {
		n, ok := c.Number()
		row.Seed, keyed = n.Value, keyed && ok
	}
	c := line.Cell(t.schema.Value)
	switch {
	case t.schema.Table == model.GroupMember && c.Absent():
		row.Value = 1
	case t.schema.Value != "":
		t.readValue(c, row, keyed)
		return
	}
	if keyed {
		t.add(row)
	}
}

// readAcross takes a row of the model from each cell that is filled.
func (t *tableReader) readAcross(line sheet.Row, row model.Row, keyed bool) {
	filled := func(c sheet.Cell) {
		if !c.Blank() && !t.unlimited(c, row) && !c.Absent() {
			t.readValue(c, row, keyed)
		}
	}
	if !t.top.IsYear() {
		for _, time := range t.times.all {
			*t.top.Name(&row.Key) = time
			filled(line.Cell(time))
		}
		return
	}
	*t.top.Year(&row.Key) = model.AnyYear
	filled(line.Cell(allYears))
	filled(line.Cell(t.schema.Value))
	for i, year := range t.found.Years {
		*t.top.Year(&row.Key) = year
		filled(line.Year(i))
	}
}

// unlimited reports whether a cell is that of an upper limit, and says that there is none.
func (t *tableReader) unlimited(c sheet.Cell, row model.Row) bool {
	upper := []model.Table{model.EmissionBudget, model.RampUp, model.RampDown, model.ChargeRate, model.DischargeRate}
	return (row.Bound == model.AtMost || slices.Contains(upper, t.schema.Table)) && c.Unlimited()
}

// readValue reads the cell even if the row's keys are wrong, so that both faults are listed.
func (t *tableReader) readValue(c sheet.Cell, row model.Row, keyed bool) {
	var ok bool
	var n sheet.Number
	switch {
	case t.unlimited(c, row):
	case t.schema.Table == model.LoanRate && !t.m.Convention.IsOSeMOSYS():
		row.Value, ok = readRate(c)
	case t.schema.Value == "Cost" || t.schema.Value == "Price":
		n, ok = c.Money()
		row.Value = n.Value
	default:
		n, ok = c.Number()
		row.Value = n.Value
	}
	if ok && keyed {
		row.At = c.At()
		t.add(row)
	}
}

// add keeps a row, unless an earlier one has its key.
func (t *tableReader) add(row model.Row) {
	rows := t.m.Tables[t.schema.Table]
	i, twice := t.seen[row.Key]
	if !twice {
		t.seen[row.Key] = len(rows)
		t.m.Add(t.schema.Table, row)
	} else if first := rows[i]; first.Value != row.Value || first.Seed != row.Seed {
		t.book.Errorf(row.At, "This gives %s, but %s gives %s for the same thing. Delete or correct one of the two.", numbers(row), within(first.At), numbers(first))
	}
}

func numbers(row model.Row) string {
	if row.Seed != 0 {
		return fmt.Sprintf("%g with a seed of %g", row.Value, row.Seed)
	}
	return fmt.Sprintf("%g", row.Value)
}
