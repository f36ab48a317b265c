package model

import (
	"slices"

	"github.com/ballast-energy/ballast/notice"
)

// MinimumShare asks that some technologies make at least a share of the yearly
// output of a wider group, as a renewable target does. Shares are fractions.
type MinimumShare struct {
	// Technology and Of may each list several names or patterns, with commas between
	// them. With no Of, the wider group is everything that makes what they make.
	Technology string  `json:"technology"`
	Of         string  `json:"of,omitempty"`
	Region     string  `json:"region,omitempty"`
	Points     []Point `json:"points"`
}

// String describes the target in a phrase.
func (s MinimumShare) String() string {
	text := "Share of " + s.Technology
	if s.Of != "" {
		text += " among " + s.Of
	}
	return text + scopeText(s.Region, 0, 0) + ": at least " + pathText(s.Points, 100, "%")
}

func (ed *editor) minimumShare(share MinimumShare, at notice.Place) {
	part := ed.technologyList(share.Technology, at)
	s, values, ok := ed.path(share.Points, share.Region, "share", fraction, at)
	if !ok || len(part) == 0 {
		return
	}
	if len(ed.fleets(part, s)) == 0 {
		ed.notes.Errorf(at, "%s can neither be built nor run%s, so it can have no share. Name other technologies.", share.Technology, scopeText(share.Region, 0, 0))
		return
	}
	var others []string
	if share.Of == "" {
		others = ed.rivals(part, s)
	} else if others = ed.technologyList(share.Of, at); len(others) == 0 {
		return
	}
	if others = slices.DeleteFunc(others, func(name string) bool { return slices.Contains(part, name) }); len(others) == 0 {
		ed.notes.Warnf(at, "This changes nothing: %s has no rival in what it makes. Name the technologies that it should be a share of.", share.Technology)
		return
	}
	if share.Of == "" {
		ed.notes.Notef(at, "The share is of the output of %s together with that of %s.", share.Technology, someOf(others))
	}
	key := Key{Region: s.regionSet(), Tech: ed.group(part, share.Technology), Bound: AtLeast}
	key.Other = ed.group(slices.Concat(part, others), share.Technology+" and rivals")
	rows := make([]Row, len(values))
	for i, value := range values {
		key.Period = s.periods[i]
		rows[i] = Row{Key: key, Value: value, At: at}
	}
	ed.put(ActivityShare, rows...)
}

// mainPaths leaves out an OSeMOSYS technology's by-products.
func (p *Process) mainPaths() []Path {
	return slices.DeleteFunc(slices.Clone(p.Paths), func(path Path) bool {
		return p.yearly && !slices.ContainsFunc(p.Modes, func(m Mode) bool { return m.Legs[0].Output == path.Output })
	})
}

// way is a path through a technology, in any region or vintage.
type way struct {
	tech, input, output string
	// conduit is set if it only carries or blends: with no plant to pay for, and little loss.
	conduit bool
}

// ways lists those of a scope, but for stores and trade.
func (ed *editor) ways(s scope) (all []way) {
	const leastEfficiency, mostEfficiency = 0.8, 1.0001
	changes := map[string]bool{}
	for _, p := range ed.index.Processes {
		if _, _, trade := ed.m.Trade(p.Region); trade || !s.hasRegion(p.Region) || p.Tech.Storage {
			continue
		}
		for _, path := range p.mainPaths() {
			all = append(all, way{tech: p.Tech.Name, input: path.Input, output: path.Output})
			changes[p.Tech.Name] = changes[p.Tech.Name] || p.Existing > 0 || ed.index.Value(InvestmentCost, p.Key(), 0) != 0 ||
				path.Efficiency < leastEfficiency || path.Efficiency > mostEfficiency
		}
	}
	made, seen := map[string]bool{}, map[way]bool{}
	all = slices.DeleteFunc(all, func(w way) bool {
		repeat := seen[w]
		made[w.output], seen[w] = true, true
		return repeat
	})
	for i, w := range all {
		all[i].conduit = !changes[w.tech] && made[w.input]
	}
	return all
}

// rivals lists the technologies that bring what the group makes into the system: not
// stores, lines or trade, which only pass it on. A commodity that conduits alone draw
// on is one with what they make of it, as renewable electricity is with the rest.
func (ed *editor) rivals(group []string, s scope) (rivals []string) {
	ways, pool, drawn := ed.ways(s), map[string]bool{}, map[string]bool{}
	for _, w := range ways {
		pool[w.output] = pool[w.output] || slices.Contains(group, w.tech)
		drawn[w.input] = drawn[w.input] || !w.conduit || slices.Contains(group, w.tech)
	}
	for grew := true; grew; {
		grew = false
		for _, w := range ways {
			if !drawn[w.input] && pool[w.input] != pool[w.output] {
				pool[w.input], pool[w.output], grew = true, true, true
			}
		}
	}
	for _, w := range ways {
		if pool[w.output] && !slices.ContainsFunc(ways, func(other way) bool { return other.tech == w.tech && pool[other.input] }) {
			rivals = append(rivals, w.tech)
		}
	}
	slices.Sort(rivals)
	return slices.Compact(rivals)
}
