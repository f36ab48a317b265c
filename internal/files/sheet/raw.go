package sheet

import (
	"path/filepath"

	"github.com/xuri/excelize/v2"

	"github.com/ballast-energy/ballast/notice"
)

// Raw is a sheet's cells as they stand, for a table whose layout has to be worked out. Blank rows are left out.
type Raw struct {
	grid *grid
	// Rows and Columns count them.
	Rows, Columns int
}

// RawSheets gives every sheet that can be read. If the book was opened by the name of one CSV file, only is that name, and gives that file alone.
func (b *Book) RawSheets(only string) []Raw {
	var all []Raw
	for _, s := range b.sheets {
		if isCSV(only) && s.at.File != filepath.Base(only) {
			continue
		}
		// The right separator is the one that parts the most cells.
		g := b.load(s, func(g *grid) (cells int) {
			for _, l := range g.rows {
				cells += len(l.cells)
			}
			return cells
		})
		if g == nil {
			continue
		}
		raw := Raw{grid: g, Rows: len(g.rows)}
		for _, l := range g.rows {
			raw.Columns = max(raw.Columns, len(l.cells))
		}
		all = append(all, raw)
	}
	return all
}

// At is the sheet's place.
func (r Raw) At() notice.Place { return r.grid.at }

// Cell gives the cell in a row and a column, both from 0. A message about it calls it name.
func (r Raw) Cell(row, col int, name string) Cell {
	l := r.grid.rows[row]
	return Cell{r.grid, &column{name: name, index: col}, l.number, l.at(col)}
}

// Under gives a cell as it reads under a heading or beside a unit: where that says %, 21.6 is 21.6%.
func (c Cell) Under(heading string) Cell {
	if heading == "%" || saysPercent(heading) {
		c.column = &column{name: c.column.name, index: c.column.index, percent: true}
	}
	return c
}

// ColumnLetter names a column counted from 0, as Excel does.
func ColumnLetter(col int) string {
	letter, _ := excelize.ColumnNumberToName(col + 1) // No sheet is wider than Excel allows.
	return letter
}
