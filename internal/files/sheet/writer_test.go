package sheet

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
)

func written(tb testing.TB, p Page, rows ...[]Value) ([]byte, Extent) {
	tb.Helper()
	w := NewWriter()
	extent := w.Table(p, slices.Values(rows))
	var out bytes.Buffer
	expect.OK(tb, w.Write(&out))
	return out.Bytes(), extent
}

func TestWrittenCellsReadBackExactly(t *testing.T) {
	texts := []string{"=1+1", "<b>&amp;", "+44", "@home", "007", "1,000", "Γ ρ CO₂ é", "a_x000D_b", "two\nlines", "tab\there", `"quoted"`}
	numbers := []float64{0.3, 0.333333333333333, -2.5e-300, 1.23456789012345e25, math.MaxFloat64, math.SmallestNonzeroFloat64, 0, 123456789012345000}
	var rows [][]Value
	for i := range fittedRows + 50 {
		rows = append(rows, []Value{Text(texts[i%len(texts)]), Num(numbers[i%len(numbers)])})
	}
	data, extent := written(t, Page{
		Name: "Data", Title: "Title", Notes: []string{"A note, in %."}, Filter: true,
		Columns: []Heading{{Name: Text("Name"), Format: AsText}, {Name: Int(2030)}},
	}, rows...)
	if got, want := extent.Column(1), "'Data'!$B$5:$B$2054"; got != want {
		t.Errorf("values are at %s, want %s", got, want)
	}
	book, err := openBytes("x.xlsx", data)
	expect.OK(t, err)
	table, _ := book.Table(Layout{Sheet: "Data", Columns: []Column{{Name: "Name"}}, Years: true})
	if len(table.Rows) != len(rows) {
		t.Fatalf("read %d rows of %d: %v", len(table.Rows), len(rows), book.Notices())
	}
	for i, r := range table.Rows[:len(texts)*len(numbers)] {
		n, _ := r.Year(0).Number()
		if got := r.Cell("Name").Text(); got != rows[i][0].text || n != (Number{Value: rows[i][1].number}) {
			t.Fatalf("row %d is %q, %v; want %q, %v", i, got, n, rows[i][0].text, rows[i][1].number)
		}
	}
}

func TestNumbersAreRoundedNotCut(t *testing.T) {
	data, _ := written(t, Page{Name: "Data", Columns: []Heading{{Name: Text("Share")}}}, []Value{Num(math.Nextafter(0.3, 0))})
	book, err := openBytes("x.xlsx", data)
	expect.OK(t, err)
	if got := book.Lines("Data"); !slices.Equal(got, []string{"Share", "0.3"}) {
		t.Errorf("the sheet reads %q", got)
	}
}

func TestHelpIsOfferedAndNoSizeIsClaimed(t *testing.T) {
	w := NewWriter()
	w.Table(Page{Name: "A", Columns: []Heading{{Name: Text("Cost"), Help: "In dollars."}}}, slices.Values([][]Value{{Int(1)}}))
	var out bytes.Buffer
	expect.OK(t, w.Write(&out))
	f, err := excelize.OpenReader(&out)
	expect.OK(t, err)
	rules, err := f.GetDataValidations("A")
	if expect.OK(t, err); len(rules) != 1 || *rules[0].Prompt != "In dollars." || rules[0].ShowErrorMessage {
		t.Errorf("the column has the rules %+v", rules)
	}
	if size, _ := f.GetSheetDimension("A"); size == "A1" {
		t.Error("the sheet claims to hold one cell")
	}
}

func TestLongHeadersWrapAndTextStandsClearOfNumbers(t *testing.T) {
	w := NewWriter()
	columns := []Heading{{Name: Text("The robust plan's cost under stress, in dollars")}, {Name: Text("Plan")}}
	w.Table(Page{Name: "A", Columns: columns}, slices.Values([][]Value{{Int(1), Text("Naive")}}))
	var out bytes.Buffer
	expect.OK(t, w.Write(&out))
	f, err := excelize.OpenReader(&out)
	expect.OK(t, err)
	alignment := func(cell string) *excelize.Alignment {
		id, err := f.GetCellStyle("A", cell)
		expect.OK(t, err)
		style, err := f.GetStyle(id)
		expect.OK(t, err)
		return style.Alignment
	}
	if width, _ := f.GetColWidth("A", "A"); width > 32 || !alignment("A1").WrapText || alignment("B2").Indent != 1 {
		t.Errorf("the first column is %g wide and headed %+v; the text is %+v", width, alignment("A1"), alignment("B2"))
	}
}

func TestWrittenSheetIsTidy(t *testing.T) {
	data, _ := written(t, Page{Name: "Data", FrozenColumns: 1, Columns: []Heading{
		{Name: Text("Name"), Choices: []string{"a, b", "=1+1"}},
		{Name: Text("Kind"), Choices: []string{"fuel", "investment"}},
		{Name: Text("Rise"), Format: Percent},
	}}, []Value{Text("=" + strings.Repeat("1", 30)), {}, Num(0.216)}, []Value{Text("gap"), {}, Num(math.NaN())})
	f, err := excelize.OpenReader(bytes.NewReader(data))
	expect.OK(t, err)
	if panes, _ := f.GetPanes("Data"); !panes.Freeze || panes.YSplit != 1 || panes.XSplit != 1 {
		t.Errorf("panes are %+v", panes)
	}
	if width, _ := f.GetColWidth("Data", "A"); width < 31 {
		t.Errorf("column A is %v wide", width)
	}
	if formula, _ := f.GetCellFormula("Data", "A2"); formula != "" {
		t.Errorf("text became the formula %q", formula)
	}
	for cell, want := range map[string]string{"C2": "21.6%", "C3": ""} {
		if got, _ := f.GetCellValue("Data", cell); got != want {
			t.Errorf("%s shows %q, want %q", cell, got, want)
		}
	}
	lists, _ := f.GetDataValidations("Data")
	if len(lists) != 2 || lists[0].Formula1 != "'Lists'!$A$1:$A$2" || lists[1].Formula1 != `"fuel,investment"` {
		t.Errorf("drop-downs are %+v", lists)
	}
}
