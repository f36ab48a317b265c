package model

import (
	"math"
	"slices"
)

const contradictions = "limits that contradict"

func exceeds(a, b float64) bool { return a-b > roundingError*max(math.Abs(a), math.Abs(b)) }

// checkOpposedLimits finds a floor above a ceiling on the same quantity.
func (c *checker) checkOpposedLimits() {
	for _, t := range []Table{
		CapacityLimit, NewCapacityLimit, ActivityLimit, ResourceLimit, EmissionLimit, CapacityShare, NewCapacityShare, ActivityShare,
		YearlyFactorLimit, SeasonalFactorLimit, StorageLevel, InputShare, YearlyInputShare, OutputShare, YearlyOutputShare,
	} {
		for _, floor := range c.x.Rows(t) {
			if ceiling := c.ceiling(t, floor.Key); floor.Bound != AtMost && ceiling != nil && exceeds(floor.Value, ceiling.Value) {
				c.errorf(contradictions, placeOf(t, floor), "This limit (%s) is %v, but another says %s %v%s. Change one of them.",
					c.subject(t, floor.Key), floor.Value, ceiling.Bound, ceiling.Value, citing(ceiling.At))
			}
		}
	}
}

// ceiling finds the lowest row that bounds k from above, or returns nil.
func (c *checker) ceiling(t Table, k Key) *Row {
	var lowest *Row
	for _, k.Bound = range []Bound{AtMost, Exactly} {
		if r := c.x.rows[t][k]; r != nil && (lowest == nil || r.Value < lowest.Value) {
			lowest = r
		}
	}
	return lowest
}

// covered lists the processes that a limit counts.
func (c *checker) covered(limit Key) []*Process {
	var all []*Process
	for _, region := range c.m.RegionsOf(limit.Region) {
		for _, member := range c.x.Members(limit.Tech) {
			if member.Region == "" || member.Region == region {
				all = append(all, c.plants[Key{Region: region, Tech: member.Tech}]...)
			}
		}
	}
	return all
}

// checkRoomForLimits sets limits against the plants that exist or can be built.
func (c *checker) checkRoomForLimits() {
	var idle, uncounted roll
	for _, t := range []Table{CapacityLimit, NewCapacityLimit, ActivityLimit} {
		for _, r := range c.x.Rows(t) {
			year := r.Period + r.Vintage // A table has one or the other.
			if !slices.Contains(c.m.Periods, year) {
				continue
			}
			plants := slices.DeleteFunc(c.covered(r.Key), func(p *Process) bool {
				return !p.Alive(year) || t == NewCapacityLimit && p.Vintage != year
			})
			switch {
			case len(plants) == 0 && r.Bound != AtMost && r.Value > 0:
				idle.add(placeOf(t, r), c.subject(t, r.Key))
			case len(plants) == 0:
			case t == ActivityLimit:
				c.checkActivityFits(r, plants)
			case !slices.ContainsFunc(plants, func(p *Process) bool { return !p.Tech.Unlimited }):
				uncounted.add(placeOf(t, r), r.Tech)
			case t == CapacityLimit:
				c.checkStockFits(r, plants)
			}
		}
	}
	c.warnAll(idle, "A minimum is ignored where no plant exists or can be built to meet it: %s. Add an efficiency row for that year, or delete the limit.")
	c.warnAll(uncounted, "A limit on capacity is ignored for an unlimited technology: %s. Limit its activity instead.")
}

// checkStockFits compares a capacity limit with the existing capacity that is sure to be available.
func (c *checker) checkStockFits(limit Row, plants []*Process) {
	length := float64(c.m.PeriodLength(slices.Index(c.m.Periods, limit.Period)))
	stock, settled := 0.0, true
	var largest *Process
	for _, p := range plants {
		curve := p.Key()
		curve.Period = p.Vintage
		if !p.Past || p.Tech.Retirable || p.Tech.Unlimited || c.x.Row(Survival, curve) != nil {
			settled = false
			continue
		}
		stock += p.Existing * min(1, (float64(p.Vintage-limit.Period)+p.Life)/length)
		if largest == nil || p.Existing > largest.Existing {
			largest = p
		}
	}
	if largest == nil {
		return
	}
	at, source := placeOf(CapacityLimit, limit), citing(c.x.Row(ExistingCapacity, largest.Key()).At)
	if limit.Bound != AtLeast && exceeds(stock, limit.Value) {
		c.errorf(contradictions, at, "The capacity of %q%s must be %s %v in %d, but its existing capacity%s is still %.6g then. Raise the limit, or lower the existing capacity.",
			limit.Tech, c.inRegion(limit.Region), limit.Bound, limit.Value, limit.Period, source, stock)
	}
	if limit.Bound != AtMost && settled && exceeds(limit.Value, stock) {
		c.errorf(contradictions, at, "The capacity of %q%s must be %s %v in %d, but its existing capacity%s is %.6g then, and no more can be built. Lower the limit, or add an efficiency row for a new vintage.",
			limit.Tech, c.inRegion(limit.Region), limit.Bound, limit.Value, limit.Period, source, stock)
	}
}

// checkActivityFits compares a technology's least activity with what its greatest capacity makes at full load.
func (c *checker) checkActivityFits(floor Row, plants []*Process) {
	ceiling, p := c.ceiling(CapacityLimit, floor.Key), plants[0]
	if floor.Bound == AtMost || ceiling == nil || p.Tech.Name != floor.Tech || p.Region != floor.Region || p.Tech.Unlimited {
		return
	}
	highestFactor := 1.0
	for _, p := range plants {
		k := p.Key()
		for i := range c.m.Slices() {
			k.Season, k.Time = c.m.Slice(i)
			highestFactor = max(highestFactor, c.x.Value(CapacityFactor, k, 1))
		}
	}
	most := ceiling.Value * c.x.Value(CapacityToActivity, Key{Region: p.Region, Tech: floor.Tech}, 1)
	if exceeds(floor.Value, most*highestFactor*(1+shareTolerance)) {
		c.errorf(contradictions, placeOf(ActivityLimit, floor), "%q%s must make %s %v in %d, but its capacity limit of %v%s lets it make only %.6g. Change one of them.",
			floor.Tech, c.inRegion(floor.Region), floor.Bound, floor.Value, floor.Period, ceiling.Value, citing(ceiling.At), most)
	}
}
