package model

import (
	"cmp"
	"slices"
)

// checkKinds finds flags that exclude each other.
func (c *checker) checkKinds() {
	var notSeasonal roll
	for _, t := range c.m.Technologies {
		for _, clash := range []struct {
			both  bool
			words string
		}{
			{t.Annual && t.Storage, "annual and storage"},
			{t.Annual && t.Baseload, "annual and baseload"},
			{t.Storage && t.Baseload, "storage and baseload"},
			{t.Unlimited && t.Storage, "unlimited and storage"},
			{t.Unlimited && t.Reserve, "unlimited and part of the reserve"},
			{t.SeasonalStorage && !t.Storage, "seasonal storage and not storage"},
		} {
			if clash.both {
				c.errorf("technologies", t.At, "%q cannot be both %s. Change one of the two.", t.Name, clash.words)
			}
		}
		if t.SeasonalStorage && !c.rules.SequencedStorage {
			notSeasonal.add(t.At, t.Name)
		}
	}
	c.warnAll(notSeasonal, string(c.m.Convention)+" has no seasonal storage, so these are ordinary stores: %s.")
}

// twin finds the process of p's vintage in another region or technology, or returns nil.
func (c *checker) twin(p *Process, region, tech string) *Process {
	plants := c.plants[Key{Region: region, Tech: tech}]
	if i := slices.IndexFunc(plants, func(q *Process) bool { return q.Vintage == p.Vintage }); i >= 0 {
		return plants[i]
	}
	return nil
}

// checkTrade checks the two directions of each trade route.
func (c *checker) checkTrade() {
	var oneWay, unequal, toDemand roll
	for _, p := range c.x.Processes {
		from, to, trade := c.m.Trade(p.Region)
		if !trade {
			continue
		}
		if c.servesDemand(p) {
			toDemand.add(p.Tech.At, p.Tech.Name)
		}
		back := c.twin(p, to+"-"+from, p.Tech.Name)
		switch {
		case p.Tech.Storage:
			c.errorf("trade", p.Tech.At, "%q trades along %s, so it cannot be storage. Make the store a technology of one region.", p.Tech.Name, p.Region)
		case p.Tech.Unlimited:
		case back == nil:
			oneWay.add(p.Tech.At, p.Tech.Name+" in "+p.Region)
		case exceeds(p.Existing, back.Existing) && !p.Tech.Retirable:
			c.errorf("trade", placeOf(ExistingCapacity, *c.x.Row(ExistingCapacity, p.Key())),
				"%q has the capacity %v in %s, but %v the other way%s. A trade route needs the same both ways.",
				p.Tech.Name, p.Existing, p.Region, back.Existing, citing(c.x.Row(ExistingCapacity, back.Key()).At))
		case p.Life != back.Life && c.rules.WholePeriodCosts:
			unequal.add(p.Tech.At, p.Tech.Name)
		}
	}
	c.warnAll(oneWay, "Trade runs one way only through %s. If it should run both ways, add the same rows for the opposite route.")
	c.warnAll(unequal, "A trade route keeps the same capacity both ways, so it may be unusable where their lifetimes differ: %s. Give both ways one lifetime.")
	c.warnAll(toDemand, "Trade does not count towards a demand: %s. Trade a physical commodity, and meet the demand from it in the importing region.")
}

func (c *checker) servesDemand(p *Process) bool {
	return slices.ContainsFunc(p.Paths, func(path Path) bool { return c.x.Commodity(path.Output).Kind == EndUse })
}

// checkLinks checks that a driven technology runs whenever its driver does.
func (c *checker) checkLinks() {
	for _, link := range c.x.Rows(LinkedTechnology) {
		for _, p := range c.plants[Key{Region: link.Region, Tech: link.Tech}] {
			driven := c.twin(p, link.Region, link.Other)
			if driven == nil || slices.ContainsFunc(c.m.Periods, func(year int) bool { return p.Alive(year) != driven.Alive(year) }) {
				c.errorf("linked technologies", placeOf(LinkedTechnology, link),
					"%q drives %q, so they need the same vintages and lifetimes, and those of %d differ. Make them match.", link.Tech, link.Other, p.Vintage)
				break
			}
		}
	}
}

func (c *checker) checkSurvival() {
	// A curve may rise by this much, as in Temoa.
	const topic, wobble = "survival curves", 1e-4
	order, curves := grouped(c.x.Rows(Survival), func(r Row) Key { return Key{Region: r.Region, Tech: r.Tech, Vintage: r.Vintage} })
	for _, k := range order {
		curve := curves[k]
		slices.SortFunc(curve, func(a, b Row) int { return cmp.Compare(a.Period, b.Period) })
		first, last, end := curve[0], curve[len(curve)-1], float64(k.Vintage)+c.x.Life(k)
		if first.Period != k.Vintage || first.Value != 1 || float64(last.Period) != end || last.Value != 0 {
			c.errorf(topic, placeOf(Survival, first), "The survival curve of %q built in %d must run from 1 in that year to 0 in %v, when its life ends. Correct the curve or the lifetime.", k.Tech, k.Vintage, end)
		}
		for i, r := range curve[:len(curve)-1] {
			if r.Value < smallestNumber || curve[i+1].Value > r.Value+wobble {
				c.errorf(topic, placeOf(Survival, r), "The survival curve of %q built in %d reaches 0 too soon, or rises, after %d. It must fall to 0 at its last year only.", k.Tech, k.Vintage, r.Period)
				break
			}
		}
	}
}
