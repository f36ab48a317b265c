package workbook_test

import (
	"os"
	"path/filepath"
	"reflect"
	"testing"
	"testing/fstest"

	"github.com/xuri/excelize/v2"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/uncertainty/workbook"
)

func cells(sheet, from string, values ...any) func(book) {
	return func(b book) { b.row(sheet, from, values...) }
}

func TestUntidyWorkbooksGiveTheCleanResult(t *testing.T) {
	for name, edit := range map[string]func(book){
		"decimal comma":         cells("Ranges", "D2", "0,216"),
		"spaced percent":        cells("Ranges", "D2", "21,6 %"),
		"signed percent":        cells("Ranges", "D2", "+21.6%"),
		"percent format":        cells("Ranges", "C2", formatted{0.5, percentFormat}, formatted{0.216, percentFormat}),
		"formula":               cells("Ranges", "E2", formula("C2*0.8")),
		"years as text":         cells("Ranges", "D1", "2020.0", " 2040"),
		"year as text in a row": cells("Worst cases", "C2", "2030.0", "1 800"),
		"non-breaking spaces":   cells("Members", "A3", "fossil\u00a0fuel\u00a0", " gas\u00a0import"),
		"letter case":           cells("Worst cases", "A2", "Wind Farm", "INVESTMENT"),
		"true for yes":          cells("Ranges", "F3", true),
		"other columns":         cells("Members", "C1", "Checked by"),
		"other sheets":          cells("Workings", "A1", "#N/A"),
		"same category twice":   cells("Ranges", "A4", "Solar", "investment", "0.5", "21.6%", 0.4),
		"same member twice":     cells("Members", "A5", "fossil fuel", "gas import"),
		"same worst case twice": cells("Worst cases", "A3", "wind farm", "investment", 2030, 1800),
		"formatted empty rows":  func(b book) { b.format("Ranges", "A4", "F40", percentFormat) },
		"percent in the header": func(b book) { b.row("Ranges", "D1", "2020 (%)"); b.row("Ranges", "D2", 21.6) },
		"sheet name":            func(b book) { b.must(b.SetSheetName("Worst cases", "WORST_CASES")) },
		"title and margin": func(b book) {
			b.must(b.InsertRows("Ranges", 1, 2))
			b.must(b.InsertCols("Ranges", "A", 1))
			b.row("Ranges", "A1", "Our ranges, second draft")
		},
		"category written once":  cells("Members", "A4", nil),
		"a list in one cell":     func(b book) { b.row("Members", "B3", "gas import, oil import"); b.must(b.RemoveRow("Members", 4)) },
		"a list with semicolons": func(b book) { b.row("Members", "B3", "gas imp*;oil import;"); b.must(b.RemoveRow("Members", 4)) },
		"kind as CAPEX":          cells("Ranges", "B2", "CAPEX"),
		"kind as capital":        cells("Ranges", "B2", "capital"),
		"kind as capital cost":   cells("Worst cases", "B2", "Capital cost"),
		"kind as fuel price":     cells("Ranges", "B3", "Fuel price"),
		"merged category": func(b book) {
			b.row("Members", "A4", nil)
			b.must(b.MergeCell("Members", "A3", "A4"))
		},
	} {
		t.Run(name, func(t *testing.T) {
			b := cleanBook(t)
			edit(b)
			likeClean(t, b.save())
		})
	}
}

func TestADashInACellThatMayBeEmptyIsEmptyAndNotZero(t *testing.T) {
	b := cleanBook(t)
	b.row("Ranges", "D3", "-")
	b.row("Ranges", "G1", "Link")
	b.row("Ranges", "G2", "n/a")
	want, _ := resolve(cleanBook(t).save())
	got, notices := resolve(b.save())
	if expect.Says(t, notices, notice.Warning, "empty cell, not as 0"); len(notices) != 1 || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v\nfindings: %v", got, want, notices)
	}
}

func TestFolderOfCSVFiles(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"ranges.csv":      "\ufeff2040;Kind;CATEGORY;2020;Autocorrelation;Move together\r\n40%;investment;solar;0,216;0,5;\r\n1,5;fuel;fossil fuel;;1;WAHR\r\n",
		"Members.csv":     "Technology\tCategory\nsolar*\tsolar\ngas import\tfossil fuel\noil import\tfossil\xa0fuel\n",
		"Worst cases.csv": "Technology,Kind,Year,Cost\nwind farm,investment,2030,1800",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	likeClean(t, dir)
}

// with adds a sheet of one row.
func with(sheet string, header []any, values ...any) func(book) {
	return func(b book) {
		b.row(sheet, "A1", header...)
		b.row(sheet, "A2", values...)
	}
}

func TestFaultsAreNamedOnceWithTheirCell(t *testing.T) {
	evidence := []any{"Category", "Criterion", "Scenario", "Year", "Reference", "High", "Source"}
	correlations, futures := []any{"Category", "With", "Correlation"}, []any{"Future", "Category", "Change", "From"}
	for _, c := range []struct {
		edit         func(book)
		place, words string
	}{
		{cells("Ranges", "A4", nil, "fuel", 0.5, 0.1), "Ranges, cell A4", "Category is empty"},
		{cells("Members", "A2", nil, "solar*"), "Members, cell A2", "Category is empty"},
		{cells("Members", "A5", "solar"), "Members, cell B5", "Technology is empty"},
		{cells("Ranges", "B2", "salvage"), "Ranges, cell B2", `"investment" or "fuel"`},
		{cells("Ranges", "D2", "1,000"), "Ranges, cell D2", "1,000"},
		{cells("Ranges", "D2", 21.6), "Ranges, cell D2", "21.6% or of 2160%"},
		{cells("Ranges", "E2", -0.1), "Ranges, cell E2", "below nominal"},
		{cells("Ranges", "D2", "#N/A"), "Ranges, cell D2", "#N/A"},
		{cells("Ranges", "D2", formula("D2+1")), "Ranges, cell D2", "no stored value"},
		{cells("Ranges", "D2", formatted{45000, dateFormat}), "Ranges, cell D2", "date"},
		{cells("Ranges", "D2", "NaN"), "Ranges, cell D2", "NaN"},
		{cells("Ranges", "C2", 1.2), "Ranges, cell C2", "from 0"},
		{cells("Ranges", "C2", -0.2), "Ranges, cell C2", "from 0"},
		{cells("Ranges", "F3", "perhaps"), "Ranges, cell F3", "yes or no"},
		{cells("Ranges", "E1", 2020), "Ranges, cell E1", "two columns"},
		{cells("Ranges", "B1", "Knid"), "Ranges, row 1", "no column headed Kind"},
		{cells("Ranges", "A4", "solar", "investment", 0.5, 0.216, 0.5), "Ranges, cell E4", "Ranges, cell E2"},
		{cells("Ranges", "A4", "solar", "investment", 0.6, 0.216, 0.4), "Ranges, cell C4", "Ranges, cell C2"},
		{cells("Ranges", "A4", "solar", "fuel", 0.5, 0.216, 0.4), "Ranges, cell B4", "Ranges, cell B2"},
		{cells("Members", "A2", "solr"), "Members, cell A2", `Did you mean "solar"`},
		{cells("Worst cases", "D2", 1400), "Worst cases, cell D2", "below its nominal"},
		{cells("Worst cases", "D2", "20%"), "Worst cases, cell D2", "percentage"},
		{cells("Worst cases", "C2", 2030.5), "Worst cases, cell C2", "not a year"},
		{cells("Worst cases", "A3", "wind farm", "investment", 2030, 1900), "Worst cases, cell D3", "Worst cases, cell D2"},
		{with("Members", []any{"Category", "Technology", "Region"}, "solar", "solar*", "Mars"), "Members, row 2", `no region "Mars"`},
		{with("Evidence", evidence, "solar", "C9"), "Evidence, cell B2", `"C6"`},
		{with("Evidence", evidence, "solar", "C2", nil, nil, 100, "20%"), "Evidence, cell F2", "percentage"},
		{with("Evidence", evidence, "solar", "C1", nil, 2030, nil, 120), "Evidence, row 2", "no Reference"},
		{with("History", []any{"Category", "Year", "Value"}, "solar", 2001, "n/a"), "History, cell C2", "n/a"},
		{with("Charts", []any{"Chart", "Group", "Technology", "Colour"}, "Power", "Sun", "solar*", "sunny"), "Charts, cell D2", "not a colour"},
		{cells("Ranges", "D2", "±120%"), "Ranges, cell D2", "from 0 to 100%"},
		{cells("Ranges", "D2", "±a lot"), "Ranges, cell D2", "not a number"},
		{func(b book) { b.row("Ranges", "G1", "Link"); b.row("Ranges", "G2", 1.5) }, "Ranges, cell G2", "from 0"},
		{func(b book) { b.row("Ranges", "G1", "Distribution"); b.row("Ranges", "G2", "normal") }, "Ranges, cell G2", `"triangular"`},
		{with("Falls", []any{"Category", 2020}, "solar", 20), "Falls, cell B2", "percent sign"},
		{with("Falls", []any{"Category", 2020}, "solar", "120%"), "Falls, cell B2", "from 0 to 100%"},
		{with("Falls", []any{"Category", 2020}, "solr", 0.2), "Falls, cell A2", `Did you mean "solar"`},
		{with("Correlations", correlations, "solar", "fossil fuel", 60), "Correlations, cell C2", "from −1 to 1"},
		{with("Correlations", correlations, "solar", "fossil", 0.6), "Correlations, cell B2", "no category"},
		{with("Correlations", correlations, "solar", "solar", 0.6), "Correlations, cell C2", "with itself"},
		{with("Futures", futures, "Crisis", "solar", "awful"), "Futures, cell C2", "worst, best"},
		{with("Futures", futures, "Crisis", "solar", 40), "Futures, cell C2", "percent sign"},
		{with("Futures", futures, "Crisis", "solar", "-140%"), "Futures, cell C2", "100% at most"},
		{with("Futures", futures, "Crisis", "solar", "worst", "soon"), "Futures, cell D2", "soon"},
		{with("Futures", futures, nil, "solar", "worst"), "Futures, cell A2", "Future is empty"},
		{func(b book) { b.must(b.DeleteSheet("Members")) }, "", "no sheet named Members"},
		{func(b book) { b.must(b.DeleteSheet("Ranges")) }, "", "no sheet named Ranges"},
	} {
		t.Run(c.place+" "+c.words, func(t *testing.T) {
			b := cleanBook(t)
			c.edit(b)
			set, notices := resolve(b.save())
			if expect.Says(t, notices, notice.Error, "ranges.xlsx", c.place+":", c.words); set != nil || len(notices.Only(notice.Error)) != 1 {
				t.Errorf("want one error and no set, got:\n%v", notices)
			}
		})
	}
}

func TestAllFaultsAreListedAtOnce(t *testing.T) {
	b := cleanBook(t)
	b.row("Ranges", "C2", 2, "much", 50)
	b.row("Members", "A3", "fossil")
	b.row("Worst cases", "B2", nil, "soon")
	b.row("History", "A1", "Category", "Year", "Value")
	b.row("History", "A2", "solar", 2000, 1)
	b.row("History", "A3", "solar", 2000, 2)
	_, notices := resolve(b.save())
	for _, place := range []string{"Ranges, cell C2", "Ranges, cell D2", "Ranges, cell E2", "Members, cell A3", "cases, cell B2", "cases, cell C2", "History, cell C3"} {
		expect.Says(t, notices, notice.Error, place+":")
	}
}

func TestLikelySlipsAreWarnedOf(t *testing.T) {
	for words, edit := range map[string]func(book){
		`cell B4: "oil imprt" matches no technology of the model, so this row is not used. Correct it, or delete the row. Did you mean "oil import"?`: cells("Members", "B4", "oil imprt"),
		`cell F1: The column "Move togther" is not used`: cells("Ranges", "F1", "Move togther"),
		"cell G1: This column has no header":             cells("Ranges", "G2", 0.7),
		"If you meant 21.6%":                             cells("Ranges", "D2", formatted{21.6, percentFormat}),
		`The sheet "Worst case" is not used`:             func(b book) { b.must(b.SetSheetName("Worst cases", "Worst case")) },
	} {
		b := cleanBook(t)
		edit(b)
		set, notices := resolve(b.save())
		if expect.Says(t, notices, notice.Warning, words); set == nil {
			t.Errorf("refused: %v", notices)
		}
	}
}

func TestRangesForAnotherModelAreRefused(t *testing.T) {
	b := cleanBook(t)
	for _, cell := range []string{"B2", "B3", "B4"} {
		b.row("Members", cell, "E_"+cell)
	}
	b.row("Worst cases", "A2", "E_WIND")
	_, notices := resolve(b.save())
	expect.Says(t, notices, notice.Error, "Members, cell B2", "None of the technologies")
}

func TestWorstCasesAloneAreAWorkbook(t *testing.T) {
	b := cleanBook(t)
	b.must(b.DeleteSheet("Ranges"))
	b.must(b.DeleteSheet("Members"))
	if set, notices := resolve(b.save()); set.N() != 1 || len(notices) > 0 {
		t.Errorf("N = %d, with %v", set.N(), notices)
	}
}

func TestColours(t *testing.T) {
	for typed, want := range map[any]string{"#1f77b4": "#1F77B4", 336699: "#336699", "#17b": "#1177BB", "Dark Green": "#006400", "": ""} {
		b := cleanBook(t)
		with("Charts", []any{"Chart", "Group", "Technologies", "Color"}, "Power", "Sun", "solar*", typed)(b)
		if in, _, err := workbook.Read(b.save()); err != nil || in.Charts[0].Colour != want {
			t.Errorf("%v gives %+v, %v", typed, in, err)
		}
	}
}

func TestFilesThatCannotBeOpened(t *testing.T) {
	whole, err := os.ReadFile(cleanBook(t).save())
	locked, lockErr := os.ReadFile(cleanBook(t).save(excelize.Options{Password: "secret"}))
	if err != nil || lockErr != nil {
		t.Fatal(err, lockErr)
	}
	files := fstest.MapFS{
		"old.xls":     {Data: append([]byte("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"), make([]byte, 504)...)},
		"locked.xlsx": {Data: locked},
		"cut.xlsx":    {Data: whole[:len(whole)/2]},
	}
	for name, words := range map[string]string{"old.xls": "old .xls format", "locked.xlsx": "password", "cut.xlsx": "truncated", "gone.xlsx": "no "} {
		in, notices, err := workbook.ReadFS(files, name)
		if expect.Says(t, notices, notice.Error, name, words); in != nil || err == nil {
			t.Errorf("%s was read", name)
		}
	}
}
