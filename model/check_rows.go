package model

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/notice"
)

// span is the numbers that a table accepts.
type span struct {
	lo, hi float64
	words  string
}

var (
	anyNumber   = span{-largestNumber, largestNumber, "an ordinary number"}
	notNegative = span{0, largestNumber, "0 or more"}
	positive    = span{smallestNumber, largestNumber, "more than 0"}
	fraction    = span{0, 1, "from 0 to 1: write 0.25 for 25%"}
	// A limit may be as large as people write for "no limit".
	anyLimit = span{0, math.MaxFloat64, "0 or more"}
)

func (s span) holds(v float64) bool { return v >= s.lo && v <= s.hi }

func spanOf(t Table) span {
	switch t {
	case SliceShare, SeasonSequence:
		return span{smallestNumber, 1 + shareTolerance, "more than 0 and at most 1"}
	case DemandProfile:
		return span{0, 1 + shareTolerance, fraction.words}
	case Lifetime, LoanLife, CapacityToActivity, SliceEfficiency:
		return positive
	case Survival, InputShare, YearlyInputShare, OutputShare, YearlyOutputShare, LoanRate, StorageStart, StorageLevel, PortfolioStandard:
		return fraction
	case CapacityLimit, NewCapacityLimit, ActivityLimit, ResourceLimit:
		return anyLimit
	case EmissionLimit:
		return span{-largestNumber, math.MaxFloat64, anyNumber.words}
	case ReserveMargin, CapacityGrowth, CapacityDecline, NewCapacityGrowth, NewCapacityDecline, BuildAcceleration, BuildDeceleration:
		return span{-1, largestNumber, "-1 or more"}
	case InvestmentCost, FixedCost, VariableCost, EmissionPrice, EmissionFactor, ConstructionEmission, RetirementEmission,
		GroupMember, SliceOrder, LinkedTechnology:
		return anyNumber
	}
	return notNegative
}

// checkRows checks each row alone: its names, its years, its number, and that no other has its key.
func (c *checker) checkRows() {
	v := c.vocabulary()
	for _, t := range slices.Sorted(maps.Keys(c.m.Tables)) {
		if len(t.Schema().Keys) == 0 {
			c.found.Errorf(notice.Place{Table: string(t)}, "Ballast has no table of this name. It may come from a newer release.")
		}
	}
	for _, s := range Schemas() {
		rows := c.m.Tables[s.Table]
		for _, col := range s.Keys {
			if col.IsYear() {
				c.checkYearColumn(s.Table, col, rows)
			} else {
				c.checkNameColumn(s.Table, col, rows, v)
			}
		}
		c.checkNumbers(s, rows)
		c.checkRepeats(s.Table, rows)
	}
}

func (c *checker) checkNumbers(s Schema, rows []Row) {
	accepted, topic := spanOf(s.Table), "the numbers of "+string(s.Table)
	var overOne roll
	for i := range rows {
		r := &rows[i]
		switch {
		case !accepted.holds(r.Value):
			c.errorf(topic, placeOf(s.Table, *r), "%s is %v for %s. It must be %s.", s.Value, r.Value, c.subject(s.Table, r.Key), accepted.words)
		case !anyNumber.holds(r.Seed):
			c.errorf(topic, placeOf(s.Table, *r), "The seed is %v for %s. It must be %s.", r.Seed, c.subject(s.Table, r.Key), anyNumber.words)
		case s.Table == Efficiency && r.Value != 0 && r.Value < smallestNumber:
			c.errorf(topic, placeOf(s.Table, *r), "The efficiency %v of %s is too small to divide by. Check its exponent.", r.Value, c.subject(s.Table, r.Key))
		case r.Value > 1 && (s.Table == CapacityFactor || s.Table == CapacityCredit || s.Table == ReserveDerate):
			overOne.add(placeOf(s.Table, *r), r.Tech)
		}
	}
	c.warnAll(overOne, string(s.Table)+" is above 1, which is more than full capacity, for %s. If a percentage was meant, write 0.25 for 25%%.")
}

func (c *checker) checkRepeats(t Table, rows []Row) {
	if len(rows) == len(c.x.rows[t]) {
		return
	}
	for _, r := range rows {
		if last := c.x.rows[t][r.Key]; (r.Value != last.Value || r.Seed != last.Seed) && !math.IsNaN(r.Value+last.Value) {
			c.errorf("repeated rows of "+string(t), placeOf(t, r), "%s has the value %v here, and %v in another row%s. Keep one.",
				c.subject(t, r.Key), r.Value, last.Value, citing(last.At))
		}
	}
}

// checkYearColumn refuses a year inside the horizon that starts no period,
// which is a slip, and warns of one outside it, which may be left from a longer study.
func (c *checker) checkYearColumn(t Table, col Column, rows []Row) {
	if len(c.m.Periods) == 0 {
		return
	}
	var outside roll
	reported := map[int]bool{}
	for i := range rows {
		year := *col.Year(&rows[i].Key)
		switch {
		case year == AnyYear && col.Optional, slices.Contains(c.m.Periods, year) && t != ExistingCapacity, reported[year]:
			continue
		case year < 0 || year > latestYear:
			c.errorf("years", placeOf(t, rows[i]), "%s needs a year here, such as %d.", col.Header, c.m.Periods[0])
		case col.Domain == InYears, col.Domain == InVintages && slices.Contains(c.m.PastYears, year):
			continue
		case t == ExistingCapacity && year >= c.m.Periods[0]:
			c.errorf("years", placeOf(t, rows[i]), "Existing capacity must date from before %d, not %d. To require new capacity, set a limit on it.", c.m.Periods[0], year)
		case col.Domain == InVintages && year < c.m.Periods[0]:
			c.errorf("years", placeOf(t, rows[i]), "%d is not one of the model's past years (%s). Correct it, or add it to them.", year, yearList(c.m.PastYears))
		case year < c.m.Periods[0] || year >= c.m.HorizonEnd:
			outside.add(placeOf(t, rows[i]), col.Text(rows[i].Key))
		default:
			c.errorf("years", placeOf(t, rows[i]), "No period starts in %d. Use one of %s.", year, yearList(c.m.Periods))
		}
		reported[year] = true
	}
	c.warnAll(outside, "Rows for %s lie outside the model's periods, and are not used. Correct the year if it is a slip.")
}

// lexicon is the names that a domain accepts.
type lexicon struct {
	what  string
	names []string
	has   map[string]bool
}

func newLexicon(what string, lists ...[]string) lexicon {
	l := lexicon{what: what, names: slices.Concat(lists...), has: map[string]bool{}}
	for _, name := range l.names {
		l.has[name] = true
	}
	return l
}

func (c *checker) vocabulary() map[Domain]lexicon {
	var steps []string
	for _, r := range c.x.Rows(SeasonSequence) {
		steps = append(steps, r.Other)
	}
	techs := slices.Sorted(maps.Keys(c.x.techs))
	return map[Domain]lexicon{
		InRegions:        newLexicon("region", c.m.Regions),
		InRegionSets:     newLexicon("region", c.m.Regions, []string{Global}),
		InSeasons:        newLexicon("season", c.m.Seasons),
		InSeasonsOrSteps: newLexicon("season or step", c.m.Seasons, steps),
		InTimes:          newLexicon("time of day", c.m.timeNames()),
		InTechnologies:   newLexicon("technology", techs),
		InTechnologySets: newLexicon("technology or group", techs, slices.Sorted(maps.Keys(c.x.groups))),
		InCommodities:    newLexicon("commodity", slices.Sorted(maps.Keys(c.x.commodities))),
		InBounds:         newLexicon("bound", []string{string(AtMost), string(AtLeast), string(Exactly)}),
	}
}

// undeclared returns the part of a name, which may join several, that its domain lacks.
func undeclared(name string, d Domain, v map[Domain]lexicon) (part string, found bool) {
	if d == InNewNames || v[d].has[name] {
		return "", false
	}
	parts, within := []string{name}, d
	switch d {
	case InRegionSets:
		parts, within = strings.Split(name, "+"), InRegions
	case InTechnologySets:
		parts, within = strings.Split(name, "+"), InTechnologies
	}
	for _, p := range parts {
		from, to, trade := strings.Cut(p, "-")
		if !v[within].has[p] && (within != InRegions || !trade || from == to || !v[within].has[from] || !v[within].has[to]) {
			return p, true
		}
	}
	return "", false
}

// checkNameColumn reports each faulty name once, at its first row.
func (c *checker) checkNameColumn(t Table, col Column, rows []Row, v map[Domain]lexicon) {
	topic, seen := "the names in "+string(t), map[string]bool{}
	for i := range rows {
		name := *col.Name(&rows[i].Key)
		if seen[name] || name == "" && col.Optional {
			continue
		}
		seen[name] = true
		at := placeOf(t, rows[i])
		part, unknown := undeclared(name, col.Domain, v)
		switch {
		case name == "":
			c.errorf(topic, at, "%s is empty. Fill it in, or delete the row.", col.Header)
		case unknown && c.room(topic):
			hint := notice.Suggest(part, v[col.Domain].names)
			if hint == "" {
				hint = " Correct it, or declare it."
			}
			c.found.Errorf(at, "The %s %q is not declared.%s", v[col.Domain].what, part, hint)
		case !unknown:
			c.checkRole(t, col, name, at)
		}
	}
}

// checkRole checks that a declared name is of the kind that its column needs.
func (c *checker) checkRole(t Table, col Column, name string, at notice.Place) {
	topic := "the names in " + string(t)
	switch col.Header {
	case colDemand.Header:
		if kind := c.x.Commodity(name).Kind; kind != EndUse {
			c.errorf(topic, at, "%q is declared as %s, so there can be no demand for it. Declare it as a demand.", name, kind)
		}
	case colEmission.Header:
		if kind := c.x.Commodity(name).Kind; kind != Pollutant {
			c.errorf(topic, at, "%q is declared as %s, so it cannot be emitted. Declare it as an emission.", name, kind)
		}
	case colGroup.Header:
		if c.x.Technology(name) != nil {
			c.errorf(topic, at, "The group %q has the name of a technology. Rename it.", name)
		}
	case colRegion.Header:
		local := []Table{Demand, DemandProfile, ReserveMargin, ConstructionInput, RetirementOutput}
		if _, _, trade := c.m.Trade(name); trade && slices.Contains(local, t) {
			c.errorf(topic, at, "%q is a trade route, and this table needs a region. Name one.", name)
		}
	}
}
