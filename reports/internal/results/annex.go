package results

import (
	"cmp"
	"slices"

	"github.com/ballast-energy/ballast/uncertainty"
)

// Range is how far a category's costs may fall and rise in the last period, as shares.
type Range struct {
	Category string           `json:"category"`
	Kind     uncertainty.Kind `json:"kind"`
	Fall     float64          `json:"fall"`
	Rise     float64          `json:"rise"`
	Source   string           `json:"source,omitempty"`
}

// LastRanges lists the categories that hold a cost of the model, and that are uncertain in its last period.
func (r *Report) LastRanges() (ranges []Range) {
	if r.Source.Ranges == nil {
		return nil
	}
	last := func(shares []float64) float64 {
		if len(shares) == 0 {
			return 0
		}
		return shares[len(shares)-1]
	}
	explained, _ := uncertainty.Explain(r.Layout().Index(), r.Source.Ranges) // Its findings are among the warnings already.
	for i, e := range explained.Categories {
		if c := r.Source.Ranges.Categories[i]; len(e.Technologies) > 0 && (last(e.Falls) != 0 || last(e.Highest) != 0) {
			ranges = append(ranges, Range{c.Name, c.Kind, last(e.Falls), last(e.Highest), e.Source})
		}
	}
	return ranges
}

// Rival is a scenario as a briefing compares it.
type Rival struct {
	Scenario  string  `json:"scenario"`
	NaiveCost float64 `json:"naive_cost"`
	// Plan is the advised one, and Premium the price of its hedge.
	Plan    string  `json:"advised_plan"`
	Premium float64 `json:"price_of_hedge"`
	// Emitted is that plan's last emissions of the report's first pollutant.
	Emitted float64 `json:"last_emitted"`
}

// Rivals lists the report's scenario and then the others that have a plan. It is empty unless there are two.
func (r *Report) Rivals() (rivals []Rival) {
	others := slices.DeleteFunc(slices.Clone(r.Scenarios), func(o *Report) bool { return o.Naive() == nil || o.Source.Scenario == r.Source.Scenario })
	if len(others) == 0 || r.Naive() == nil {
		return nil
	}
	for _, o := range slices.Insert(others, 0, r) {
		o = o.Advised()
		rival := Rival{Scenario: o.Source.Scenario, NaiveCost: o.Naive().Objective, Plan: o.Shown().Title, Premium: orZero(HedgingCost.Value(o))}
		if best := o.Recommended(); best != nil {
			rival.Premium = o.Premium(best)
		}
		if pollutants := r.Pollutants(); len(pollutants) > 0 {
			emitted := NewLedger(r.Source.Model, cmp.Or(o.Shown().Plan, o.Naive()), pollutants[0], "").Emitted
			rival.Emitted = emitted[len(emitted)-1]
		}
		rivals = append(rivals, rival)
	}
	return rivals
}
