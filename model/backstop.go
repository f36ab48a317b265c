package model

import (
	"fmt"
	"maps"
	"regexp"
	"slices"

	"github.com/ballast-energy/ballast/internal/text/prose"
)

var (
	backstopWords = regexp.MustCompile(`(?i)back.?stop|unmet|unserved|not.?served|lost.?load|load.?shed|shortfall|penalty|dummy|\bslack\b|\bvoll\b`)
	backstopCodes = regexp.MustCompile(`BKS|BST|BCK`)
)

// Backstops lists, in order, the technologies that are no real plant or fuel,
// but make something from nothing at a penalty so that the model always has a
// plan. They are known by a name such as BACKSTOP, or by a cost such as 99999.
// Their costs are no prices, and so should have no range.
func (x *Index) Backstops() []string {
	made := map[string]bool{}
	for _, p := range x.Processes {
		for _, path := range p.Paths {
			made[path.Output] = true
		}
	}
	type evidence struct{ fed, priced, cheap bool }
	seen := map[*Technology]evidence{}
	for _, p := range x.Processes {
		key := p.Key()
		investment := x.Value(InvestmentCost, key, 0)
		key.Period = max(p.Vintage, x.Model.Periods[0])
		variable, e := x.Value(VariableCost, key, 0), seen[p.Tech]
		e.fed = e.fed || slices.ContainsFunc(p.Paths, func(path Path) bool { return made[path.Input] })
		e.priced = e.priced || investment > 0 || variable > 0
		// A cost of 99999 in some years only keeps a real plant from being built in them.
		e.cheap = e.cheap || (investment > 0 || variable > 0) && !allNines(investment) && !allNines(variable)
		seen[p.Tech] = e
	}
	var names []string
	for t, e := range seen {
		named := backstopWords.MatchString(t.Name+" "+t.Description) || backstopCodes.MatchString(t.Name)
		if e.priced && !e.fed && !t.Storage && (named || !e.cheap) {
			names = append(names, t.Name)
		}
	}
	slices.Sort(names)
	return names
}

// Use is what a plan makes of a commodity with a technology in a year of a
// period or, with no Commodity, the capacity of it that the plan builds.
type Use struct {
	Technology, Commodity string
	Period                int
	Amount                float64
}

// LeansOnBackstop is how a [BackstopWarning] starts.
const LeansOnBackstop = "The plan leans on a backstop"

// BackstopWarning says where a plan leans on any of [Index.Backstops], or is "" if it does not.
func BackstopWarning(backstops []string, uses []Use) string {
	// Less than this share of a commodity's yearly production is the solver's rounding.
	const trace = 1e-7
	totals := map[Use]float64{}
	for _, u := range uses {
		totals[Use{Commodity: u.Commodity, Period: u.Period}] += u.Amount
	}
	leaning := map[string][]Use{}
	for _, u := range uses {
		if _, is := slices.BinarySearch(backstops, u.Technology); is && u.Amount > trace*(1+totals[Use{Commodity: u.Commodity, Period: u.Period}]) {
			leaning[u.Technology] = append(leaning[u.Technology], u)
		}
	}
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(leaning)) {
		parts = append(parts, describeUse(name, leaning[name], totals))
	}
	if len(parts) == 0 {
		return ""
	}
	const most = 4
	return LeansOnBackstop + ", which is no real plant but a penalty for demand that nothing else can meet: " + joinFirst(parts, most, "; ") +
		". Its cost is in every total. Loosen the limits of those years, or add a technology that can serve them."
}

func describeUse(name string, uses []Use, totals map[Use]float64) string {
	if slices.ContainsFunc(uses, func(u Use) bool { return u.Commodity != "" }) {
		uses = slices.DeleteFunc(uses, func(u Use) bool { return u.Commodity == "" })
	}
	var years []int
	peak, share := uses[0], 0.0
	for _, u := range uses {
		years = append(years, u.Period)
		if s := u.Amount / totals[Use{Commodity: u.Commodity, Period: u.Period}]; s > share {
			peak, share = u, s
		}
	}
	slices.Sort(years)
	if years = slices.Compact(years); peak.Commodity == "" {
		return fmt.Sprintf("%s is built in %s", name, yearList(years))
	}
	return fmt.Sprintf("%s makes up to %s of %s, in %s", name, prose.Percent(share), peak.Commodity, yearList(years))
}
