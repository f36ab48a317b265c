package model

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ballast-energy/ballast/notice"
)

// checkUnread finds the tables and settings that the convention, or the settings in force, do not read.
func (c *checker) checkUnread() {
	o := c.m.Options
	unread := []Table{StorageStart}
	if !c.rules.SequencedStorage {
		unread = []Table{
			SliceOrder, SeasonSequence, StorageLevel, ReserveDerate,
			CapacityDecline, NewCapacityGrowth, NewCapacityDecline, BuildAcceleration, BuildDeceleration,
		}
	}
	for _, t := range unread {
		if len(c.m.Tables[t]) > 0 {
			c.found.Warnf(c.tablePlace(t), "%s does not use the table %q. Empty it, or change the convention.", c.m.Convention, t)
		}
	}
	if !c.rules.SequencedStorage {
		if cmp.Or(o.Sequencing, SeasonalTimeslices) != SeasonalTimeslices || o.ReserveMethod == DynamicReserve || cmp.Or(o.DaysPerPeriod, 365) != 365 {
			c.found.Warnf(notice.Place{}, "%s has no choice of time sequencing, days per period or reserve rule, so those settings are not used.", c.m.Convention)
		}
		return
	}
	if len(c.m.Tables[SliceOrder]) > 0 && o.Sequencing != ManualSequencing {
		c.found.Warnf(c.tablePlace(SliceOrder), "The order of slices given here is used only under manual time sequencing. Choose that, or empty the table.")
	}
	if len(c.m.Tables[ReserveDerate]) > 0 && o.ReserveMethod != DynamicReserve {
		c.found.Notef(c.tablePlace(ReserveDerate), "Reserve derating is used only under the dynamic reserve rule, and the static one is in force.")
	}
}

// checkIgnored warns of rows that mean nothing for their kind of technology.
func (c *checker) checkIgnored() {
	sliced := map[string]bool{} // annual technologies whose capacity is counted by slice
	for _, p := range c.x.Processes {
		if p.Tech.Annual && c.rules.Demand == YearlyDemand && c.servesDemand(p) {
			sliced[p.Tech.Name] = true
		}
	}
	for _, kind := range []struct {
		words  string
		is     func(*Technology) bool
		tables []Table
	}{
		{"is not storage", func(t *Technology) bool { return !t.Storage }, []Table{StorageDuration, StorageStart, StorageLevel}},
		{"is not part of the reserve", func(t *Technology) bool { return !t.Reserve }, []Table{CapacityCredit, ReserveDerate}},
		{"is annual", func(t *Technology) bool { return t.Annual }, []Table{RampUp, RampDown, SliceEfficiency}},
		{"is annual", func(t *Technology) bool { return t.Annual && !sliced[t.Name] }, []Table{CapacityFactor}},
		{"is storage", func(t *Technology) bool { return t.Storage && !c.rules.SequencedStorage }, []Table{CapacityFactor}},
		{"is unlimited", func(t *Technology) bool { return t.Unlimited }, []Table{
			InvestmentCost, FixedCost, CapacityFactor, RampUp, RampDown, ConstructionInput, ConstructionEmission, RetirementOutput, RetirementEmission,
			CapacityShare, NewCapacityShare, YearlyFactorLimit, SeasonalFactorLimit,
			CapacityGrowth, CapacityDecline, NewCapacityGrowth, NewCapacityDecline, BuildAcceleration, BuildDeceleration,
		}},
	} {
		for _, table := range kind.tables {
			neutral := 0.0
			if table == CapacityFactor || table == SliceEfficiency {
				neutral = 1
			}
			var ignored roll
			for _, r := range c.m.Tables[table] {
				if t := c.x.Technology(r.Tech); t != nil && r.Value != neutral && kind.is(t) {
					ignored.add(placeOf(table, r), r.Tech)
				}
			}
			c.warnAll(ignored, fmt.Sprintf("%q is not used for a technology that %s: %%s. Delete the rows, or change the technology.", table, kind.words))
		}
	}
}

// checkIdlePolicies finds limits that do not count what they seem to.
func (c *checker) checkIdlePolicies() {
	emitted := map[string]bool{}
	for _, t := range []Table{EmissionFactor, ConstructionEmission, RetirementEmission} {
		for _, r := range c.m.Tables[t] {
			emitted[r.Commodity] = emitted[r.Commodity] || r.Value != 0
		}
	}
	var clean, uncounted, doubled roll
	for _, r := range c.m.Tables[EmissionFactor] {
		if c.rules.UnusedOutputEmits && r.Value < 0 && c.x.Technology(r.Tech).Flexible {
			doubled.add(placeOf(EmissionFactor, r), r.Tech)
		}
	}
	for _, r := range c.m.Tables[EmissionLimit] {
		if !emitted[r.Commodity] {
			clean.add(placeOf(EmissionLimit, r), r.Commodity)
		}
	}
	for _, r := range c.m.Tables[PortfolioStandard] {
		for _, p := range c.covered(r.Key) {
			if !p.Tech.Reserve {
				uncounted.add(placeOf(PortfolioStandard, r), p.Tech.Name)
			}
		}
	}
	c.warnAll(doubled, "Under "+string(c.m.Convention)+" a flexible technology's surplus counts as capture a second time: %s. "+
		"Where nothing uses its output, Temoa lets it capture without running, and Ballast does not. Make it an ordinary technology.")
	c.warnAll(clean, "Nothing emits %s, so a limit on it does nothing. Add emission factors, or delete the limit.")
	c.warnAll(uncounted, "A portfolio standard counts only technologies that are part of the reserve, and these are not: %s. Add them to the reserve.")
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
