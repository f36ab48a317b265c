package temoa

import (
	"database/sql"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/ballast-energy/ballast/notice"
)

// stored runs a dump into an SQLite file, which stays open until the test ends.
func stored(tb testing.TB, dump string) (path string) {
	tb.Helper()
	path = filepath.Join(tb.TempDir(), "island.sqlite")
	db, err := sql.Open("sqlite3", path)
	if err == nil {
		tb.Cleanup(func() { _ = db.Close() })
		_, err = db.Exec(dump)
	}
	if err != nil {
		tb.Fatal(err)
	}
	return path
}

func asDatabase(tb testing.TB, dump string) string {
	tb.Helper()
	data, err := os.ReadFile(stored(tb, dump))
	if err != nil {
		tb.Fatal(err)
	}
	return string(data)
}

func TestHoweverItWasSavedTheModelIsTheSame(t *testing.T) {
	clean := island(t, "2020")
	in := func(e encoding.Encoding) string {
		text, err := e.NewEncoder().String(clean)
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	with := func(old, changed string) string {
		if !strings.Contains(clean, old) {
			t.Fatalf("the dump has no %q", old)
		}
		return strings.ReplaceAll(clean, old, changed)
	}
	want, _ := parsed(t, clean)
	placeless(want)
	for name, data := range map[string]string{
		"SQLite file":             asDatabase(t, clean),
		"SQLite file in UTF-16":   asDatabase(t, "PRAGMA encoding = 'UTF-16le';"+clean),
		"SQLite file with a log":  asDatabase(t, clean+"PRAGMA journal_mode = WAL"),
		"byte-order mark":         in(unicode.UTF8BOM),
		"UTF-16":                  in(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16, big-endian":      in(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16 with no mark":     in(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"Windows-1252":            in(charmap.Windows1252),
		"Windows line ends":       with("\n", "\r\n"),
		"old Mac line ends":       with("\n", "\r"),
		"no COMMIT":               with("COMMIT;", ""),
		"no last semicolon":       with(";\nCOMMIT;\n", ""),
		"spaces round a name":     with("('turbine', 2020", "(' turbine\u00a0', 2020"),
		"a decomposed accent":     with("('éolienne', 2020", "('e\u0301olienne', 2020"),
		"numbers as text":         with("demand real", "demand text"),
		"a decimal comma":         with("12.5", "'12,5'"),
		"a year as a decimal":     with("(2030, 'light'", "('2030.0', 'light'"),
		"other letter case":       with("CostInvest", "COSTINVEST"),
		"other column names":      with("cost_invest real", "price real"),
		"quoted names":            with("Demand ", `"Demand" `),
		"a blank row":             clean + "INSERT INTO Efficiency VALUES (NULL, '', NULL, ' ', NULL, '');",
		"comments":                with("CREATE TABLE Demand", "/* it's; here */ -- and; here's more\nCREATE TABLE Demand"),
		"pragmas":                 "PRAGMA foreign_keys = ON; PRAGMA journal_mode = WAL;\n" + clean + "VACUUM; ANALYZE;",
		"an index and a trigger":  clean + "CREATE INDEX i ON Efficiency (tech); CREATE TRIGGER g AFTER DELETE ON Demand BEGIN SELECT 1; SELECT 2; END;",
		"a row against its CHECK": with("demand real", "demand real CHECK (demand < 11)"),
	} {
		t.Run(name, func(t *testing.T) {
			if got, found := parsed(t, data); !reflect.DeepEqual(placeless(got), want) || len(found) > 0 && name != "Windows-1252" {
				t.Errorf("got %+v\nwant %+v\nfindings: %v", got, want, found)
			} else if name == "Windows-1252" {
				expectLine(t, found.Only(notice.Note), "Windows-1252", `"éolienne"`)
			}
		})
	}
}

func TestADumpTouchesNoFile(t *testing.T) {
	folder := t.TempDir()
	existing := stored(t, "CREATE TABLE kept (x)")
	before, _ := os.ReadFile(existing)
	target := "'" + filepath.Join(folder, "made.db") + "'"
	for name, command := range map[string]string{
		"attach":             "ATTACH " + target + " AS a; CREATE TABLE a.t (x)",
		"attach an old file": "/* */ attach database '" + existing + "' as a; DROP TABLE a.kept",
		"explained attach":   "EXPLAIN ATTACH " + target + " AS a",
		"vacuum into":        "VACUUM INTO " + target,
		"vacuum main into":   "vacuum main\ninto " + target,
		"extension":          "SELECT load_extension(" + target + ")",
		"write a file":       "SELECT writefile(" + target + ", 'x')",
		"shell command":      ".output " + target,
		"virtual table":      "CREATE VIRTUAL TABLE v USING fts3(x)",
	} {
		t.Run(name, func(t *testing.T) { expectRefusal(t, island(t, "2020")+command, "on line 37") })
	}
	after, _ := os.ReadFile(existing)
	if made, _ := os.ReadDir(folder); len(made) > 0 || string(after) != string(before) {
		t.Errorf("files were changed, or made: %v", made)
	}
}

func TestADumpCannotRunAway(t *testing.T) {
	const thousands = "CREATE TABLE n AS SELECT 1 FROM SegFrac a, SegFrac b, SegFrac c, SegFrac d, SegFrac e;"
	for name, c := range map[string]struct{ sql, words string }{
		"recursion":    {"WITH RECURSIVE c(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM c) SELECT count(*) FROM c", "could run for ever"},
		"endless join": {thousands + "SELECT count(*) FROM n a, n b, n c, n d, n e", "runs for too long"},
		"huge value":   {"CREATE TABLE big AS SELECT zeroblob(1e9)", "far more data"},
		"huge table":   {thousands + "CREATE TABLE big AS SELECT zeroblob(500000) FROM n", "far more data"},
	} {
		t.Run(name, func(t *testing.T) { expectRefusal(t, island(t, "2020")+c.sql, c.words) })
	}
}

func TestADamagedFileIsRefusedWithItsCause(t *testing.T) {
	dump := island(t, "2020")
	database := asDatabase(t, dump)
	cut, _, _ := strings.Cut(dump, "12.5")
	for name, c := range map[string]struct{ data, words string }{
		"empty":              {"", "not a Temoa database"},
		"prose":              {"Dear colleague, the model is attached.", "neither an SQLite database nor an SQL dump"},
		"zip":                {"PK\x03\x04\x14\x00\x00\x00\x08\x00", "neither an SQLite database nor an SQL dump"},
		"prose with a quote": {"Here's the model (at last", "neither an SQLite database nor an SQL dump"},
		"cut in a row":       {cut, "line 26"},
		"cut database":       {database[:len(database)/2], "damaged or cut short"},
		"failed dump":        {strings.Replace(dump, "COMMIT;", "ROLLBACK; -- due to errors", 1), "failed when it was written"},
		"a value too few":    {strings.Replace(dump, "12.5, 'PJ'", "12.5", 1), "line 26"},
	} {
		t.Run(name, func(t *testing.T) { expectRefusal(t, c.data, c.words) })
	}
}

func TestReadWarnsOfChangesStillInTheLog(t *testing.T) {
	path := stored(t, island(t, "4")+"PRAGMA journal_mode = WAL; UPDATE demand SET demand = 99")
	_, found, err := Read(path)
	if err != nil {
		t.Fatal(err)
	}
	expectLine(t, found, "island.sqlite-wal", "Close that program")
}

// FuzzRead requires that any bytes give bad input, or a model that can be checked.
func FuzzRead(f *testing.F) {
	for _, generation := range []string{"2020", "2", "3", "3.1", "4"} {
		f.Add([]byte(island(f, generation)))
	}
	f.Add([]byte(island(f, "2") + filled("GrowthRateMax", "r, t, x", "'Main', 'well', 2") + filled("GrowthRateSeed", "r, t, x", "'Main', 'well', 3") +
		filled("tech_groups", "t", "'well'") + filled("MinGenGroupWeight", "r, t, g, x", "'Main', 'well', 'g', 2") + filled("MinGenGroupTarget", "p, g, x", "2030, 'g', 4")))
	f.Add([]byte(island(f, "3.1") + filled("TimeSeasonSequential", "sequence, seas_seq, season, num_days", "1, 'January', 'winter', 365") +
		filled("LifetimeSurvivalCurve", "region, period, tech, vintage, fraction", "'Main', 2020, 'well', 2020, 1")))
	f.Add([]byte(asDatabase(f, "PRAGMA page_size = 512;"+island(f, "4"))))
	f.Fuzz(func(t *testing.T, data []byte) {
		m, _, err := parse(file, data)
		var bad notice.List
		if err == nil {
			_ = m.Check()
		} else if !errors.As(err, &bad) || len(bad) == 0 || bad[0].At.File != file {
			t.Errorf("%v is not bad input that names the file", err)
		}
	})
}
