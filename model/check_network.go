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
			if in.consumers = append(in.consumers, p.Tech.Name); !trade || out.kind != EndUse {
				out.suppliers = append(out.suppliers, supplier{p.Tech, in})
			}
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
	name := c.siteName
	place := func(at site) notice.Place { return c.x.Commodity(at.commodity).At }
	s.unmet.each(func(at site, years, gaps string) {
		c.errorf("demands", s.demandAt[at], "The demand for %s has no supply chain in %s: nothing that can run then makes %s. "+
			"Add an efficiency row for that year, or lengthen a lifetime.", name(at), years, gaps)
	})
	s.mixed.each(func(at site, years, techs string) {
		c.errorf("annual producers", place(at), "%s is made both by annual technologies and by others (%s) in %s, which %s does not allow. Make them all annual, or none.",
			name(at), techs, years, c.m.Convention)
	})
	c.reportFree(s)
	var unsupplied, unwanted roll
	s.unsupplied.each(func(at site, years, techs string) {
		unsupplied.add(place(at), fmt.Sprintf("%s in %s (for %s)", name(at), years, techs))
	})
	s.unwanted.each(func(at site, years, techs string) {
		unwanted.add(place(at), fmt.Sprintf("%s in %s (from %s)", name(at), years, techs))
	})
	c.warnAll(unsupplied, "Nothing makes these inputs, so they cannot be used: %s. Add a producer, or declare a source.")
	if c.rules.DeclaredBalance {
		c.warnAll(unwanted, "Nothing uses these outputs, so only a flexible technology can make them: %s. Add a consumer, or declare them as waste.")
	} else {
		c.noteAll(unwanted, "These outputs are thrown away, since nothing uses them: %s.")
	}
}

func (c *checker) siteName(at site) string {
	return fmt.Sprintf("%q%s", at.commodity, c.inRegion(at.region))
}

// reportFree tells the sources of a model from its leaks, as far as its data can.
func (c *checker) reportFree(s survey) {
	var misused, leaks, declared, undeclared roll
	s.free.each(func(at site, years, techs string) {
		com := c.x.Commodity(at.commodity)
		when, always := fmt.Sprintf("%s in %s (to %s)", c.siteName(at), years, techs), fmt.Sprintf("%s (to %s)", c.siteName(at), techs)
		switch {
		case com.Kind == EndUse || com.Kind == Pollutant:
			misused.add(com.At, when)
		case s.supplied[at]:
			leaks.add(com.At, when)
		case com.Kind == Source:
			declared.add(com.At, always)
		default:
			undeclared.add(com.At, always)
		}
	})
	c.warnAll(misused, "Energy comes from nowhere where a demand or an emission is used as an input: %s. Change the input, or the commodity's kind.")
	c.warnAll(leaks, "Energy comes from nowhere where a commodity lacks a producer or a consumer in its region, and so is free: %s. "+
		"Add one for those periods, or change the input.")
	c.noteAll(undeclared, "These inputs are free and unlimited, since nothing makes them; any that should be paid for is a leak: %s.")
	c.noteAll(declared, "Energy enters the system from these sources: %s.")
}
