package uncertainty

import (
	"cmp"
	"slices"
)

// gain is what one more shock on a series costs.
type gain struct {
	cost   float64
	series int
	// shocks is the shock itself or, where shocks overlap, the series' whole worst set with this one more.
	shocks []int
}

// overlaps reports whether a shock's cost depends on the others. The zero Rule is Strongest.
func (r Rule) overlaps() bool { return r != Additive && r != Independent }

// gains lists the positive gains of all series, largest first and otherwise in
// the Set's order. At least the first most of them are right.
func (s *Set) gains(rule Rule, exposures [][]float64, most int) []gain {
	var all []gain
	for i, exposure := range exposures {
		series := &s.Series[i]
		switch {
		case !slices.ContainsFunc(exposure, func(e float64) bool { return e > 0 }):
		case rule.overlaps():
			sets, costs := series.line(exposure).worstSets(most)
			for k, cost := range costs {
				all = append(all, gain{cost, i, sets[k]})
			}
		default:
			for shock := range exposure {
				if y := series.alone(rule, exposure, shock); y > 0 {
					all = append(all, gain{y, i, []int{shock}})
				}
			}
		}
	}
	slices.SortStableFunc(all, func(a, b gain) int { return cmp.Compare(b.cost, a.cost) })
	return all
}

// WorstExtra is the most that gamma shocks can add to the cost of a plan with
// these exposures, given by series and then by parameter. It is linear between
// whole numbers of shocks. The price is a p ≥ 0 at which Γ·p + Σq takes that
// value, its least: what the first shock beyond the whole ones would cost.
func (s *Set) WorstExtra(rule Rule, exposures [][]float64, gamma float64) (extra, price float64) {
	left := min(max(gamma, 0), float64(s.N()))
	for _, g := range s.gains(rule, exposures, int(left)+1) {
		if left < 1 {
			return extra + left*g.cost, g.cost
		}
		extra += g.cost
		left--
	}
	return extra, 0
}

// Rank gives a worst set of n shocks, or of fewer where more would cost
// nothing, worst first. Their costs sum to WorstExtra at n. Under Strongest a
// shock's cost is what it adds to those before it, and the worst n need not
// include the worst n − 1. Ties go to the earlier series, then the earlier year.
func (s *Set) Rank(rule Rule, exposures [][]float64, n int) []Shock {
	gains := s.gains(rule, exposures, n)
	chosen := make([][]int, len(exposures))
	for _, g := range gains[:min(max(n, 0), len(gains))] {
		if rule.overlaps() {
			chosen[g.series] = g.shocks
		} else {
			chosen[g.series] = append(chosen[g.series], g.shocks...)
		}
	}
	var ranked []Shock
	for i, shocks := range chosen {
		ranked = append(ranked, s.Series[i].inTurn(rule, exposures[i], shocks)...)
	}
	slices.SortStableFunc(ranked, func(a, b Shock) int { return cmp.Compare(b.Cost, a.Cost) })
	return ranked
}

// inTurn lets the given shocks strike one by one, each time the one that adds most.
func (s *Series) inTurn(rule Rule, exposure []float64, shocks []int) []Shock {
	var out []Shock
	reached := make([]float64, len(exposure)) // stays 0 where shocks do not overlap
	for len(shocks) > 0 {
		next, most := 0, 0.0
		for i, shock := range shocks {
			adds := 0.0
			for at, e := range exposure {
				adds += max(s.Share(rule, shock, at)-reached[at], 0) * e
			}
			if adds > most {
				next, most = i, adds
			}
		}
		if rule.overlaps() {
			for at := range reached {
				reached[at] = max(reached[at], s.Share(rule, shocks[next], at))
			}
		}
		out = append(out, Shock{s.Name, s.Category, s.Kind, s.Parameters[shocks[next]].Year, most})
		shocks = slices.Delete(shocks, next, next+1)
	}
	return out
}
