package workbook

import (
	"cmp"
	"strings"

	"github.com/ballast-energy/ballast/internal/files/sheet"
	"github.com/ballast-energy/ballast/uncertainty"
)

const (
	// largestBare is the largest range that needs no percent sign: 3 is a fourfold cost, but 21.6 is likelier to be 21.6%.
	largestBare = 3
	// largestLikely is a rise of 1,000%, past which a percentage was probably pasted into a cell that was already one.
	largestLikely = 10
)

// entry is a category and the row that it was read from.
type entry struct {
	uncertainty.Category
	row sheet.Row
}

func (r *reader) ranges(needed bool) {
	l := layout(rangesSheet, []string{colCategory, colKind, colAutocorrelation}, colMoveTogether, colCriterion, colSource, colDistribution, colLink)
	l.Optional, l.Years = !needed, true
	t, ok := r.table(l)
	if !ok && needed {
		return
	}
	r.categories = map[string]bool{}
	first := map[string]entry{}
	for _, row := range t.Rows {
		f := &fields{Row: row, ok: true}
		e := entry{r.readCategory(f, t.Years), row}
		key := sheet.Fold(e.Name)
		if _, listed := r.categories[key]; !listed && key != "" {
			r.categories[key], r.spelt = false, append(r.spelt, e.Name)
		}
		switch earlier, seen := first[key]; {
		case !f.ok:
		case seen:
			e.compare(earlier, t.Years)
		default:
			first[key], r.categories[key], r.in.Categories = e, true, append(r.in.Categories, e.Category)
		}
	}
}

// readCategory leaves out a number that is at fault but keeps the row, so that other sheets can still be checked against it.
func (r *reader) readCategory(f *fields, years []int) uncertainty.Category {
	c := uncertainty.Category{
		Name: f.name(colCategory), Kind: f.kind(),
		Criterion: f.Cell(colCriterion).Text(), Source: f.Cell(colSource).Text(), At: f.Cell(colCategory).At(),
	}
	c.MoveTogether, _ = f.Cell(colMoveTogether).Bool()
	if cell := f.Cell(colAutocorrelation); !cell.Absent() {
		if n, ok := cell.Number(); ok && r.accept(cell, uncertainty.CheckAutocorrelation(cell.At(), c.Name, n.Value)) {
			c.Autocorrelation = &n.Value
		}
	}
	if cell := f.Cell(colLink); !cell.Absent() {
		if n, ok := cell.Number(); ok && r.accept(cell, uncertainty.CheckLink(cell.At(), c.Name, n.Value)) {
			c.Link = &n.Value
		}
	}
	if cell := f.Cell(colDistribution); !cell.Absent() {
		c.Distribution, _ = sheet.Choice(cell, uncertainty.Distributions()...)
	}
	for i, year := range years {
		cell := f.Year(i)
		if rise, ok := r.rise(cell, c.Name, year); ok {
			put(&c.Ranges, year, rise)
			if _, both := cutPlusMinus(cell.Text()); both && r.accept(cell, uncertainty.CheckFall(cell.At(), c.Name, year, rise)) {
				put(&c.Falls, year, rise)
			}
		}
	}
	return c
}

func put(byYear *map[int]float64, year int, value float64) {
	if *byYear == nil {
		*byYear = map[int]float64{}
	}
	(*byYear)[year] = value
}

// cutPlusMinus takes the sign off a range such as ±20%, which is a rise and a fall.
func cutPlusMinus(text string) (size string, found bool) {
	for _, sign := range []string{"±", "∓", "+/-", "+/−", "+/–", "+ / -", "-/+", "+-"} {
		if size, found = strings.CutPrefix(text, sign); found {
			break
		}
	}
	return size, found
}

// size reads a number that may have ± before it.
func size(cell sheet.Cell) (sheet.Number, bool) {
	text, signed := cutPlusMinus(cell.Text())
	if !signed {
		return cell.Number()
	}
	n, err := sheet.ParseNumber(text)
	if err != nil {
		cell.Errorf("%v", err)
	}
	return n, err == nil
}

func (r *reader) rise(cell sheet.Cell, category string, year int) (float64, bool) {
	if cell.Absent() {
		return 0, false
	}
	n, ok := size(cell)
	switch {
	case !ok:
		return 0, false
	case !n.Percent && n.Value > largestBare:
		cell.Errorf("%g could mean a rise of %[1]g%% or of %.10g%%. Write the one that you mean, with its percent sign.", n.Value, 100*n.Value)
		return 0, false
	case !r.accept(cell, uncertainty.CheckRange(cell.At(), category, year, n.Value)):
		return 0, false
	case n.Value > largestLikely:
		cell.Warnf("The range of %q in %d is %.10g%%, and is used as it stands. If you meant %g%%, type that.", category, year, 100*n.Value, n.Value)
	}
	return n.Value, true
}

func (r *reader) accept(cell sheet.Cell, err error) bool {
	r.book.Report(cell.At(), err)
	return err == nil
}

// compare reports the first cell in which a repeated category differs from its first row.
func (e entry) compare(first entry, years []int) {
	differ := func(what string, here, there sheet.Cell) {
		at := there.At()
		at.File = ""
		here.Errorf("The category %q is listed twice, and its %s here is not that in %s. Delete one row, or give each a name of its own.", e.Name, what, at)
	}
	same := func(a, b *float64) bool { return a == b || a != nil && b != nil && *a == *b }
	switch {
	case e.Kind != first.Kind:
		differ("kind", e.row.Cell(colKind), first.row.Cell(colKind))
	case !same(e.Link, first.Link):
		differ("link", e.row.Cell(colLink), first.row.Cell(colLink))
	case cmp.Or(e.Distribution, uncertainty.Uniform) != cmp.Or(first.Distribution, uncertainty.Uniform):
		differ("distribution", e.row.Cell(colDistribution), first.row.Cell(colDistribution))
	case !same(e.Autocorrelation, first.Autocorrelation):
		differ("autocorrelation", e.row.Cell(colAutocorrelation), first.row.Cell(colAutocorrelation))
	case e.MoveTogether != first.MoveTogether:
		differ("choice to move together", e.row.Cell(colMoveTogether), first.row.Cell(colMoveTogether))
	default:
		for i, year := range years {
			here, filled := e.Ranges[year]
			if there, alsoFilled := first.Ranges[year]; here != there || filled != alsoFilled || e.Falls[year] != first.Falls[year] {
				differ("range", e.row.Year(i), first.row.Year(i))
				return
			}
		}
	}
}
