package hedge

import "github.com/ballast-energy/ballast/uncertainty"

// Reach is how far shocks can take a set's costs under a rule.
type Reach struct {
	// Saturation estimates the budget beyond which more shocks add little. Under the strongest rule one shock
	// stands in for its neighbours, as far as it reaches them; under the others every parameter's shock counts.
	Saturation float64
	// Overshoot is the ranges by which a shock to every parameter takes the average one beyond its own.
	Overshoot float64
}

// ReachOf measures a set.
func ReachOf(set *uncertainty.Set, rule uncertainty.Rule) (r Reach) {
	n := float64(set.N())
	for i := range set.Series {
		series := &set.Series[i]
		for v := range series.Parameters {
			if r.Saturation++; v > 0 && rule == uncertainty.Strongest {
				r.Saturation -= series.Share(rule, v-1, v)
			}
			r.Overshoot += (utmost(series, rule, v) - 1) / n
		}
	}
	return r
}

// utmost is the share of its range by which a parameter rises when every one is shocked.
func utmost(series *uncertainty.Series, rule uncertainty.Rule, v int) (share float64) {
	if rule != uncertainty.Additive {
		return 1
	}
	for shock := range series.Parameters {
		share += series.Share(rule, shock, v)
	}
	return share
}
