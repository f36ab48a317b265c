package model

import (
	"maps"
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/notice"
)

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
	if d == InNewNames || d == InLabels || v[d].has[name] {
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
		case unknown && t == ReserveMargin && (strings.Contains(name, "+") || name == Global):
			c.errorf(topic, at, "A reserve margin over several regions, as for %q, belongs to a fork of Temoa. Give each region a row with its own margin instead.", name)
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
