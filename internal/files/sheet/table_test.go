package sheet

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
)

var costs = Layout{Sheet: "Fuel costs", Years: true, Columns: []Column{{Name: "Fuel"}, {Name: "Kind", Also: []string{"Type"}}, {Name: "Note", Optional: true}}}

// clean is what every spelling of the test table must read as.
const clean = "Café gas|fuel|2001=0.216|2030=1250.5\nCoal|fuel|2030=-3\n"

// summary reads the test table, and returns its contents and the findings.
func summary(b *Book) (contents, findings string) {
	var out strings.Builder
	t, _ := b.Table(costs)
	for _, r := range t.Rows {
		fuel, _ := r.Cell("Fuel").Name()
		kind, _ := Choice(r.Cell("Kind"), "fuel", "investment")
		out.WriteString(fuel + "|" + kind)
		for i, year := range t.Years {
			if c := r.Year(i); !c.Blank() {
				n, _ := c.Number()
				fmt.Fprintf(&out, "|%d=%v", year, n.Value)
			}
		}
		out.WriteString("\n")
	}
	return out.String(), b.Notices().Error()
}

func wantClean(t *testing.T, b *Book, err error) {
	t.Helper()
	expect.OK(t, err)
	if got, findings := summary(b); got != clean || findings != "" {
		t.Errorf("read\n%swith the findings %q", got, findings)
	}
}

func wantFindings(t *testing.T, b *Book, want ...string) {
	t.Helper()
	_, findings := summary(b)
	for _, says := range want {
		if !strings.Contains(findings, says) {
			t.Errorf("want %q among:\n%s", says, findings)
		}
	}
	if got := len(b.Notices()); got != len(want) {
		t.Errorf("%d findings, want %d:\n%s", got, len(want), findings)
	}
}

// editor changes the clean workbook as a user would.
type editor struct {
	testing.TB
	*excelize.File
}

const tab = "Fuel costs"

func (e editor) set(cell string, values ...any) { expect.OK(e, e.SetSheetRow(tab, cell, &values)) }
func (e editor) formula(cell, formula string) {
	e.set(cell, nil)
	expect.OK(e, e.SetCellFormula(tab, cell, formula))
}
func (e editor) merge(from, to string) { expect.OK(e, e.MergeCell(tab, from, to)) }
func (e editor) rows(before, n int)    { expect.OK(e, e.InsertRows(tab, before, n)) }
func (e editor) format(from, to, code string) {
	style, err := e.NewStyle(&excelize.Style{CustomNumFmt: &code})
	expect.OK(e, err)
	expect.OK(e, e.SetCellStyle(tab, from, to, style))
}

func edited(tb testing.TB, edit func(editor), options ...excelize.Options) []byte {
	tb.Helper()
	e := editor{tb, excelize.NewFile()}
	expect.OK(tb, e.SetSheetName("Sheet1", tab))
	e.set("A1", "Fuel", "Kind", 2001, 2030)
	e.set("A2", "Café gas", "fuel", 0.216, 1250.5)
	e.set("A3", "Coal", "fuel", nil, -3)
	edit(e)
	var out bytes.Buffer
	expect.OK(tb, e.Write(&out, options...))
	return out.Bytes()
}

var untidyWorkbooks = map[string]func(editor){
	"clean": func(editor) {},
	"title rows": func(e editor) {
		e.rows(1, 3)
		e.set("A1", "Fuel")
		e.set("A2", "Revised in", 2024)
		e.merge("A1", "D1")
	},
	"blank row and column": func(e editor) {
		e.rows(3, 2)
		expect.OK(e, e.InsertCols(tab, "C", 1))
		expect.OK(e, e.InsertCols(tab, "A", 2))
	},
	"formatted empty rows": func(e editor) { e.format("A4", "H400", "0.00"); e.set("A9", " ", "\u00a0") },
	"case and spaces": func(e editor) {
		e.set("A1", " FUEL ", "type:")
		e.set("A2", "Cafe\u0301\u00a0gas\u200b ", "Fuel")
		expect.OK(e, e.SetSheetName(tab, "FUEL_COSTS "))
	},
	"years as text":   func(e editor) { e.set("C1", "2001.0", " 2030 (PJ)") },
	"numbers as text": func(e editor) { e.set("C2", "21,6 %", "1 250,5"); e.set("D3", "−3") },
	"percent format":  func(e editor) { e.format("C2", "C2", "0.0%") },
	"literal percent": func(e editor) { e.set("C2", 21.6); e.format("C2", "C2", `0.0"%"`) },
	"percent header":  func(e editor) { e.set("C1", "2001 (%)"); e.set("C2", 21.6) },
	"currency format": func(e editor) { e.format("D2", "D3", `[$€-407] #,##0.00" a day";[Red]-0`) },
	"columns reordered": func(e editor) {
		e.set("A1", 2030, "Kind", "Mine", "Fuel", 2001)
		e.set("A2", 1250.5, "fuel", "x", "Café gas", 0.216)
		e.set("A3", -3, "fuel", 7, "Coal")
	},
	"merged headers": func(e editor) {
		e.rows(1, 1)
		e.set("A1", "Fuel", "Kind", "Cost by year")
		e.set("A2", nil, nil)
		e.merge("A1", "A2")
		e.merge("B1", "B2")
		e.merge("C1", "D1")
	},
	"two tiers":       func(e editor) { e.rows(1, 1); e.set("A1", "Fuel", "Kind", "Cost"); e.set("A2", nil, nil) },
	"merged keys":     func(e editor) { e.set("B3", nil); e.merge("B2", "B3") },
	"section heading": func(e editor) { e.rows(3, 1); e.set("A3", "Solid fuels"); e.merge("A3", "D3") },
	"footnote":        func(e editor) { e.set("A5", "Source: our own") },
	"header repeated": func(e editor) { e.rows(3, 1); e.set("A3", "Fuel", "Kind", 2001, 2030) },
	"hidden row":      func(e editor) { expect.OK(e, e.SetRowVisible(tab, 3, false)) },
	"rich text": func(e editor) {
		expect.OK(e, e.SetCellRichText(tab, "A2", []excelize.RichTextRun{{Text: "Café "}, {Text: "gas", Font: &excelize.Font{Bold: true}}}))
	},
	"formulas with no stored value": func(e editor) {
		_, err := e.NewSheet("My sums")
		expect.OK(e, err)
		expect.OK(e, e.SetCellValue("My sums", "A1", 625.25))
		e.formula("D1", "C1+29")
		e.formula("D2", "2*'My sums'!$A$1")
		e.formula("D3", "ROUND(SUM(D2:D2)/-400,0)")
		e.formula("B3", "B2")
	},
}

func TestUntidyWorkbooksReadAsTheCleanOne(t *testing.T) {
	for name, edit := range untidyWorkbooks {
		t.Run(name, func(t *testing.T) {
			b, err := openBytes("x.xlsx", edited(t, edit))
			wantClean(t, b, err)
		})
	}
}

func TestFaultsAreAllListedWithTheirCells(t *testing.T) {
	for name, c := range map[string]struct {
		edit func(editor)
		want []string
	}{
		"several at once": {
			func(e editor) { e.set("A2", nil, "feul", "1,000", "#N/A") },
			[]string{"x.xlsx, Fuel costs, cell A2: Fuel is empty", `B2: "feul" is not one of`, `C2: "1,000" is ambiguous`, "D2: The cell shows the error #N/A"},
		},
		"dates": {
			func(e editor) { e.set("C2", time.Date(2024, 5, 1, 0, 0, 0, 0, time.UTC), "01.Mai") },
			[]string{"C2: The cell holds a date or time (2024-05-01)", `D2: "01.Mai" looks like a date`},
		},
		"formulas that give no number": {
			func(e editor) {
				e.formula("C2", "1/0")
				e.formula("D2", "RAND()")
				e.formula("D3", "[other.xlsx]Sheet1!A1")
			},
			[]string{"C2: The cell shows the error #DIV/0!", "D2: The formula =RAND() has no stored value", "D3: The formula"},
		},
		"circular formulas": {func(e editor) { e.formula("C2", "D2"); e.formula("D2", "C2+1") }, []string{"C2: The formula", "D2: The formula"}},
		"vast formula":      {func(e editor) { e.formula("C2", "SUM(F1:XFD1048576)") }, []string{"C2: The formula"}},
		"column misspelt":   {func(e editor) { e.set("B1", "Knd") }, []string{`row 1: There is no column headed Kind. Is it "Knd"?`}},
		"column twice":      {func(e editor) { e.set("D1", "2001") }, []string{"D1: There are two columns headed 2001"}},
		"year mistyped":     {func(e editor) { e.set("C1", "2O01", 2030.5) }, []string{`C1: The header "2O01" is not a year`, "D1: The header"}},
		"no header":         {func(e editor) { expect.OK(e, e.RemoveRow(tab, 1)); e.set("B1", nil); e.set("B2", nil) }, []string{"No header row"}},
		"sheet misspelt":    {func(e editor) { expect.OK(e, e.SetSheetName(tab, "Fuel cost")) }, []string{`no sheet named Fuel costs. Did you mean "Fuel cost"?`}},
		"sheet twice":       {func(e editor) { _, _ = e.NewSheet("fuel-costs") }, []string{"a second Fuel costs sheet"}},
	} {
		t.Run(name, func(t *testing.T) {
			b, err := openBytes("x.xlsx", edited(t, c.edit))
			expect.OK(t, err)
			wantFindings(t, b, c.want...)
		})
	}
}

func TestOneMistakeFilledDownIsCounted(t *testing.T) {
	b, err := openBytes("x.xlsx", edited(t, func(e editor) {
		for i := range mostNotices + 7 {
			e.set(fmt.Sprint("A", i+4), "Oil", "fuel", "dear")
		}
	}))
	expect.OK(t, err)
	summary(b)
	if list := b.Notices(); len(list) != mostNotices+1 || !strings.Contains(list[mostNotices].Text, "7 more errors") {
		t.Errorf("%d findings, ending with %v", len(list), list[len(list)-1])
	}
}
