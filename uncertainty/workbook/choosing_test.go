package workbook_test

import (
	"path/filepath"
	"reflect"
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
	"github.com/ballast-energy/ballast/uncertainty"
	"github.com/ballast-energy/ballast/uncertainty/internal/toy"
	"github.com/ballast-energy/ballast/uncertainty/workbook"
)

func TestTheSheetsForChoosingAreReadAndWrittenBack(t *testing.T) {
	b := cleanBook(t)
	b.row("Ranges", "G1", "Distribution", "Link")
	b.row("Ranges", "D2", "±21.6%", "+/- 40 %", nil, "Triangular", "0,3")
	b.row("Falls", "A1", "Category", 2030, 2040)
	b.row("Falls", "A2", "Fossil fuel", "-20%", 0.5)
	b.row("Correlations", "A1", "Category", "With", "Correlation")
	b.row("Correlations", "A2", "solar", "fossil fuel", "-40%")
	b.row("Futures", "A1", "Future", "Category", "Change", "From")
	b.row("Futures", "A2", "=Crisis", "fossil fuel", "Worst case", 2030)
	b.row("Futures", "A3", nil, "solar", formatted{-0.25, percentFormat})
	in, notices, err := workbook.Read(b.save())
	if expect.OK(t, err); len(notices) > 0 {
		t.Errorf("findings: %v", notices)
	}
	got := unplaced(in)
	want := got.Clone()
	want.Categories[0].Ranges, want.Categories[0].Falls = map[int]float64{2020: 0.216, 2040: 0.4}, map[int]float64{2020: 0.216, 2040: 0.4}
	want.Categories[0].Distribution, want.Categories[0].Link = uncertainty.Triangular, new(0.3)
	want.Categories[1].Falls = map[int]float64{2030: 0.2, 2040: 0.5}
	want.Correlations = []uncertainty.Correlation{{Category: "solar", With: "fossil fuel", Value: -0.4}}
	want.Futures = []uncertainty.FutureChange{
		{Future: "=Crisis", Category: "fossil fuel", Change: uncertainty.Change{To: uncertainty.Worst}, From: 2030},
		{Future: "=Crisis", Category: "solar", Change: uncertainty.Change{Share: -0.25}},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("read %+v\nwant %+v", got, want)
	}
	path := filepath.Join(t.TempDir(), "again.xlsx")
	expect.OK(t, workbook.Write(path, in, toy.Model()))
	again, _, err := workbook.Read(path)
	if expect.OK(t, err); !reflect.DeepEqual(unplaced(again), want) {
		t.Errorf("written and read again, %+v\nwant %+v", unplaced(again), want)
	}
}
