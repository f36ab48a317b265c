package sheet

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
)

const cleanCSV = "Fuel,Kind,2001,2030\nCafé gas,fuel,0.216,1250.5\nCoal,fuel,,-3\n"

func folder(name, text string) (*Book, error) {
	return OpenFS(fstest.MapFS{"data/" + name: {Data: []byte(text)}}, "data")
}

var untidyCSV = map[string]string{
	"semicolons and decimal commas": "Fuel;Kind;2001;2030\r\nCafé gas;fuel;0,216;1.250,5\r\nCoal;fuel;;-3",
	"a comma that is shown decimal": "Fuel;Kind;2001;2030\nCafé gas;fuel;0,216;1250,5\nCoal;fuel;;-3,000\n",
	"tabs":                          strings.ReplaceAll(cleanCSV, ",", "\t"),
	"bars":                          strings.ReplaceAll(cleanCSV, ",", "|"),
	"old Mac lines":                 strings.ReplaceAll(cleanCSV, "\n", "\r"),
	"separator named":               "sep=;\n" + strings.ReplaceAll(cleanCSV, ",", ";"),
	"title with other separators":   "Costs, by fuel, by year, in all\n\n" + strings.ReplaceAll(cleanCSV, ",", ";") + ";;;\n",
	"spaces round quotes":           "Fuel, Kind, 2001, 2030\n \"Café gas\" , fuel, \"0,216\", \"1,250.5\"\nCoal, fuel, , -3\n",
	"a note of two lines":           "Fuel,Kind,2001,2030,Note\nCafé gas,fuel,0.216,1250.5,\"one\n\"\"two\"\"\"\nCoal,fuel,,-3,a 5\" pipe\n",
	"protected text":                "Fuel,Kind,2001,2030\n\"=\"\"Café gas\"\"\",fuel,21.6%,1.2505E+03\nCoal,fuel,,'-3\n",
	"an index column":               ",Fuel,Kind,2001.0,2030.0\n0,Café gas,fuel,0.216,1250.5\n1,Coal,fuel,,-3.0\n",
}

func TestUntidyCSVReadsAsTheCleanOne(t *testing.T) {
	for name, text := range untidyCSV {
		for encoding, e := range encodings {
			t.Run(name+"/"+encoding, func(t *testing.T) {
				data, err := e.NewEncoder().String(text)
				expect.OK(t, err)
				b, err := folder("fuel_costs.CSV", data)
				wantClean(t, b, err)
			})
		}
	}
}

func TestFullWidthTypingReadsAsTheCleanOne(t *testing.T) {
	b, err := folder("Fuel costs.csv", strings.NewReplacer("Kind", "Ｋｉｎｄ", "0.216", "２１．６％").Replace(cleanCSV))
	wantClean(t, b, err)
}

func TestFaultsInCSVNameTheirLine(t *testing.T) {
	for text, want := range map[string]string{
		"Title\n\nFuel,Kind,2030\nGas,fuel,dear\n":              `Fuel costs.csv, cell C4: "dear" is not a number`,
		"Fuel,Kind,2030\nGas,fuel,\"1,000\"\n":                  "C2: \"1,000\" is ambiguous",
		"Fuel;Kind;2030\nGas;fuel;1,000\n":                      "C2: \"1,000\" is ambiguous",
		"Fuel;Kind;2030\nGas;fuel;1.000\nOil;fuel;0,5\n":        "C2: \"1.000\" is ambiguous",
		"Fuel;Kind;2030\nGas;fuel;2.710\nOil;fuel;900\n":        "C2: \"2.710\" is ambiguous",
		"Fuel,Kind,2030\n\xd3\xe3\xee\xeb\xfc,fuel,1\n":         `Cyrillic text (Windows-1251), which gives "Уголь"`,
		"Fuel,Kind,2030\n\"Gas,fuel,1\nOil,fuel,2\n":            "row 2: A quotation mark opens here",
		"Fuel,Kind,2001,2030\nGas,fuel,0,216,7\nOil,fuel,1,2\n": "row 2: The row has more cells than the header",
		"":                "The sheet is empty",
		zipMark + "12345": "not a text file",
	} {
		b, err := folder("Fuel costs.csv", text)
		expect.OK(t, err)
		wantFindings(t, b, want)
	}
}

func TestAFolderOnDisk(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"My model - Fuel costs.csv": cleanCSV, "._Fuel costs.csv": "\x00", "photo.png": "\x00", "About.txt": "One, two\n\nThree",
	} {
		expect.OK(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
	}
	for _, path := range []string{dir, filepath.Join(dir, "My model - Fuel costs.csv")} {
		b, err := Open(path)
		wantClean(t, b, err)
		if unread, _ := b.Unread(); !slices.Equal(unread, []string{"About"}) {
			t.Errorf("unread: %q", unread)
		}
		if got := b.Lines("about"); !slices.Equal(got, []string{"One, two", "Three"}) {
			t.Errorf("the prose is %q", got)
		}
	}
	if _, err := Open(t.TempDir()); err == nil || !strings.Contains(err.Error(), "no CSV files") {
		t.Errorf("an empty folder gives %v", err)
	}
}

func TestAFolderExportedByLibreOffice(t *testing.T) {
	b, err := OpenFS(fstest.MapFS{"draft-2-Fuel costs.csv": {Data: []byte(cleanCSV)}, "draft-2-Fuels.csv": {}}, ".")
	wantClean(t, b, err)
}

func FuzzCSV(f *testing.F) {
	for _, text := range untidyCSV {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		b, err := folder("Fuel costs.csv", text)
		expect.OK(t, err)
		wantSound(t, b)
	})
}
