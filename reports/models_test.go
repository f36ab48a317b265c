package reports

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/testfiles"
	"github.com/ballast-energy/ballast/model/temoa"
	"github.com/ballast-energy/ballast/robust"
	"github.com/ballast-energy/ballast/uncertainty"
)

func TestOtherPeoplesModelsGetSoundFigures(t *testing.T) {
	for _, name := range []string{
		"2020/utopia.sql", "v2/bau_uiuc.sql", "v2/three_vehicle_test.sql", "v3/mediumville.sql", "v3/simple_linked_tech.sql", "v4/annualised_demand.sqlite",
		"v4/emissions.sqlite", "v4/materials.sqlite", "v4/seasonal_storage.sqlite", "v4/survival_curve.sqlite", "v4/test_system.sqlite",
	} {
		t.Run(name, func(t *testing.T) {
			m, _, err := temoa.Read(testfiles.Path(t, filepath.Join("models", name)))
			if err != nil {
				t.Fatal(err)
			}
			ranges := uncertainty.Guess(m)
			for i := range ranges.Categories {
				ranges.Categories[i].Ranges = map[int]float64{m.Periods[0]: 0.5}
			}
			r := New(must(solved(m, ranges, func(n float64) robust.Request {
				return robust.Request{Gamma: n / 4, Sweep: []float64{n}, Price: true, Sampling: robust.Sampling{Draws: 3}, Importance: 2}
			}))(t))
			figures := r.exports()
			if !slices.ContainsFunc(figures, func(f *Figure) bool { return strings.HasPrefix(f.Name, string(Mix)) }) {
				t.Error("there is no mix")
			}
			for _, f := range figures {
				if shown := svgOf(t, f) + tableText(f.Table); strings.Contains(shown, "NaN") || strings.Contains(shown, "mixed units") {
					t.Errorf("%s shows a NaN or adds different units", f.Name)
				}
			}
			if err := r.SaveWorkbook(filepath.Join(t.TempDir(), "results.xlsx")); err != nil {
				t.Error(err)
			}
		})
	}
}
