package model

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/ballast-energy/ballast/notice"
)

// site is a commodity in a region.
type site struct{ region, commodity string }

// junction is what meets at a site in one period.
type junction struct {
	site
	kind      CommodityKind
	suppliers []supplier
	consumers []string
	// made and used leave out trade, and made leaves out the stores that do not count.
	made, used      bool
	annual, bySlice string // a local producer of each kind
}

// supplier feeds a junction from another, or from a retiring plant if from is nil.
type supplier struct {
	tech *Technology
	from *junction
}

// junctions lists the sites of one period in order.
func (c *checker) junctions(year int) (all []*junction, at map[site]*junction) {
	at = map[site]*junction{}
	find := func(region, commodity string) *junction {
		s := site{region, commodity}
		if at[s] == nil {
			at[s] = &junction{site: s, kind: c.x.Commodity(commodity).Kind}
			all = append(all, at[s])
		}
		return at[s]
	}
	for _, p := range c.x.Processes {
		if !p.Alive(year) {
			continue
		}
		from, to, trade := c.m.Trade(p.Region)
		for _, path := range p.Paths {
			in, out := find(from, path.Input), find(to, path.Output)
			in.consumers, out.suppliers = append(in.consumers, p.Tech.Name), append(out.suppliers, supplier{p.Tech, in})
			if trade {
				continue
			}
			in.used, out.made = true, out.made || !p.Tech.Storage || c.rules.StorageCountsAsProducer
			if p.Tech.Annual {
				out.annual = p.Tech.Name
			} else {
				out.bySlice = p.Tech.Name
			}
		}
	}
	for _, r := range c.x.Rows(ConstructionInput) {
		if r.Vintage == year {
			j := find(r.Region, r.Input)
			j.consumers, j.used = append(j.consumers, r.Tech), true
		}
	}
	for _, r := range c.x.Rows(RetirementOutput) {
		if r.Vintage <= year {
			j := find(r.Region, r.Output)
			j.suppliers = append(j.suppliers, supplier{tech: c.x.Technology(r.Tech)})
		}
	}
	return all, at
}

// balanced reports whether what leaves a junction must have entered it.
func (c *checker) balanced(j *junction) bool {
	if c.rules.DeclaredBalance {
		return j.kind != EndUse && (j.kind != Source || len(j.suppliers) > 0)
	}
	return j.kind != EndUse && j.made && j.used
}

// starved finds the junctions that nothing can reach, each with the junction at which its chain breaks.
func (c *checker) starved(all []*junction) map[*junction]*junction {
	breaks := map[*junction]*junction{}
	for more := true; more; {
		more = false
		for _, j := range all {
			if breaks[j] == nil && c.balanced(j) {
				if gap := brokenAt(j, breaks); gap != nil {
					breaks[j], more = gap, true
				}
			}
		}
	}
	return breaks
}

// brokenAt returns nil if some supplier of j may run.
func brokenAt(j *junction, breaks map[*junction]*junction) *junction {
	gap := j
	for _, s := range j.suppliers {
		if s.from == j && s.tech.Storage {
			continue
		}
		if gap = breaks[s.from]; gap == nil {
			return nil
		}
	}
	return gap
}

// episode is a finding about a site, with the periods and technologies that it concerns.
type episode struct {
	years []int
	techs []string
}

type episodes map[site]*episode

func (e episodes) add(s site, year int, techs ...string) {
	if e[s] == nil {
		e[s] = &episode{}
	}
	e[s].years = append(e[s].years, year)
	e[s].techs = append(e[s].techs, techs...)
}

// each visits the sites in order.
func (e episodes) each(visit func(s site, years, techs string)) {
	const mostTechs = 4
	for _, s := range slices.SortedFunc(maps.Keys(e), func(a, b site) int {
		return cmp.Or(cmp.Compare(a.commodity, b.commodity), cmp.Compare(a.region, b.region))
	}) {
		slices.Sort(e[s].techs)
		visit(s, yearList(e[s].years), firstFew(slices.Compact(e[s].techs), mostTechs))
	}
}

// survey is what the periods' networks show.
type survey struct {
	free, unsupplied, unwanted, mixed, unmet episodes
	supplied                                 map[site]bool
	demandAt                                 map[site]notice.Place
}

// checkNetwork follows each commodity from its producers to its consumers.
func (c *checker) checkNetwork() {
	s := survey{episodes{}, episodes{}, episodes{}, episodes{}, episodes{}, map[site]bool{}, map[site]notice.Place{}}
	demands := map[int][]Row{}
	for _, r := range c.x.Rows(Demand) {
		demands[r.Period] = append(demands[r.Period], r)
	}
	for _, year := range c.m.Periods {
		all, at := c.junctions(year)
		for _, j := range all {
			c.surveyJunction(&s, j, year)
		}
		breaks := c.starved(all)
		for _, r := range demands[year] {
			where := site{r.Region, r.Commodity}
			gap := cmp.Or(at[where], &junction{site: where})
			if gap = brokenAt(gap, breaks); gap != nil && r.Value > 0 {
				s.unmet.add(where, year, gap.commodity)
				s.demandAt[where] = cmp.Or(s.demandAt[where], placeOf(Demand, r))
			}
		}
	}
	if len(demands) == 0 {
		c.found.Warnf(c.tablePlace(Demand), "The model has no demand, so its cheapest plan may be to do nothing. Add demands.")
	}
	c.reportNetwork(s)
}

func (c *checker) surveyJunction(s *survey, j *junction, year int) {
	var makers []string
	for _, from := range j.suppliers {
		if from.from != j && from.from != nil {
			makers, s.supplied[j.site] = append(makers, from.tech.Name), true
		}
	}
	switch balanced := c.balanced(j); {
	case !balanced && len(j.consumers) > 0:
		s.free.add(j.site, year, j.consumers...)
	case len(j.suppliers) == 0:
		s.unsupplied.add(j.site, year, j.consumers...)
	case len(j.consumers) == 0 && len(makers) > 0 && j.kind != EndUse && j.kind != Waste:
		s.unwanted.add(j.site, year, makers...)
	case balanced && !c.rules.DeclaredBalance && j.annual != "" && j.bySlice != "":
		s.mixed.add(j.site, year, j.annual, j.bySlice)
	}
}

func (c *checker) reportNetwork(s survey) {
	name := func(at site) string { return fmt.Sprintf("%q%s", at.commodity, c.inRegion(at.region)) }
	place := func(at site) notice.Place { return c.x.Commodity(at.commodity).At }
	s.unmet.each(func(at site, years, gaps string) {
		c.errorf("demands", s.demandAt[at], "The demand for %s has no supply chain in %s: nothing that can run then makes %s. "+
			"Add an efficiency row for that year, or lengthen a lifetime.", name(at), years, gaps)
	})
	s.mixed.each(func(at site, years, techs string) {
		c.errorf("annual producers", place(at), "%s is made both by annual technologies and by others (%s) in %s, which %s does not allow. Make them all annual, or none.",
			name(at), techs, years, c.m.Convention)
	})
	var sources, dumped []string
	s.free.each(func(at site, years, techs string) {
		const topic, remedy = "energy from nowhere", "Give it a producer in those periods, or change that input."
		switch kind := c.x.Commodity(at.commodity).Kind; {
		case kind == EndUse || kind == Pollutant:
			c.warnf(topic, place(at), "Energy comes from nowhere: %s is declared as %s, yet is a free input to %s in %s. Change that input, or the commodity's kind.", name(at), kind, techs, years)
		case s.supplied[at]:
			c.warnf(topic, place(at), "Energy comes from nowhere: %s is free to %s in %s, when it has no producer and consumer in the region. "+remedy, name(at), techs, years)
		default:
			sources = append(sources, fmt.Sprintf("%s%s (to %s)", at.commodity, c.inRegion(at.region), techs))
		}
	})
	s.unsupplied.each(func(at site, years, techs string) {
		c.warnf("inputs that nothing makes", place(at), "Nothing makes %s in %s, so %s cannot use it. Add a producer, or declare it as a source.", name(at), years, techs)
	})
	s.unwanted.each(func(at site, years, techs string) {
		if c.rules.DeclaredBalance {
			c.warnf("outputs that nothing uses", place(at), "Nothing uses %s in %s, so %s cannot make it unless flexible. Add a consumer, or declare it as waste.", name(at), years, techs)
		} else {
			dumped = append(dumped, at.commodity+c.inRegion(at.region))
		}
	})
	const mostListed = 100
	if len(sources) > 0 {
		c.found.Notef(notice.Place{}, "These sources are free and unlimited, since nothing makes them; any that should be paid for is a leak: %s.", firstFew(sources, mostListed))
	}
	if len(dumped) > 0 {
		c.found.Notef(notice.Place{}, "These outputs are thrown away in periods when nothing uses them: %s.", firstFew(dumped, mostListed))
	}
}
