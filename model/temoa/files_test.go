package temoa

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/testfiles"
	"github.com/ballast-energy/ballast/model"
)

func TestReadsEveryGeneration(t *testing.T) {
	for folder, want := range map[string]model.Convention{"2020": model.Temoa2020, "v2": model.Temoa2, "v3": model.Temoa3, "v4": model.Temoa4} {
		paths, _ := filepath.Glob(filepath.Join(testfiles.Path(t, "models/"+folder), "*"))
		for _, path := range paths {
			t.Run(folder+"/"+filepath.Base(path), func(t *testing.T) {
				m, found, err := Read(path)
				if err != nil {
					t.Fatal(err)
				}
				if m.Convention != want {
					t.Errorf("convention %s, want %s", m.Convention, want)
				}
				if want == model.Temoa4 && len(found) > 0 {
					t.Errorf("a file in the release's own tables has findings: %v", found)
				}
			})
		}
	}
}

// BenchmarkRead reads the US tables with each technology there once, and ten times under new names.
func BenchmarkRead(b *testing.B) {
	data, err := os.ReadFile(testfiles.Path(b, "models/2020/US_National.sql"))
	if err != nil {
		b.Fatal(err)
	}
	db, err := load(file, data)
	if err != nil {
		b.Fatal(err)
	}
	for _, copies := range []int{1, 10} {
		dump := []byte(multiplied(db, copies))
		b.Run(fmt.Sprint(copies, "x"), func(b *testing.B) {
			b.SetBytes(int64(len(dump)))
			b.ReportAllocs()
			for b.Loop() {
				if _, _, err := parse(file, dump); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// multiplied writes a database as a dump, with copies of every row that names a technology.
func multiplied(db *database, copies int) string {
	var dump strings.Builder
	for _, t := range db.tables {
		fmt.Fprintf(&dump, "CREATE TABLE %s (%s);\n", t.name, strings.Join(t.columns, ", "))
		tech := slices.Index(t.columns, "tech")
		for n := 0; n == 0 || n < copies && tech >= 0; n++ {
			for _, row := range t.rows {
				cells := make([]string, len(row))
				for i, v := range row {
					switch v := v.(type) {
					case nil:
						cells[i] = "NULL"
					case string:
						if i == tech {
							v += fmt.Sprint("_", n)
						}
						cells[i] = "'" + strings.ReplaceAll(v, "'", "''") + "'"
					default:
						cells[i] = fmt.Sprint(v)
					}
				}
				fmt.Fprintf(&dump, "INSERT INTO %s VALUES (%s);\n", t.name, strings.Join(cells, ","))
			}
		}
	}
	return dump.String()
}
