package model

import (
	"maps"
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

// rivals lists the technologies that bring what the group makes into the system:
// not stores, lines or trade, which only pass it on. Where the group has an output
// to itself, such as renewable electricity, it is followed to where it meets others.
func (ed *editor) rivals(group []string, s scope) []string {
	pool := map[string]bool{}
	var processes []*Process
	for _, p := range ed.index.Processes {
		if _, _, trade := ed.m.Trade(p.Region); !trade && s.hasRegion(p.Region) && !p.Tech.Storage {
			processes = append(processes, p)
		}
	}
	each := func(visit func(tech string, paths []Path)) {
		for _, p := range processes {
			visit(p.Tech.Name, p.mainPaths())
		}
	}
	each(func(tech string, paths []Path) {
		for _, path := range paths {
			pool[path.Output] = pool[path.Output] || slices.Contains(group, tech)
		}
	})
	for {
		rivals, next := map[string]bool{}, map[string]bool{}
		each(func(tech string, paths []Path) {
			passesOn := slices.ContainsFunc(paths, func(path Path) bool { return pool[path.Input] })
			for _, path := range paths {
				if pool[path.Output] && !passesOn && !slices.Contains(group, tech) {
					rivals[tech] = true
				} else if pool[path.Input] && !pool[path.Output] {
					next[path.Output] = true
				}
			}
		})
		if len(rivals) > 0 || len(next) == 0 {
			return slices.Sorted(maps.Keys(rivals))
		}
		maps.Copy(pool, next)
	}
}
