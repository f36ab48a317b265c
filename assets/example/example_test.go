package example

import (
	"math"
	"slices"
	"testing"

	"github.com/ballast-energy/ballast/model"
	modelbook "github.com/ballast-energy/ballast/model/workbook"
	"github.com/ballast-energy/ballast/uncertainty"
	rangebook "github.com/ballast-energy/ballast/uncertainty/workbook"
)

// load reads the example, and fails on any error or warning.
func load(tb testing.TB) (*model.Model, *uncertainty.Inputs, *uncertainty.Set) {
	tb.Helper()
	m, found, err := modelbook.ReadFS(files, "model")
	if err != nil || len(found) > 0 {
		tb.Fatalf("the model: %v\n%v", err, found)
	}
	in, found, err := rangebook.ReadFS(files, "ranges")
	if err != nil || len(found) > 0 {
		tb.Fatalf("the ranges: %v\n%v", err, found)
	}
	set, found, err := uncertainty.Resolve(m, in)
	if err != nil || len(found.Only("warning")) > 0 {
		tb.Fatalf("the ranges on the model: %v\n%v", err, found)
	}
	return m, in, set
}

func TestCapFallsByFourFifths(t *testing.T) {
	m, _, _ := load(t)
	caps := m.Tables[model.EmissionLimit]
	if len(caps) != len(m.Periods) || math.Abs(caps[len(caps)-1].Value/caps[0].Value-0.2) > 1e-12 {
		t.Errorf("the caps are %+v", caps)
	}
}

func TestEachChartAddsOneUnit(t *testing.T) {
	m, in, _ := load(t)
	x, units := m.Index(), map[string]string{}
	for _, g := range in.ChartsFor(m) {
		for _, row := range x.Rows(model.Efficiency) {
			if !slices.Contains(g.Technologies, row.Tech) {
				continue
			}
			unit := x.Commodity(row.Output).Unit
			if first, ok := units[g.Chart]; unit == "" || ok && unit != first {
				t.Errorf("%s adds %q of %s to %q", g.Chart, unit, row.Tech, first)
			}
			units[g.Chart] = unit
		}
	}
	if len(units) == 0 {
		t.Error("there are no charts")
	}
}
