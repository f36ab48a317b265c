package uncertainty

import (
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/uncertainty/internal/toy"
)

// figure is a row of evidence for the category "it". A cost of 0 is a blank cell.
func figure(criterion, scenario string, year int, reference, high float64) Evidence {
	e := Evidence{Category: "it", Criterion: criterion, Scenario: scenario, Year: year, Source: "source of " + criterion}
	if reference != 0 {
		e.Reference = &reference
	}
	if high != 0 {
		e.High = &high
	}
	return e
}

func evidenced(kind Kind, technology string, rows ...Evidence) *Inputs {
	return &Inputs{Categories: []Category{{Name: "it", Kind: kind}}, Members: []Member{member("it", technology)}, Evidence: rows}
}

// withHistory gives a value a year from 2000; 0 leaves a year out.
func withHistory(in *Inputs, values ...float64) *Inputs {
	for i, v := range values {
		if v != 0 {
			in.History = append(in.History, Observation{Category: "it", Year: 2000 + i, Value: v})
		}
	}
	return in
}

func effect(t *testing.T, in *Inputs) (Effect, notice.List) {
	t.Helper()
	e, notices := Explain(toy.Model().Index(), in)
	if err := notices.Err(); err != nil {
		t.Fatal(err)
	}
	return e.Categories[0], notices
}

// Each expected range is worked out in its comment, from the costs listed at toy.Model.
func TestRangeBuilder(t *testing.T) {
	for _, c := range []struct {
		name, criterion string
		in              *Inputs
		want            []string
	}{
		{ // 1100/1000, then halfway, then 750/500
			"baseline by year", "C1", evidenced(Investment, "gas plant", figure("C1", "", 2020, 1000, 1100), figure("C1", "", 2040, 500, 750)),
			[]string{"gas plant: 2020=10 2030=30 2040=50"},
		},
		{ // 90/100 is below 1, so 0; then 120/100
			"never below 0", "C1", evidenced(Investment, "gas plant", figure("C1", "", 2030, 100, 90), figure("C1", "", 2040, 100, 120)),
			[]string{"gas plant: 2040=20"},
		},
		{ // the wider of 130/100 and 70/50, in every year
			"published", "C2", evidenced(Fuel, "oil import", figure("C2", "one", 0, 100, 130), figure("C2", "other", 0, 50, 70)),
			[]string{"oil import: 2020=40 2030=40 2040=40"},
		},
		{ // the line 1500, 1200, 900 over 1000, 800, 500 and over 2000, –, 1000; 2030's own figure is not used
			"projections over each member's cost", "C3", evidenced(Investment, "solar*",
				figure("C3", "a", 2020, 0, 1300), figure("C3", "b", 2020, 0, 1500), figure("C3", "a", 2030, 0, 5000),
				figure("C3", "a", 2040, 0, 900), figure("C3", "b", 2040, 0, 600)),
			[]string{"solar farm: 2020=50 2030=50 2040=80"},
		},
		{ // the line 120, 135, 150 over the line 100, 90, 80
			"projections over a reference", "C3", evidenced(Investment, "gas plant", figure("C3", "", 2020, 100, 120), figure("C3", "", 2040, 80, 150)),
			[]string{"gas plant: 2020=20 2030=50 2040=87.5"},
		},
		{
			"mature", "C4", evidenced(Investment, "wind farm", figure("C4", "Mature", 0, 0, 0)),
			[]string{"wind farm: 2030=21.6 2040=21.6"},
		},
		{ // "tight" sums to 18.5 and "spike" to 18, though spike has the highest single price; 5/4, 6/5, 7.5/5
			"outlook", "C5", evidenced(Fuel, "gas import",
				figure("C5", "spike", 2020, 4, 4), figure("C5", "spike", 2030, 5, 9), figure("C5", "spike", 2040, 5, 5),
				figure("C5", "tight", 2020, 4, 5), figure("C5", "tight", 2030, 5, 6), figure("C5", "tight", 2040, 5, 7.5)),
			[]string{"gas import: 2020=25 2030=20 2040=50"},
		},
		{ // the reference is 4, 5, 6, so 6/4, 6/5, 9/6
			"outlook with the reference in rows of its own", "C5", evidenced(Fuel, "gas import",
				figure("C5", "reference", 2020, 4, 0), figure("C5", "reference", 2040, 6, 0),
				figure("C5", "high", 2020, 0, 6), figure("C5", "high", 2030, 0, 6), figure("C5", "high", 2040, 0, 9)),
			[]string{"gas import: 2020=50 2030=20 2040=50"},
		},
		{ // 7 over 4, 5 and 8
			"peak in history", "C6", withHistory(evidenced(Fuel, "gas import"), 3, 7, 2),
			[]string{"gas import: 2020=75 2030=40"},
		},
		{ // 12 over 6, 8, 10
			"peak over a reference", "C6", withHistory(evidenced(Fuel, "gas import", figure("C6", "", 2020, 6, 0), figure("C6", "", 2040, 10, 0)), 12, 9),
			[]string{"gas import: 2020=100 2030=50 2040=20"},
		},
		{ // 15 over 10
			"peak as given", "C6", evidenced(Fuel, "oil import", figure("C6", "", 2008, 0, 15), figure("C6", "", 1980, 0, 12)),
			[]string{"oil import: 2020=50 2030=50 2040=50"},
		},
		{
			"first criterion for an investment", "C2", evidenced(Investment, "wind farm",
				figure("C4", "mature", 0, 0, 0), figure("C3", "", 2030, 0, 9000), figure("C2", "", 0, 100, 105)),
			[]string{"wind farm: 2030=5 2040=5"},
		},
		{
			"first criterion for a fuel", "C5", withHistory(evidenced(Fuel, "oil import", figure("C1", "", 2020, 1, 3), figure("C5", "", 2040, 10, 11)), 99),
			[]string{"oil import: 2040=10"},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			resolves(t, toy.Model(), c.in, c.want...)
			if e, _ := effect(t, c.in); e.Criterion != c.criterion || e.Source == "" || !e.FromEvidence {
				t.Errorf("the range is put down to %q, %q", e.Criterion, e.Source)
			}
		})
	}
}

func TestTypedRangeBeatsEvidence(t *testing.T) {
	in := evidenced(Investment, "wind farm", figure("C2", "", 0, 100, 190))
	in.Categories[0].Ranges = byYear{2040: 0.1}
	resolves(t, toy.Model(), in, "wind farm: 2040=10")
}

func TestClassGivesAutocorrelation(t *testing.T) {
	for _, c := range []struct {
		class, want string
		typed       *float64
		rho         float64
	}{
		{"mature", "wind farm: 2030=21.6 2040=21.6", nil, 1},
		{"mature", "wind farm: 2030=21.6 2040=21.6", new(0.2), 0.2},
		{"solar pv", "wind farm: 2030=30 2040=30", nil, 0.5},
		{"rapidly advancing", "wind farm: 2030=30 2040=30", nil, 0.5},
	} {
		in := evidenced(Investment, "wind farm", figure("C4", c.class, 0, 0, 0), Evidence{Category: "solar PV", Criterion: "C2", Reference: new(10.0), High: new(13.0)})
		in.Categories = append(in.Categories, category("solar PV", Investment, nil))
		in.Categories[0].Autocorrelation = c.typed
		if set, _ := resolved(t, toy.Model(), in, c.want); set.Series[0].Autocorrelation != c.rho {
			t.Errorf("%s: ρ = %g, want %g", c.class, set.Series[0].Autocorrelation, c.rho)
		}
	}
}

func TestFaultyEvidence(t *testing.T) {
	plant := func(rows ...Evidence) *Inputs { return evidenced(Investment, "gas plant", rows...) }
	gas := func(rows ...Evidence) *Inputs { return evidenced(Fuel, "gas import", rows...) }
	for words, in := range map[string]*Inputs{
		"C1 to C6":             plant(figure("C7", "", 2020, 1, 2)),
		"has no High":          plant(figure("C1", "", 2020, 1, 0)),
		"has no Reference":     plant(figure("C2", "", 2020, 0, 2)),
		"has no Year":          plant(figure("C1", "", 0, 1, 2)),
		"has other figures":    plant(figure("C1", "", 2020, 1, 2), figure("C1", "", 2020, 1, 3)),
		"for only one of":      plant(figure("C3", "", 2020, 1, 2), figure("C3", "", 2040, 0, 3)),
		"names no class":       plant(figure("C4", "", 0, 0, 0)),
		"no such category":     plant(figure("C4", "solar", 0, 0, 0)),
		"leads back to itself": plant(figure("C4", "it", 0, 0, 0)),
		"reference case":       gas(figure("C5", "high", 2020, 0, 2)),
		"has no past price":    gas(figure("C6", "", 2020, 4, 0)),
	} {
		refused(t, toy.Model(), in, words)
	}
	_, notices := effect(t, gas(figure("C1", "", 2020, 1, 2)))
	expect.Says(t, notices, notice.Warning, "C1 is no criterion for fuel")
}

// The first two correlations are from SciPy's pearsonr.
func TestAutocorrelationFromHistory(t *testing.T) {
	for _, c := range []struct {
		history  []float64
		want     float64
		severity notice.Severity
		words    string
	}{
		{history: []float64{2.1, 2.4, 2.2, 2.9, 3.4, 3.1, 3.9, 4.8, 4.1, 5.6, 6.3, 5.2, 4.4, 4.9, 3.8}, want: 0.062615972906},
		{history: []float64{2.1, 2.4, 2.2, 0, 3.4, 3.1, 3.9, 0, 4.1, 5.6, 6.3, 5.2, 4.4, 4.9, 3.8}, want: 0.103156673718},
		{history: []float64{1, 2, 3, 0, 0, 1, 3, 2}, want: 0.5}, // deviations (−1, 0, 1) and (−1, 1, 0)
		{[]float64{1, 2, 3, 0, 0, 3, 2, 1}, 0, notice.Note, "negative autocorrelation, -1.00"},
		{[]float64{1, 2, 3, 4, 5, 6, 7}, 0, notice.Warning, "too short"},
		{[]float64{4, 4, 4, 4, 4, 4, 4, 4}, 0, notice.Warning, "does not vary"},
	} {
		in := withHistory(evidenced(Investment, "gas plant", figure("C2", "", 0, 1, 2)), c.history...)
		e, notices := effect(t, in)
		if !near(e.Autocorrelation, c.want) {
			t.Errorf("%v gives ρ = %g, want %g", c.history, e.Autocorrelation, c.want)
		}
		if c.words != "" {
			expect.Says(t, notices, c.severity, c.words)
		}
		in.Categories[0].Autocorrelation = new(0.9)
		if e, _ := effect(t, in); e.Autocorrelation != 0.9 {
			t.Errorf("history replaced a typed ρ with %g", e.Autocorrelation)
		}
	}
}
