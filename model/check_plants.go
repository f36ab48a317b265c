package model

import (
	"fmt"
	"slices"
)

// checkKinds finds flags that exclude each other, and data that the convention or the technology does not read.
func (c *checker) checkKinds() {
	var notSeasonal roll
	for _, t := range c.m.Technologies {
		for _, clash := range []struct {
			both  bool
			words string
		}{
			{t.Annual && t.Storage, "annual and storage"},
			{t.Annual && t.Baseload, "annual and baseload"},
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

	unread := []Table{SliceOrder, SeasonSequence, StorageLevel, ReserveDerate}
	if c.rules.SequencedStorage {
		unread = []Table{StorageStart}
	}
	for _, t := range unread {
		if len(c.m.Tables[t]) > 0 {
			c.found.Warnf(c.tablePlace(t), "%s does not use the table %q. Empty it, or change the convention.", c.m.Convention, t)
		}
	}
	c.checkIgnored(func(t *Technology) bool { return !t.Storage }, "is not storage", StorageDuration, StorageStart, StorageLevel)
	c.checkIgnored(func(t *Technology) bool { return t.Annual }, "is annual", RampUp, RampDown)
	c.checkIgnored(func(t *Technology) bool { return t.Unlimited }, "is unlimited",
		InvestmentCost, FixedCost, CapacityFactor, RampUp, RampDown, ConstructionInput, ConstructionEmission, RetirementOutput, RetirementEmission)
}

// checkIgnored warns of rows that mean nothing for a kind of technology.
func (c *checker) checkIgnored(ofKind func(*Technology) bool, kind string, tables ...Table) {
	for _, table := range tables {
		var ignored roll
		for _, r := range c.m.Tables[table] {
			if t := c.x.Technology(r.Tech); t != nil && r.Value != 0 && ofKind(t) {
				ignored.add(placeOf(table, r), r.Tech)
			}
		}
		c.warnAll(ignored, fmt.Sprintf("%q is not used for a technology that %s: %%s. Delete the rows, or change the technology.", table, kind))
	}
}

// twin finds the process of p's vintage in another region or technology, or returns nil.
func (c *checker) twin(p *Process, region, tech string) *Process {
	plants := c.plants[Key{Region: region, Tech: tech}]
	if i := slices.IndexFunc(plants, func(q *Process) bool { return q.Vintage == p.Vintage }); i >= 0 {
		return plants[i]
	}
	return nil
}

// checkPairs checks the processes that must move together: the two directions of a trade route, and linked technologies.
func (c *checker) checkPairs() {
	var oneWay roll
	for _, p := range c.x.Processes {
		from, to, trade := c.m.Trade(p.Region)
		if !trade {
			continue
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
		}
	}
	c.warnAll(oneWay, "Trade runs one way only through %s. If it should run both ways, add the same rows for the opposite route.")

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

// checkUnused finds declarations and rows that have no bearing on the plan.
func (c *checker) checkUnused() {
	techs, commodities := map[string]bool{}, map[string]bool{}
	for k := range c.plants {
		techs[k.Tech] = true
	}
	for _, rows := range c.m.Tables {
		for i := range rows {
			commodities[rows[i].Commodity], commodities[rows[i].Input], commodities[rows[i].Output] = true, true, true
		}
	}
	var idle, unnamed, stranded, pathless roll
	for _, t := range c.m.Technologies {
		if !techs[t.Name] {
			idle.add(t.At, t.Name)
		}
	}
	for _, com := range c.m.Commodities {
		if !commodities[com.Name] {
			unnamed.add(com.At, com.Name)
		}
	}
	for _, r := range c.x.Rows(ExistingCapacity) {
		p := Process{Vintage: r.Vintage, Life: c.x.Life(r.Key)}
		if r.Value > 0 && p.Alive(c.m.Periods[0]) && c.twin(&p, r.Region, r.Tech) == nil {
			stranded.add(placeOf(ExistingCapacity, r), fmt.Sprintf("%s of %d", r.Tech, r.Vintage))
		}
	}
	for _, t := range []Table{EmissionFactor, SliceEfficiency} {
		for _, r := range c.x.Rows(t) {
			if plants := c.plants[Key{Region: r.Region, Tech: r.Tech}]; r.Value != 0 && len(plants) > 0 && !anyHasPath(plants, r.Input, r.Output) {
				pathless.add(placeOf(t, r), fmt.Sprintf("%s from %s to %s", r.Tech, r.Input, r.Output))
			}
		}
	}
	c.warnAll(idle, "These technologies can run in no period, for want of an efficiency row or of living capacity: %s. Add those, or delete them.")
	c.warnAll(unnamed, "Nothing uses these commodities: %s. Use them, or delete them.")
	c.warnAll(stranded, "Existing capacity is ignored where its vintage has no efficiency row: %s. Add the row.")
	c.warnAll(pathless, "A row is ignored where no efficiency row has its input and output: %s. Correct the names.")
}

func anyHasPath(plants []*Process, input, output string) bool {
	return slices.ContainsFunc(plants, func(p *Process) bool {
		return slices.ContainsFunc(p.Paths, func(path Path) bool { return path.Input == input && path.Output == output })
	})
}
