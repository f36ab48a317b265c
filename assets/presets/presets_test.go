package presets_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/ballast-energy/ballast/assets/presets"
	"github.com/ballast-energy/ballast/internal/testkit/testfiles"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/model/temoa"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/uncertainty"
	"github.com/ballast-energy/ballast/uncertainty/workbook"
)

func usModel(t *testing.T) *model.Model {
	t.Helper()
	m, _, err := temoa.Read(testfiles.Path(t, "models/2020/US_National.sql"))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func resolve(t *testing.T, m *model.Model, in *uncertainty.Inputs) *uncertainty.Set {
	t.Helper()
	set, found, err := uncertainty.Resolve(m, in)
	if err != nil || len(found.Only(notice.Warning)) > 0 {
		t.Fatal(found)
	}
	return set
}

func TestUSGivesTheSetOfItsWorkbook(t *testing.T) {
	m := usModel(t)
	in, _, err := workbook.Read(testfiles.Path(t, "uncertainty/us.xlsx"))
	if err != nil {
		t.Fatal(err)
	}
	got, want := resolve(t, m, presets.US()), resolve(t, m, in)
	if got.N() != 2471 || len(got.Series) != len(want.Series) {
		t.Fatalf("%d parameters in %d series, want 2471 in %d", got.N(), len(got.Series), len(want.Series))
	}
	for i, series := range want.Series {
		if !reflect.DeepEqual(got.Series[i], series) {
			t.Fatalf("got  %+v\nwant %+v", got.Series[i], series)
		}
	}
}

func TestUSSaysHowFarToTrustIt(t *testing.T) {
	in := presets.US()
	if !strings.Contains(in.About, "reconstruction") {
		t.Errorf("About is %q", in.About)
	}
	for _, c := range in.Categories {
		if c.Source == "" || !slices.Contains(uncertainty.Criteria(), c.Criterion) {
			t.Errorf("%s has the criterion %q and the source %q", c.Name, c.Criterion, c.Source)
		}
	}
}

// A technology left out of a panel would make its stack fall short with no sign of it.
func TestUSPanelsHoldEverySupplierOfTheirOutputs(t *testing.T) {
	m := usModel(t)
	x, chartOf := m.Index(), map[string]string{}
	var charts []string
	for _, g := range presets.US().ChartsFor(m) {
		charts = append(charts, g.Chart)
		for _, name := range g.Technologies {
			chartOf[name] = g.Chart
		}
	}
	want := []string{
		"Electricity", "Commercial heating and cooling", "Residential heating and cooling",
		"Transport: cars and light trucks", "Transport: freight trucks and buses",
	}
	if charts = slices.Compact(charts); !slices.Equal(charts, want) {
		t.Errorf("the charts are %q", charts)
	}
	charted := map[string]string{}
	for _, row := range x.Rows(model.Efficiency) {
		if chart := chartOf[row.Tech]; chart != "" {
			charted[row.Output] = chart
		}
	}
	if len(charted) == 0 {
		t.Fatal("nothing is charted")
	}
	for _, p := range x.Processes {
		for _, path := range p.Paths {
			if chart, ok := charted[path.Output]; ok && chartOf[p.Tech.Name] != chart {
				t.Errorf("%s supplies %s, but is not in %q", p.Tech.Name, path.Output, chart)
				chartOf[p.Tech.Name] = chart
			}
		}
	}
}
