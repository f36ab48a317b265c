package sheet

import (
	"regexp"
	"slices"

	"github.com/ballast-energy/ballast/notice"
)

var (
	totalWord = regexp.MustCompile(`(?i)^((grand |sub)?totals?|sum|summe|gesamt|totale|suma|razem|итого)( .*)?:?$`)
	unitWord  = regexp.MustCompile(`(?i)^([(\[].*[)\]]|.*[/%$€£].*|units?:?|-|–|years?|yrs?|a|h|hours?|fraction|share|ratio|text|name|` +
		`[kmgtpe]?(j|w|wh|t|toe|g|btu)( ?co2e?)?|(million|billion|m|bn) ?\w+)$`)
)

func (t *Table) isNumber(e entry) bool {
	_, err := parseNumber(e.text, t.grid.mark)
	return e.isNumber() || e.kind == formulaKind || e.kind == textKind && err == nil
}

// filledCells lists a row's cells in the layout's columns, from the left, without the blank ones.
func (t *Table) filledCells(r Row) (cells []Cell) {
	for _, c := range t.columns() {
		if cell := r.cell(c); !cell.Blank() {
			cells = append(cells, cell)
		}
	}
	slices.SortFunc(cells, func(a, b Cell) int { return a.column.index - b.column.index })
	return cells
}

// trimMargins passes over a row of units under the header, and rows of totals, with a note for each.
func (t *Table) trimMargins(l Layout) {
	declared := func(c Cell) bool { return l.Declared != nil && l.Declared(c.Text()) }
	note := func(r Row, what string) {
		t.grid.book.add(notice.Note, r.At(), "This row of %s was passed over.", what)
	}
	if len(t.Rows) > 1 && t.isUnits(t.Rows[0], t.Rows[1], declared) {
		for _, c := range t.filledCells(t.Rows[0]) {
			c.column.percent = c.column.percent || saysPercent("in "+c.Text())
		}
		note(t.Rows[0], "units")
		t.Rows = t.Rows[1:]
	}
	for last := len(t.Rows) - 1; last > 0; last-- {
		cells := t.filledCells(t.Rows[last])
		if len(cells) < 2 || !totalWord.MatchString(cells[0].Text()) || declared(cells[0]) ||
			slices.ContainsFunc(cells[1:], func(c Cell) bool { return !t.isNumber(c.entry) && !unitWord.MatchString(c.Text()) }) {
			return
		}
		note(t.Rows[last], "totals")
		t.Rows = t.Rows[:last]
	}
}

// isUnits reports whether a row has only units, one of them over a number.
func (t *Table) isUnits(r, below Row, declared func(Cell) bool) (overNumber bool) {
	for _, c := range t.filledCells(r) {
		if c.entry.kind != textKind || t.isNumber(c.entry) || !unitWord.MatchString(c.Text()) || declared(c) {
			return false
		}
		overNumber = overNumber || c.column.year != 0 || t.isNumber(below.cell(c.column).entry)
	}
	return overNumber
}
