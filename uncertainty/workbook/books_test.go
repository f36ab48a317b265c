package workbook_test

import (
	"path/filepath"
	"reflect"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/uncertainty"
	"github.com/ballast-energy/ballast/uncertainty/internal/toy"
	"github.com/ballast-energy/ballast/uncertainty/workbook"
)

// book is a workbook for the toy model that a test edits as a user would.
type book struct {
	*excelize.File
	t testing.TB
}

// formula is a cell's formula, stored with no value.
type formula string

// formatted is a number under one of Excel's built-in formats.
type formatted struct {
	value  float64
	format int
}

const percentFormat, dateFormat = 10, 14

func cleanBook(t testing.TB) book {
	b := book{excelize.NewFile(), t}
	b.row("Ranges", "A1", "Category", "Kind", "Autocorrelation", 2020, 2040, "Move together")
	b.row("Ranges", "A2", "solar", "investment", 0.5, 0.216, 0.4)
	b.row("Ranges", "A3", "fossil fuel", "fuel", 1, nil, 1.5, "yes")
	b.row("Members", "A1", "Category", "Technology")
	b.row("Members", "A2", "solar", "solar*")
	b.row("Members", "A3", "fossil fuel", "gas import")
	b.row("Members", "A4", "fossil fuel", "oil import")
	b.row("Worst cases", "A1", "Technology", "Kind", "Year", "Cost")
	b.row("Worst cases", "A2", "wind farm", "investment", 2030, 1800)
	return b
}

func (b book) must(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

// row fills cells rightwards from one.
func (b book) row(sheet, from string, values ...any) {
	b.t.Helper()
	_, err := b.NewSheet(sheet)
	b.must(err)
	column, row, err := excelize.CellNameToCoordinates(from)
	b.must(err)
	for i, value := range values {
		cell, _ := excelize.CoordinatesToCellName(column+i, row)
		switch v := value.(type) {
		case formula:
			b.must(b.SetCellValue(sheet, cell, nil))
			b.must(b.SetCellFormula(sheet, cell, string(v)))
		case formatted:
			b.must(b.SetCellValue(sheet, cell, v.value))
			b.format(sheet, cell, cell, v.format)
		default:
			b.must(b.SetCellValue(sheet, cell, v))
		}
	}
}

func (b book) format(sheet, from, to string, format int) {
	style, err := b.NewStyle(&excelize.Style{NumFmt: format})
	b.must(err)
	b.must(b.SetCellStyle(sheet, from, to, style))
}

func (b book) save(options ...excelize.Options) string {
	path := filepath.Join(b.t.TempDir(), "ranges.xlsx")
	b.must(b.SaveAs(path, options...))
	return path
}

// resolve applies a file to the toy model. The set is nil if a finding is an error.
func resolve(path string) (*uncertainty.Set, notice.List) {
	in, notices, err := workbook.Read(path)
	if err != nil {
		return nil, notices
	}
	set, more, _ := uncertainty.Resolve(toy.Model(), in)
	return set, append(notices, more...)
}

func likeClean(t *testing.T, path string) {
	t.Helper()
	want, _ := resolve(cleanBook(t).save())
	if got, notices := resolve(path); want.N() != 7 || len(notices) > 0 || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v\nwant %+v\nfindings: %v", got, want, notices)
	}
}

// unplaced is a copy without the places that its rows were read from.
func unplaced(in *uncertainty.Inputs) *uncertainty.Inputs {
	in = in.Clone()
	for _, rows := range reflect.ValueOf(in).Elem().Fields() {
		for i := 0; rows.Kind() == reflect.Slice && i < rows.Len(); i++ {
			rows.Index(i).FieldByName("At").SetZero()
		}
	}
	return in
}
