package uncertainty

import (
	"encoding/json"
	"math"
	"slices"
	"testing"
)

func TestParseBudget(t *testing.T) {
	for text, want := range map[string]Budget{"7%": {7, true}, " 7,5 % ": {7.5, true}, "172.97": {172.97, false}, "-0": {}, "250%": {250, true}} { //nolint:gocritic // The spaces are the case.
		got, err := ParseBudget(text)
		if again, _ := ParseBudget(got.String()); err != nil || got != want || again != want || math.Signbit(got.Value) {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "%", "-1", "NaN", "Inf", "1e999", "1,000", "seven", "7%%"} {
		if got, err := ParseBudget(text); err == nil {
			t.Errorf("%q gives %v", text, got)
		}
	}
}

func TestParseBudgets(t *testing.T) {
	for text, want := range map[string][]float64{
		"0,2%,7%,100%": {0, 4, 14, 200},
		"0, 2 %  30":   {0, 4, 30},
		"0; 2,5%; 1,5": {0, 5, 1.5},
		"0,100,200":    {0, 100, 200},
		" , ":          nil,
		"2%,x":         nil,
	} {
		if list, err := ParseBudgets(text); !slices.Equal(list.Counts(200), want) || (err != nil) != (want == nil) {
			t.Errorf("%q gives %v, %v", text, list, err)
		}
	}
	if got := DefaultSweep().String(); got != "0, 2%, 4%, 6%, 8%, 10%, 12%, 14%, 16%, 18%, 20%, 22%, 24%, 100%" {
		t.Errorf("the default sweep is %s", got)
	}
}

func TestBudgetIsTextInJSON(t *testing.T) {
	text, err := json.Marshal(Budgets{DefaultBudget(), {1.5, false}})
	if string(text) != `["7%","1.5"]` || err != nil {
		t.Fatalf("%s, %v", text, err)
	}
	var back Budgets
	if err := json.Unmarshal(text, &back); err != nil || back.String() != "7%, 1.5" {
		t.Errorf("%v, %v", back, err)
	}
}

// The chances are from SciPy's norm.sf.
func TestProbabilityBound(t *testing.T) {
	for _, c := range []struct {
		gamma float64
		n     int
		want  float64
	}{{30, 500, 0.09732945570634555}, {3.36, 48, 0.36668856421843815}, {172.97, 2471, 0.00027056575954792223}, {0, 100, 0.539827837277029}} {
		if got := ProbabilityBound(c.gamma, c.n); !near(got, c.want) {
			t.Errorf("Γ = %g of %d: %g, want %g", c.gamma, c.n, got, c.want)
		}
		if got := GammaFor(c.want, c.n); math.Abs(got-c.gamma) > 1e-9 {
			t.Errorf("a chance of %g among %d needs Γ = %g, want %g", c.want, c.n, got, c.gamma)
		}
	}
	if ProbabilityBound(3, 0) != 0 || GammaFor(0.9, 48) != 0 || GammaFor(0, 48) != 48 || GammaFor(1e-300, 48) != 48 || GammaFor(0.1, 0) != 0 {
		t.Error("the bound or its inverse is wrong at an end")
	}
}

func TestInWords(t *testing.T) {
	for want, got := range map[string]string{
		"up to 173 of 2,471 costs at their worst at once": InWords(172.97, 2471),
		"up to 3.4 of 48 costs at their worst at once":    InWords(3.36, 48),
		"all 48 costs at their worst at once":             InWords(60, 48),
		"no cost at its worst: the naive plan":            InWords(0, 48),
		"no cost is uncertain":                            InWords(2, 0),
	} {
		if got != want {
			t.Errorf("%q, want %q", got, want)
		}
	}
}
