package temoa

import (
	"path/filepath"
	"testing"

	"github.com/ballast-energy/ballast/internal/testfiles"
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
				t.Log(m.Money, found)
			})
		}
	}
}

func BenchmarkReadUS(b *testing.B) {
	path := testfiles.Path(b, "models/2020/US_National.sql")
	for b.Loop() {
		if _, _, err := Read(path); err != nil {
			b.Fatal(err)
		}
	}
}
