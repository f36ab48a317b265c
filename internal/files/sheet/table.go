package sheet

import (
	"regexp"
	"slices"

	"github.com/ballast-energy/ballast/notice"
)

// Layout says what to look for. Sheets and columns are matched by [Same]; a
// header may also carry a remark in brackets or a percent sign.
type Layout struct {
	Sheet string
	// Optional sheets may be missing without an error.
	Optional bool
	Columns  []Column
	// Years takes each column that is headed by a year.
	Years bool
	// Declared, if set, knows the names that may start a row. No row that has one is taken for totals or units.
	Declared func(name string) bool
}

// Column is a column to look for.
type Column struct {
	Name string
	// Also lists other headers that mean the same.
	Also []string
	// Optional columns may be missing; their cells then read as blank.
	Optional bool
}

// Table is the rows beneath a sheet's header.
type Table struct {
	// At is the sheet, and the header's row.
	At notice.Place
	// Years ascend.
	Years []int
	// Rows leaves out rows that are blank in every column of the layout, repeats
	// of the header, a row of units under it, totals at the foot, and remarks such
	// as "Source: …" that stand alone in a row.
	Rows []Row
	// Others are the headers of the columns that hold something but were not
	// asked for. One is blank if its column has no header.
	Others []Cell

	grid *grid
	*header
}

// Row is a row of a table.
type Row struct {
	table *Table
	line  line
}

// Table finds a sheet and its header. Where the sheet is missing, blank or
// unusable it returns a table with no rows and false, having reported what is an error.
func (b *Book) Table(l Layout) (*Table, bool) {
	s := b.find(l.Sheet)
	if s == nil {
		at := notice.Place{File: b.Name}
		if !l.Optional {
			unread, _ := b.Unread()
			b.Errorf(at, "There is no sheet named %s.%s Add it, or rename the sheet that holds it.", l.Sheet, b.Suggest(l.Sheet, unread))
		}
		return &Table{At: at, header: &header{}}, false
	}
	t := &Table{At: s.at, header: &header{}}
	t.grid = b.load(s, func(g *grid) int { return findHeader(g, l).score() })
	if t.grid == nil {
		return t, false
	}
	if len(t.grid.rows) == 0 {
		if !l.Optional {
			b.Errorf(s.at, "The sheet is empty. It needs a header row with %s, and the rows beneath it.", wanted(l))
		}
		return t, false
	}
	h := findHeader(t.grid, l)
	if !h.usable(t.grid, l) {
		return t, false
	}
	t.header, t.At = h, t.grid.place(t.grid.rows[h.row].number, -1)
	for _, c := range h.years {
		t.Years = append(t.Years, c.year)
	}
	t.collect()
	t.trimMargins(l)
	return t, true
}

// collect gathers the rows and the other columns.
func (t *Table) collect() {
	top := t.grid.rows[t.row]
	known := map[int]bool{}
	for _, c := range t.columns() {
		known[c.index] = true
	}
	other := map[int]bool{}
	for _, l := range t.grid.rows[t.row+1:] {
		if t.isRemark(l) || repeats(l, top) {
			continue
		}
		if top.fields > 0 && len(l.cells) > top.fields {
			t.grid.book.Errorf(t.grid.place(l.number, -1), "The row has more cells than the header. "+
				"If a number or a name holds a comma, put it in quotation marks; otherwise give the last column a header.")
			continue
		}
		filled := false
		for i, e := range l.cells {
			if e.kind == blankKind || e.merged() {
				continue
			}
			filled = filled || known[i]
			if !known[i] && !other[i] {
				other[i] = true
				t.Others = append(t.Others, Cell{t.grid, &column{index: i}, top.number, top.at(i)})
			}
		}
		if filled {
			t.Rows = append(t.Rows, Row{t, l})
		}
	}
}

var remark = regexp.MustCompile(`(?i)^((sources?|notes?) ?:|# |\* )`)

// isRemark recognises a footnote, or a heading merged across the columns: a
// row's only text, which could not be a row of the table.
func (t *Table) isRemark(l line) bool {
	only := -1
	for i, e := range l.cells {
		if e.kind == blankKind || int(e.fromRow) == l.number {
			continue
		}
		if only >= 0 || e.kind != textKind {
			return false
		}
		only = i
	}
	if only < 0 || remark.MatchString(l.cells[only].text) {
		return true
	}
	covered := 0
	for _, c := range t.columns() {
		if l.at(c.index).kind != blankKind {
			covered++
		}
	}
	return covered > 1
}

// repeats reports whether l is the header again, as in tables pasted one under another.
func repeats(l, top line) bool {
	return slices.EqualFunc(l.cells, top.cells, func(a, b entry) bool { return a.text == b.text })
}

// Has reports whether the sheet has a column of the layout.
func (t *Table) Has(name string) bool { return t.named[name] != nil }

// Lacks lists the columns of a layout that the sheet does not have.
func (t *Table) Lacks(l Layout) []string {
	var absent []string
	for _, c := range l.Columns {
		if !t.Has(c.Name) {
			absent = append(absent, c.Name)
		}
	}
	return absent
}

// At is the row's place.
func (r Row) At() notice.Place { return r.table.grid.place(r.line.number, -1) }

// Cell gives the row's cell in the column that the layout calls name.
func (r Row) Cell(name string) Cell {
	c := r.table.named[name]
	if c == nil {
		c = &column{name: name, index: -1}
	}
	return r.cell(c)
}

// Year gives the row's cell under [Table.Years][i].
func (r Row) Year(i int) Cell { return r.cell(r.table.years[i]) }

func (r Row) cell(c *column) Cell { return Cell{r.table.grid, c, r.line.number, r.line.at(c.index)} }
