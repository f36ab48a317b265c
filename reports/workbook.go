package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/ballast-energy/ballast/internal/files/sheet"
	"github.com/ballast-energy/ballast/internal/text/prose"
)

// part is one sheet of the results workbook.
type part struct {
	name, about string
	write       func(w *sheet.Writer, name string)
}

// Tabs are coloured by what they hold.
const (
	readingTab = "1F4E79"
	figureTab  = "2E9E7A"
	dataTab    = "E69F00"
	recordTab  = "7F7F7F"
)

// SaveWorkbook writes the results as an Excel workbook, whole or not at all.
func (r *Report) SaveWorkbook(path string) error { return r.saveWorkbook(path, r.exports()) }

func (r *Report) saveWorkbook(path string, figures []*Figure) error {
	front := []part{
		{"Summary", "The findings in plain sentences.", r.summarySheet},
		{"Key figures", "The headline numbers.", r.keySheet},
		{"Contents", "", nil},
	}
	if slices.ContainsFunc(figures, func(f *Figure) bool { return f.native != nil }) {
		front = append(front, part{chartsSheet, "Charts that can be edited and pasted. They read the sheets that follow.", chartSheet})
	}
	back := slices.Concat(r.tidyParts(), r.recordParts())
	names := distinct{}
	for _, p := range slices.Concat(front, back) {
		names.next(p.name, "")
	}
	var middle []part
	charts := 0
	for _, f := range figures {
		first := charts
		charts += len(f.native)
		middle = append(middle, part{names.next(tabName(f.tab), "%.27s %d"), "The numbers behind the figure “" + f.Title + "”.",
			func(w *sheet.Writer, name string) { f.writeSheet(w, name, first) }})
	}
	parts := slices.Concat(front, middle, back)
	parts[2].write = func(w *sheet.Writer, name string) { contentsSheet(w, name, parts) }
	w := sheet.NewWriter()
	for _, p := range parts {
		p.write(w, p.name)
	}
	return w.Save(path)
}

// tabName keeps to what Excel allows: 31 characters, of which some are forbidden.
func tabName(name string) string {
	runes := []rune(strings.Map(func(c rune) rune {
		if strings.ContainsRune(`:\/?*[]'`, c) || unicode.IsControl(c) || utf16.RuneLen(c) != 1 {
			return -1
		}
		return c
	}, name))
	if len(runes) > excelize.MaxSheetNameLength {
		runes = append(runes[:excelize.MaxSheetNameLength-1], '…')
	}
	return strings.TrimSpace(string(runes))
}

func headings(names ...string) []sheet.Heading {
	columns := make([]sheet.Heading, len(names))
	for i, name := range names {
		columns[i].Name = sheet.Text(name)
	}
	return columns
}

func wide(name string, width int) sheet.Heading {
	return sheet.Heading{Name: sheet.Text(name), Width: width, Wrap: true}
}

func (r *Report) summarySheet(w *sheet.Writer, name string) {
	var rows [][]sheet.Value
	for _, p := range r.Summary() {
		rows = append(rows, []sheet.Value{sheet.Text(p.Heading), sheet.Text(p.Text)})
	}
	title := cmp.Or(r.src.Model.Name, "Results")
	if r.src.Scenario != "" {
		title += ": " + r.src.Scenario
	}
	w.Table(sheet.Page{Name: name, Title: title, TabColour: readingTab, Columns: []sheet.Heading{wide("Topic", 30), wide("Finding", 100)}}, slices.Values(rows))
}

func (r *Report) keySheet(w *sheet.Writer, name string) {
	var rows [][]sheet.Value
	for _, f := range r.findings(r) {
		if f.Numeric {
			format := decimalsFormat(min(2, prose.Decimals(f.Value, resultDigits)))
			if f.unit == "" {
				format = sheet.Whole
			}
			rows = append(rows, []sheet.Value{sheet.Text(f.name), sheet.Num(f.Value).As(format), sheet.Text(f.unit), sheet.Text(f.Text)})
		}
	}
	w.Table(sheet.Page{
		Name: name, Title: name, TabColour: readingTab, Columns: headings("Result", "Value", "Unit", "Reads as"),
		Notes: []string{"Costs are totals over the whole horizon, discounted. Emissions and their price are the chosen plan's."},
	}, slices.Values(rows))
}

func contentsSheet(w *sheet.Writer, name string, parts []part) {
	var rows [][]sheet.Value
	for _, p := range parts {
		if p.name != name {
			rows = append(rows, []sheet.Value{sheet.Text(p.name).LinkTo(p.name), sheet.Text(p.about)})
		}
	}
	w.Table(sheet.Page{Name: name, Title: name, TabColour: readingTab, Columns: append(headings("Sheet"), wide("What it holds", 100))}, slices.Values(rows))
}

// chartSheet is filled as the figures' sheets are written.
func chartSheet(w *sheet.Writer, name string) {
	w.Blank(name)
	w.Check(w.File().SetSheetView(name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
	w.Check(w.File().SetSheetProps(name, &excelize.SheetPropsOptions{TabColorRGB: new(readingTab), FitToPage: new(true)}))
	w.Check(w.File().SetPageLayout(name, &excelize.PageLayoutOptions{FitToWidth: new(1), FitToHeight: new(0)}))
}

func decimalsFormat(decimals int) sheet.Format {
	return sheet.Format(strings.TrimSuffix("#,##0."+strings.Repeat("0", decimals), "."))
}

// sheetValue shows a number as the cell's text does, which leaves a year ungrouped.
func (c Cell) sheetValue() sheet.Value {
	if !c.Numeric {
		return sheet.Text(c.Text)
	}
	_, decimals, _ := strings.Cut(c.Text, ".")
	if !strings.ContainsAny(c.Text, ",.") {
		return sheet.Num(c.Value).As("0")
	}
	return sheet.Num(c.Value).As(decimalsFormat(len(decimals)))
}

// writeSheet writes the figure's table, and puts its charts on the Charts sheet from that place on.
func (f *Figure) writeSheet(w *sheet.Writer, name string, place int) {
	const chartsAPage = 3
	header, rows := slices.Clone(f.Table.Header), make([][]sheet.Value, len(f.Table.Rows))
	for i, row := range f.Table.Rows {
		for _, c := range row {
			rows[i] = append(rows[i], c.sheetValue())
		}
	}
	if len(f.native) > 0 && f.native[0].labels != nil {
		header = append(header, "Label in chart")
		for i, label := range f.native[0].labels {
			rows[i] = append(rows[i], sheet.Text(label))
		}
	}
	page := sheet.Page{Name: name, Title: f.Title, TabColour: figureTab, Notes: []string{prose.Sentences(f.Caption, f.chart.Note)}, Columns: headings(header...)}
	at := w.Table(page, slices.Values(rows))
	for i, n := range f.native {
		cell := fmt.Sprint("A", 1+(place+i)*rowsAChart)
		w.Check(n.add(w.File(), cell, f, at))
		if place+i > 0 && (place+i)%chartsAPage == 0 {
			w.Check(w.File().InsertPageBreak(chartsSheet, cell))
		}
	}
}
