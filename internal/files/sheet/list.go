package sheet

import "slices"

// List gives the cells of a sheet that is one column of names, with or without one of the headers above it.
func (b *Book) List(name string, headers ...string) []Cell {
	isHeader := func(e entry) bool {
		return slices.ContainsFunc(headers, func(h string) bool { return Same(h, e.text) })
	}
	g := b.load(b.find(name), func(g *grid) int {
		if len(g.rows) > 0 && slices.ContainsFunc(g.rows[0].cells, isHeader) {
			return 1
		}
		return 0
	})
	if g == nil {
		return nil
	}
	rows, c := g.rows, &column{name: name}
	for i, l := range rows[:min(len(rows), headerRows)] {
		if at := slices.IndexFunc(l.cells, isHeader); at >= 0 {
			rows, c.index = rows[i+1:], at
			break
		}
	}
	var cells []Cell
	for _, l := range rows {
		if e := l.at(c.index); e.kind != blankKind && !remark.MatchString(e.text) {
			cells = append(cells, Cell{g, c, l.number, e})
		}
	}
	return cells
}
