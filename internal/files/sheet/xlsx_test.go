package sheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/ballast-energy/ballast/internal/files/limits"
	"github.com/ballast-energy/ballast/internal/testkit/expect"
	"github.com/ballast-energy/ballast/internal/testkit/testfiles"
	"github.com/ballast-energy/ballast/notice"
)

// around makes the least workbook that holds a sheet's XML.
func around(tb testing.TB, worksheet string) []byte {
	tb.Helper()
	const schemas = "http://schemas.openxmlformats.org/"
	link := func(id, kind, target string) string {
		return `<Relationship Id="` + id + `" Type="` + schemas + `officeDocument/2006/relationships/` + kind + `" Target="` + target + `"/>`
	}
	links := func(s string) string {
		return `<Relationships xmlns="` + schemas + `package/2006/relationships">` + s + `</Relationships>`
	}
	return testfiles.Zip(tb, map[string]string{
		"_rels/.rels": links(link("a", "officeDocument", "xl/workbook.xml")),
		"xl/workbook.xml": `<workbook xmlns="` + schemas + `spreadsheetml/2006/main" xmlns:r="` + schemas + `officeDocument/2006/relationships">` +
			`<sheets><sheet name="Fuel costs" sheetId="1" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": links(link("a", "worksheet", "/xl/worksheets/sheet1.xml") + link("b", "sharedStrings", "sharedStrings.xml")),
		"xl/sharedStrings.xml":       `<sst><si><t>Fuel</t></si><si><t>Kind</t><rPh><t>kaind</t></rPh></si><si><t>Caf_x00E9_ gas</t></si><si><t>fuel</t></si></sst>`,
		"xl/worksheets/sheet1.xml":   worksheet,
	})
}

// otherWriters hold the test table in the habits of programs other than Excel.
var otherWriters = map[string]string{
	"whole numbers with decimals, stored formulas and padding, as in Google Sheets": `<worksheet><sheetData>
		<row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="s"><v>1</v></c><c r="C1"><v>2001.0</v></c><c r="D1"><v>2030.0</v></c><c r="Z1" s="1"/></row>
		<row r="2"><c r="A2" t="s"><v>2</v></c><c r="B2" t="s"><v>3</v></c><c r="C2"><v>0.216</v></c>
			<c r="D2"><f>IFERROR(__xludf.DUMMYFUNCTION("IMPORTRANGE()"),1250.5)</f><v>1250.5</v></c></row>
		<row r="3"><c r="A3" t="str"><f>"Coal"</f><v>Coal</v></c><c r="B3" t="s"><v>3</v></c><c r="C3" t="str"><f>""</f><v></v></c><c r="D3"><v>-3.0</v></c></row>
		<row r="1000" customHeight="1"/></sheetData></worksheet>`,
	"prefixes, inline text and no cell names, as in .NET exporters": `<x:worksheet xmlns:x="x"><x:sheetData>
		<x:row><x:c t="s"><x:v>0</x:v></x:c><x:c t="s"><x:v>1</x:v></x:c><x:c><x:v>2001</x:v></x:c><x:c><x:v>2030</x:v></x:c></x:row>
		<x:row><x:c t="s"><x:v>2</x:v></x:c><x:c t="s"><x:v>3</x:v></x:c><x:c><x:v>2.16E-1</x:v></x:c><x:c t="n"><x:v>1250.5</x:v></x:c></x:row>
		<x:row><x:c t="inlineStr"><x:is><x:t>Coal</x:t></x:is></x:c><x:c t="s"><x:v>3</x:v></x:c><x:c/><x:c><x:v>-3</x:v></x:c></x:row>
		</x:sheetData></x:worksheet>`,
}

func TestOtherWriters(t *testing.T) {
	for name, worksheet := range otherWriters {
		t.Run(name, func(t *testing.T) {
			b, err := openBytes("x.xlsx", around(t, worksheet))
			wantClean(t, b, err)
		})
	}
}

// The files are some of untidyWorkbooks, opened and saved by LibreOffice Calc.
func TestFilesSavedByLibreOffice(t *testing.T) {
	paths, _ := filepath.Glob("testdata/libreoffice/*.xlsx")
	if len(paths) == 0 {
		t.Fatal("the files are missing")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			b, err := Open(path)
			wantClean(t, b, err)
		})
	}
}

// claiming makes an archive whose one part says that it unpacks to size bytes.
func claiming(t *testing.T, size uint64) []byte {
	t.Helper()
	var out bytes.Buffer
	z := zip.NewWriter(&out)
	_, err := z.CreateRaw(&zip.FileHeader{Name: "xl/worksheets/sheet1.xml", Method: zip.Deflate, UncompressedSize64: size})
	expect.OK(t, errors.Join(err, z.Close()))
	return out.Bytes()
}

func TestAFileThatIsNoWorkbookIsNamedForWhatItIs(t *testing.T) {
	whole := edited(t, func(editor) {})
	for says, data := range map[string][]byte{
		"old .xls format":   []byte(compoundMark + "\xa1\xb1\x1a\xe1"),
		"password":          edited(t, func(editor) {}, excelize.Options{Password: "secret"}),
		"truncated":         whole[:len(whole)/2],
		"is empty":          nil,
		"not an .xlsx":      []byte(cleanCSV),
		"(.ods)":            testfiles.Zip(t, map[string]string{"content.xml": ""}),
		".xlsb":             testfiles.Zip(t, map[string]string{"xl/workbook.bin": ""}),
		"a zip archive":     testfiles.Zip(t, map[string]string{"model.xlsx": ""}),
		"limit of 1,024 MB": claiming(t, 1<<40),
	} {
		_, err := openBytes("x.xlsx", data)
		if !errors.As(err, new(notice.List)) || !strings.HasPrefix(err.Error(), "x.xlsx: ") || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %q", err, says)
		}
	}
}

func TestADamagedSheetIsNeverReadInPart(t *testing.T) {
	for _, worksheet := range otherWriters {
		for _, data := range [][]byte{
			around(t, worksheet[:strings.LastIndex(worksheet, "Coal")]),
			bytes.Replace(around(t, worksheet), []byte("0.216"), []byte("0.916"), 1),
			bytes.Replace(around(t, worksheet), []byte("2.16E"), []byte("9.16E"), 1),
		} {
			b, err := openBytes("x.xlsx", data)
			expect.OK(t, err)
			if got, findings := summary(b); got != clean && (got != "" || !strings.Contains(findings, "damaged")) {
				t.Errorf("read\n%swith the findings %q", got, findings)
			}
		}
	}
}

func TestTextThatMayHaveAThousandsPointIsWarnedOf(t *testing.T) {
	row := func(texts ...string) string {
		return `<row><c t="str"><v>` + strings.Join(texts, `</v></c><c t="str"><v>`) + `</v></c></row>`
	}
	for beside, want := range map[string]int{"900": 1, "0,5": 1, "0.5": 0} {
		b, err := openBytes("x.xlsx", around(t, "<worksheet>"+row("Fuel", "Kind", "2001", "2030")+row("Coal", "fuel", beside, "2.710")+"</worksheet>"))
		expect.OK(t, err)
		if _, findings := summary(b); len(b.Notices()) != want || strings.Count(findings, `D2: The text "2.710" is read as 2.71`) != want {
			t.Errorf("beside %s, the findings are %q", beside, findings)
		}
	}
}

func TestTooManyCellsAreRefused(t *testing.T) {
	b, err := openBytes("x.xlsx", edited(t, func(editor) {}))
	expect.OK(t, err)
	b.cells = limits.Cells.Max() - 5
	wantFindings(t, b, "cells are more than Ballast's limit")
}

// wantSound reads every cell in every way. Each must give a finite value or an error.
func wantSound(t *testing.T, b *Book) {
	t.Helper()
	table, _ := b.Table(costs)
	for _, r := range table.Rows {
		cells := []Cell{r.Cell("Fuel"), r.Cell("Kind"), r.Cell("Note")}
		for i := range table.Years {
			cells = append(cells, r.Year(i))
		}
		for _, c := range cells {
			n, ok := c.Number()
			if math.IsNaN(n.Value) || math.IsInf(n.Value, 0) || !ok && b.counts[notice.Error] == 0 {
				t.Errorf("%v gives %v, %v", c.At(), n, ok)
			}
			c.Year()
			c.Bool()
		}
	}
	b.Lines(costs.Sheet)
}

func FuzzWorksheet(f *testing.F) {
	for _, worksheet := range otherWriters {
		f.Add(worksheet)
	}
	f.Add(`<worksheet><sheetData><row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="s"><v>1</v></c><c r="C1"><f>2000+1</f></c></row>` +
		`<row r="2"><c r="A2"><f t="shared" ref="A2:B2" si="0">SUM(C1:C1)</f></c><c r="B2"><f t="shared" si="0"/></c></row></sheetData>` +
		`<mergeCells><mergeCell ref="B2:C9"/></mergeCells></worksheet>`)
	f.Fuzz(func(t *testing.T, worksheet string) {
		b, err := openBytes("x.xlsx", around(t, worksheet))
		expect.OK(t, err)
		wantSound(t, b)
	})
}

func FuzzArchive(f *testing.F) {
	for _, worksheet := range otherWriters {
		f.Add(around(f, worksheet))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if b, err := openBytes("x.xlsx", data); err == nil {
			wantSound(t, b)
		} else if !errors.As(err, new(notice.List)) {
			t.Errorf("%v is not bad input", err)
		}
	})
}
