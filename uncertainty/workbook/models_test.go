package workbook_test

import (
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/testfiles"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/model/temoa"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/uncertainty"
	"github.com/ballast-energy/ballast/uncertainty/workbook"
)

func database(t *testing.T, name string) *model.Model {
	t.Helper()
	m, _, err := temoa.Read(testfiles.Path(t, name))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// applied reads ranges and applies them to a model, and fails on any error or warning.
func applied(t *testing.T, m *model.Model, path string) *uncertainty.Explanation {
	t.Helper()
	in, found, err := workbook.Read(path)
	if err != nil || len(found) > 0 {
		t.Fatal(found)
	}
	e, found := uncertainty.Explain(m.Index(), in)
	if len(found.Only(notice.Note)) != len(found) {
		t.Fatal(found)
	}
	return e
}

func TestExpectedCountsOfParameters(t *testing.T) {
	for _, e := range testfiles.Expected(t, "expected.csv") {
		if e.Quantity != "uncertain_parameters" {
			continue
		}
		t.Run(e.Model, func(t *testing.T) {
			if n := applied(t, database(t, e.Model), testfiles.Path(t, e.Uncertainty)).Set.N(); float64(n) != e.Value {
				t.Errorf("N = %d, want %g", n, e.Value)
			}
		})
	}
}

func TestAFilledTemplateCoversEveryCost(t *testing.T) {
	for _, name := range []string{"2020/US_National.sql", "v2/CC2_IL.sql", "v3/utopia.sql", "v4/test_system.sqlite"} {
		t.Run(name, func(t *testing.T) {
			m, candidates := database(t, "models/"+name), 0
			for _, c := range uncertainty.Candidates(m.Index()) {
				candidates += len(c.Parameters)
			}
			if e := applied(t, m, template(t, m).fill().save()); candidates == 0 || e.Set.N() != candidates || len(e.Uncovered) > 0 {
				t.Errorf("N = %d of %d, and %d costs are uncovered", e.Set.N(), candidates, len(e.Uncovered))
			}
		})
	}
}
