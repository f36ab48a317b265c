package main

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"github.com/ballast-energy/ballast/internal/files/sheet"
	"github.com/ballast-energy/ballast/internal/testkit/expect"
	"github.com/ballast-energy/ballast/internal/testkit/testfiles"
	tiny "github.com/ballast-energy/ballast/internal/testkit/tinymodel"
)

// mill is a model as CSV files. Its 10 units of flour a year, for ten years, cost 2000 a unit of capacity and 3 a unit.
func mill(changes ...string) map[string]string {
	files := map[string]string{
		"Settings":        "Setting,Value\nConvention,Temoa 4\nDiscount rate,0\nDefault loan rate,0",
		"Years":           "Year,Role\n2020,period\n2030,end",
		"Regions":         "Region\nMain",
		"Seasons":         "Season\nyear",
		"Times of day":    "Time of day\nday",
		"Technologies":    "Technology\nmill",
		"Commodities":     "Commodity,Kind\ngrain,source\nflour,demand",
		"Slice shares":    "Season,day\nyear,1",
		"Efficiency":      "Technology,Input,Output,2020\nmill,grain,flour,1",
		"Lifetime":        "Technology,All years\nmill,10",
		"Demand":          "Commodity,2020\nflour,10",
		"Investment cost": "Technology,2020\nmill,2000",
		"Variable cost":   "Technology,2020\nmill,3",
	}
	for pair := range slices.Chunk(changes, 2) {
		files[pair[0]] = pair[1]
	}
	return files
}

const millCost = 10*2000 + 100*3

func folder(tb testing.TB, files map[string]string) string {
	dir := tb.TempDir()
	for name, text := range files {
		expect.OK(tb, os.WriteFile(filepath.Join(dir, name+".csv"), []byte(text+"\n"), 0o600))
	}
	return dir
}

func TestUntidyCellsGiveTheCleanResult(t *testing.T) {
	t.Parallel()
	type untidy struct {
		changes []string
		says    string
	}
	cases := []untidy{
		{[]string{"Investment cost", "Technology,2020\nmill,$2000"}, ""},
		{[]string{"Investment cost", "Technology,2020\nmill,2 000 €"}, ""},
		{[]string{"Investment cost", "Technology,2020\nmill,\"USD 2,000.00\""}, ""},
		{[]string{"Variable cost", "Technology,All years,Vintage,2020\nmill,,all,3 €\nmill,,2020,$3"}, "another on this sheet is in €"},
		{[]string{"Capacity factor", "Technology,Season,day\nmill,year,n/a"}, "not as 0"},
		{[]string{"Lifetime", "Technology,All years,2020\nmill,10,-"}, "not as 0"},
		{[]string{"Input shares", "Technology,Input,Bound,2020\nmill,grain,at least,-1e-12"}, ""},
		{[]string{"Input shares", "Technology,Input,Bound,2020\nmill,grain,at least,1.0000000000002"}, ""},
		{[]string{"Demand", "Commodity,2020\nflour,10\nTotal,10"}, "row of totals"},
		{[]string{"Demand", "Commodity,2020\n,(kt)\nflour,10"}, "row of units"},
		{[]string{"Capacity factor", "Technology,Season,day\n,,%\nmill,year,100"}, "row of units"},
		{[]string{"Commodities", "Commodity,Kind\ngrain,source\nflour,demand\nTotal,demand", "Demand", "Commodity,2020\nflour,4\nTotal,6",
			"Efficiency", "Technology,Input,Output,2020\nmill,grain,flour,1\nmill,grain,Total,1"}, ""},
	}
	for _, none := range []string{"inf", "∞", "No limit", "-", "n/a"} {
		cases = append(cases,
			untidy{[]string{"Capacity limits", "Technology,Bound,2020\nmill,at most," + none}, ""},
			untidy{[]string{"Resource limits", "Technology,Bound,Activity\nmill,max," + none}, ""})
	}
	for _, c := range cases {
		dir := folder(t, mill(c.changes...))
		wantNear(t, c.changes[1], ask(t, done, "solve", dir).Objective, millCost, exact)
		wantText(t, ballast(t, done, "check", dir).stderr, c.says)
	}
	// Where a number is needed, none of these stands for 0.
	for _, changes := range [][]string{
		{"Capacity limits", "Technology,Bound,2020\nmill,at least,inf"},
		{"Capacity to activity", "Technology,Output a year\nmill,n/a"},
		{"Input shares", "Technology,Input,Bound,2020\nmill,grain,at least,-0.001"},
	} {
		ballast(t, badInput, "check", folder(t, mill(changes...)))
	}
}

func TestCodePagesAreGuessedOrSet(t *testing.T) {
	named := func(page *charmap.Charmap, name string) string {
		text, err := page.NewEncoder().String("Technology,Description\nmill,\n" + name + ",")
		expect.OK(t, err)
		return ballast(t, done, "check", folder(t, mill("Technologies", text))).stderr
	}
	t.Setenv("LC_ALL", "en_GB.UTF-8")
	for name, c := range map[string]struct {
		page *charmap.Charmap
		says string
	}{
		"węgiel łódzki": {charmap.Windows1250, "Windows-1250"}, "hnědé uhlí tříděné": {charmap.Windows1250, "Windows-1250"},
		"каменный уголь": {charmap.Windows1251, "Windows-1251"}, "ГЭС": {charmap.Windows1251, "Windows-1251"},
		"λιγνίτης": {charmap.Windows1253, "Windows-1253"}, "doğalgaz çevrim ısı": {charmap.Windows1254, "Windows-1254"},
		"chaudière à gaz": {charmap.Windows1252, ""}, "Wärmepumpe groß": {charmap.Windows1252, ""}, "caldera de leña": {charmap.Windows1252, ""},
	} {
		wantText(t, named(c.page, name), ": "+name+".", c.says)
	}
	// "tê" is as likely Portuguese as "tę" is Polish, until the system or the user says which.
	wantText(t, named(charmap.Windows1250, "tę"), "tê")
	t.Setenv(sheet.CodePageVariable, "windows-1250")
	wantText(t, named(charmap.Windows1250, "tę"), "tę")
}

func zipped(tb testing.TB, files map[string]string, prefix, suffix string) string {
	var data bytes.Buffer
	z := zip.NewWriter(&data)
	for name, text := range files {
		w, err := z.Create(prefix + name + suffix)
		expect.OK(tb, err)
		_, err = w.Write([]byte(text))
		expect.OK(tb, err)
	}
	expect.OK(tb, z.Close())
	return data.String()
}

func TestModelsAreKnownByTheirContentEvenInArchives(t *testing.T) {
	t.Parallel()
	dump, err := os.ReadFile("../../model/temoa/testdata/island-4.sql")
	expect.OK(t, err)
	dumpCost := ask(t, done, "solve", written(t, "dump.txt", string(dump))).Objective
	var gz bytes.Buffer
	w := gzip.NewWriter(&gz)
	_, err = w.Write(dump)
	expect.OK(t, err)
	expect.OK(t, w.Close())
	for name, c := range map[string]struct {
		data string
		cost float64
	}{
		"data.sql":     {tiny.Data, islandCost},
		"data":         {tiny.Data, islandCost},
		"model.sql.gz": {gz.String(), dumpCost},
		"one.zip":      {zipped(t, map[string]string{"m.sql": string(dump), "README.txt": "Hello", "../up.sql": string(dump), "__MACOSX/._m.sql": "x"}, "", ""), dumpCost},
		"with.zip":     {zipped(t, map[string]string{"data": tiny.Data, "model": equations}, "run/", ".txt"), islandCost},
		"folder.zip":   {zipped(t, mill(), "a/b/", ".csv"), millCost},
		"flat.zip":     {zipped(t, mill(), "", ".csv"), millCost},
	} {
		wantNear(t, name, ask(t, done, "solve", written(t, name, c.data)).Objective, c.cost, exact)
	}
	for name, c := range map[string][2]string{
		"two.zip":    {zipped(t, map[string]string{"a": tiny.Data, "b": tiny.Data}, "", ".txt"), "several models: a.txt, b.txt"},
		"none.zip":   {zipped(t, map[string]string{"a": "Hello"}, "", ".txt"), "holds no model"},
		"cut.sql.gz": {gz.String()[:gz.Len()/2], "cut short"},
		"letter.txt": {"Dear colleague", "an OSeMOSYS data file"},
	} {
		wantText(t, ballast(t, badInput, "check", written(t, name, c[0])).stderr, name, c[1])
	}
}

func TestADiagnosisBlamesWhatIsAtFault(t *testing.T) {
	t.Parallel()
	utopia, err := os.ReadFile(testfiles.Path(t, "models/2020/utopia.sql"))
	expect.OK(t, err)
	path := written(t, "utopia.sql", string(utopia)+`DELETE FROM Efficiency WHERE tech = 'E70' AND vintage >= 1990;
		INSERT INTO MinActivity (periods, tech, minact) VALUES (2010, 'E70', 8);`)
	causes := strings.Join(ask(t, noOptimum, "solve", path).Errors, "\n")
	if wantText(t, causes, "missed by 2.9536", `"E70" in 2010, since 0.2 of it is left and no more can be built`); strings.Contains(causes, "TXD") {
		t.Errorf("a limit that is not at fault is blamed: %s", causes)
	}
}

func TestADiagnosisOfTheExampleCitesItsTables(t *testing.T) {
	t.Parallel()
	causes := strings.Join(ask(t, noOptimum, "solve", "--ban-use", "*").Errors, "\n")
	if wantText(t, causes, `See the table Demand, row "`); strings.Contains(causes, ".csv") {
		t.Errorf("a file that the user cannot see is cited: %s", causes)
	}
}
