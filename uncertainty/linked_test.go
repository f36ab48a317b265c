package uncertainty

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/uncertainty/internal/toy"
)

func twoSided() *Inputs {
	return &Inputs{
		Categories: []Category{
			{Name: "solar", Kind: Investment, Autocorrelation: new(0.8), Link: new(0.3), Ranges: map[int]float64{2020: 0.6}, Falls: map[int]float64{2020: 0.2}, Distribution: Triangular},
			{Name: "fossil", Kind: Fuel, Autocorrelation: new(0.5), Ranges: map[int]float64{2020: 1}, Falls: map[int]float64{2030: 0.2, 2040: 0.4}},
			{Name: "wind", Kind: Investment, Autocorrelation: new(1.0), Falls: map[int]float64{2020: 0.3}},
		},
		Members: []Member{
			{Category: "solar", Technology: "solar*"}, {Category: "wind", Technology: "wind farm"},
			{Category: "fossil", Technology: "gas import"}, {Category: "fossil", Technology: "oil import"},
		},
		Correlations: []Correlation{{Category: "solar", With: "fossil", Value: -0.6}},
	}
}

func outlookOf(t *testing.T, in *Inputs) *Outlook {
	t.Helper()
	set, _, err := Resolve(toy.Model(), in)
	expect.OK(t, err)
	return set.Outlook()
}

func variableOf(t *testing.T, o *Outlook, technology string, year int) int {
	t.Helper()
	i := slices.IndexFunc(o.Variables, func(v Variable) bool { return v.Year == year && v.Costs[0].Technology == technology })
	if i < 0 {
		t.Fatalf("%s has no variable in %d", technology, year)
	}
	return i
}

func widened(list []float32) []float64 {
	wide := make([]float64, len(list))
	for k, v := range list {
		wide[k] = float64(v)
	}
	return wide
}

func TestLinkedDrawsHaveTheStatedMargins(t *testing.T) {
	const draws = 500
	o := outlookOf(t, twoSided())
	type margin interface {
		CDF(float64) float64
		Mean() float64
	}
	for seed := range uint64(3) {
		drawn := o.Draw(draws, seed, 0)
		for _, c := range []struct {
			technology string
			year       int
			want       margin
		}{
			{"solar farm", 2030, distuv.NewTriangle(-0.2, 0.6, 0, nil)},
			{"gas import", 2020, distuv.Uniform{Min: 0, Max: 1}},
			{"gas import", 2040, distuv.Uniform{Min: -0.4, Max: 1}},
			{"wind farm", 2030, distuv.Uniform{Min: -0.3, Max: 0}},
		} {
			v := variableOf(t, o, c.technology, c.year)
			for stratum, change := range slices.Sorted(slices.Values(widened(drawn[v]))) {
				if got := int(c.want.CDF(change) * draws); got != stratum {
					t.Fatalf("%s in %d: draw number %d by size is in stratum %d", c.technology, c.year, stratum, got)
				}
			}
			if got := o.Mean()[v]; math.Abs(got-c.want.Mean()) > 1e-12 {
				t.Errorf("%s in %d has the mean %v, want %v", c.technology, c.year, got, c.want.Mean())
			}
		}
	}
}

func TestLinkedDrawsHaveTheStatedCorrelations(t *testing.T) {
	const draws, tolerance = 20_000, 0.025 // over three standard errors
	o := outlookOf(t, twoSided())
	drawn := o.Draw(draws, 1, 0)
	normal := func(technology string, year int) []float64 {
		changes := widened(drawn[variableOf(t, o, technology, year)])
		sorted := slices.Sorted(slices.Values(changes))
		for k, change := range changes {
			rank, _ := slices.BinarySearch(sorted, change)
			changes[k] = distuv.UnitNormal.Quantile((float64(rank) + 0.5) / draws)
		}
		return changes
	}
	rSolar, rFossil := 0.8*0.8, 0.5*0.5 // ten years apart
	across := -0.6 * math.Sqrt(0.3*DefaultLink)
	for name, c := range map[string]struct {
		a, b []float64
		want float64
	}{
		"members, by their link":       {normal("solar farm", 2040), normal("solar roof", 2040), 0.3},
		"members, by default":          {normal("gas import", 2030), normal("oil import", 2030), DefaultLink},
		"a series through time":        {normal("solar farm", 2020), normal("solar farm", 2040), rSolar * rSolar},
		"members through time":         {normal("gas import", 2020), normal("oil import", 2030), DefaultLink * rFossil},
		"a series that lasts":          {normal("wind farm", 2030), normal("wind farm", 2040), 1},
		"categories, at first":         {normal("solar farm", 2020), normal("gas import", 2020), across},
		"categories, a period later":   {normal("solar farm", 2030), normal("gas import", 2030), across * (rSolar*rFossil + math.Sqrt((1-rSolar*rSolar)*(1-rFossil*rFossil)))},
		"categories that are not tied": {normal("wind farm", 2030), normal("gas import", 2030), 0},
	} {
		if got := stat.Correlation(c.a, c.b, nil); math.Abs(got-c.want) > tolerance {
			t.Errorf("%s: the correlation is %.3f, want %.3f", name, got, c.want)
		}
	}
	if reflect.DeepEqual(o.Draw(50, 1, 0), o.Draw(50, 1, 1)) || !reflect.DeepEqual(o.Draw(50, 1, 0), o.Draw(50, 1, 0)) {
		t.Error("the draws are not a function of their seed and stream")
	}
}

func TestFallsChangeNoRobustSet(t *testing.T) {
	rising := twoSided()
	for i := range rising.Categories {
		rising.Categories[i].Falls = nil
	}
	with, _, _ := Resolve(toy.Model(), twoSided())
	without, _, _ := Resolve(toy.Model(), rising)
	if with.N() == 0 || !reflect.DeepEqual(with.Series, without.Series) {
		t.Errorf("got %+v, want %+v", with.Series, without.Series)
	}
	doubled := with.Scaled(4).Outlook()
	if v := doubled.Variables[variableOf(t, doubled, "gas import", 2040)]; v.Rise != 4 || v.Fall != 1 {
		t.Errorf("four times as wide, gas is %+v", v)
	}
}

func TestImpossibleCorrelationsAreNamed(t *testing.T) {
	in := twoSided()
	in.Categories = append(in.Categories, Category{Name: "coal", Kind: Fuel})
	in.Correlations = []Correlation{
		{Category: "coal", With: "fossil", Value: 0.1}, {Category: "solar", With: "fossil", Value: 0.9}, {Category: "wind", With: "solar", Value: 0.9},
	}
	found := in.Check()
	if expect.Says(t, found, notice.Error, `hold: "solar" with "fossil" at 0.9; "wind" with "solar" at 0.9.`); len(found) != 1 {
		t.Errorf("want one error, got %v", found)
	}
	in.Correlations = []Correlation{{Category: "solar", With: "fossil", Value: 1}, {Category: "wind", With: "solar", Value: -1}, {Category: "wind", With: "fossil", Value: -1}}
	expect.OK(t, in.Check().Err())
	in.Correlations[2].Value = 1
	expect.Says(t, in.Check(), notice.Error, "cannot all hold")
}

func TestAFutureChangesItsCategoriesFromItsYears(t *testing.T) {
	in := twoSided()
	in.Futures = []FutureChange{
		{Future: "Crisis", Category: "fossil", Change: Change{To: Best}, From: 2040},
		{Future: "crisis", Category: "fossil", Change: Change{To: Worst}, From: 2025},
		{Future: "Crisis", Category: "wind", Change: Change{Share: 0.4}},
		{Future: "Calm", Category: "wind", Change: Change{To: Worst}},
	}
	set, found, err := Resolve(toy.Model(), in)
	expect.OK(t, err)
	expect.Says(t, found, notice.Warning, `worst case of "wind"`, "changes nothing")
	o := set.Outlook()
	crisis := o.Future(0)
	at := func(technology string, year int) float64 { return crisis[variableOf(t, o, technology, year)] }
	got := []float64{at("gas import", 2020), at("gas import", 2030), at("gas import", 2040), at("wind farm", 2030), at("solar farm", 2030)}
	if want := []float64{0, 1, -0.4, 0.4, 0}; !slices.Equal(got, want) || !slices.Equal(o.Futures(), []string{"Crisis", "Calm"}) {
		t.Errorf("%v has the changes %v, want %v", o.Futures(), got, want)
	}
}
