package model

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/internal/text/prose"
	"github.com/ballast-energy/ballast/notice"
)

// LimitKind says what a TechnologyLimit restricts.
type LimitKind string

// The kinds of limit. A ban ignores Amount.
const (
	// BanBuilding allows no new plants; those that stand run on. A technology
	// with no plants to pay for, such as a fuel import, may not be used.
	BanBuilding LimitKind = "ban building"
	// BanUse allows no output, even from plants that stand.
	BanUse LimitKind = "ban use"
	// LimitCapacity bounds the capacity available, old plants included.
	LimitCapacity LimitKind = "limit capacity"
	// LimitBuilding bounds the capacity built in each period.
	LimitBuilding LimitKind = "limit building"
	// LimitOutput bounds yearly output.
	LimitOutput LimitKind = "limit output"
)

// TechnologyLimit bans or limits technologies. An Amount bounds the sum over
// all that match, and over all regions unless one is named, in each period.
// The model's own upper limits still hold.
type TechnologyLimit struct {
	Technology string    `json:"technology"`
	Region     string    `json:"region,omitempty"`
	Kind       LimitKind `json:"kind"`
	Amount     float64   `json:"amount,omitempty"`
	From       int       `json:"from,omitempty"`
	To         int       `json:"to,omitempty"`
}

// String describes the limit in a phrase.
func (l TechnologyLimit) String() string {
	text := "Limit on " + l.Technology
	switch amount := editNumber(l.Amount); l.Kind {
	case BanBuilding:
		text = "No new " + l.Technology
	case BanUse:
		text = "No use of " + l.Technology
	case LimitCapacity:
		text = fmt.Sprintf("Capacity of %s at most %s", l.Technology, amount)
	case LimitBuilding:
		text = fmt.Sprintf("New capacity of %s at most %s a period", l.Technology, amount)
	case LimitOutput:
		text = fmt.Sprintf("Output of %s at most %s a year", l.Technology, amount)
	}
	return text + scopeText(l.Region, l.From, l.To)
}

// fleet is one technology's processes in one region.
type fleet struct {
	region    string
	tech      *Technology
	processes []*Process
}

func (ed *editor) limit(l TechnologyLimit, at notice.Place) {
	fleets, s := ed.fleetsOf(l.Technology, l.Region, l.From, l.To, at)
	if len(fleets) == 0 {
		return
	}
	switch l.Kind {
	case BanBuilding, BanUse:
		ed.ban(l.Kind, fleets, s, at)
	case LimitCapacity:
		ed.limitSum(CapacityLimit, l, fleets, s, at)
	case LimitBuilding:
		ed.limitSum(NewCapacityLimit, l, fleets, s, at)
	case LimitOutput:
		ed.limitSum(ActivityLimit, l, fleets, s, at)
	default:
		ed.notes.Errorf(at, "%q is no kind of limit. Choose %s.", l.Kind, prose.Choices(BanBuilding, BanUse, LimitCapacity, LimitBuilding, LimitOutput))
	}
}

func (ed *editor) fleets(names []string, s scope) []fleet {
	if ed.index == nil {
		ed.index = ed.original.Index()
	}
	var fleets []fleet
	for _, p := range ed.index.Processes {
		if !s.hasRegion(p.Region) || !slices.Contains(names, p.Tech.Name) {
			continue
		}
		if n := len(fleets); n == 0 || fleets[n-1].region != p.Region || fleets[n-1].tech != p.Tech {
			fleets = append(fleets, fleet{region: p.Region, tech: p.Tech})
		}
		last := &fleets[len(fleets)-1]
		last.processes = append(last.processes, p)
	}
	return fleets
}

// limitSum bounds the fleets' total in each period of s.
func (ed *editor) limitSum(t Table, l TechnologyLimit, fleets []fleet, s scope, at notice.Place) {
	if !isAmount(l.Amount) {
		ed.notes.Errorf(at, "%s cannot be a limit. Give 0 or more, in the model's own unit.", editNumber(l.Amount))
		return
	}
	var regions, techs []string
	for _, f := range fleets {
		if t == ActivityLimit || !f.tech.Unlimited {
			regions, techs = append(regions, f.region), append(techs, f.tech.Name)
		}
	}
	if len(techs) == 0 {
		ed.notes.Errorf(at, "%s has no capacity to limit. Limit its output instead.", l.Technology)
		return
	}
	slices.Sort(techs)
	key := Key{Region: strings.Join(slices.Compact(regions), "+"), Tech: ed.group(slices.Compact(techs), l.Technology), Bound: AtMost}
	rows := make([]Row, len(s.periods))
	for i, p := range s.periods {
		rows[i] = Row{Key: limitKey(t, key, p), Value: l.Amount, At: at}
		if own := slices.IndexFunc(ed.m.Tables[t], func(r Row) bool { return r.Key == rows[i].Key && r.Value < l.Amount }); own >= 0 {
			rows[i] = ed.m.Tables[t][own]
			ed.notes.Warnf(at, "In %d a tighter limit of %s on %s already holds, and stays. A scenario cannot loosen it; change it in the model.", p, editNumber(rows[i].Value), l.Technology)
		}
	}
	ed.put(t, rows...)
}

// group returns a name that stands for the technologies in a limit table.
func (ed *editor) group(techs []string, pattern string) string {
	taken := func(name string) bool {
		return slices.ContainsFunc(ed.m.Tables[GroupMember], func(r Row) bool { return r.Other == name })
	}
	if len(techs) == 1 && !taken(techs[0]) {
		return techs[0]
	}
	name := pattern
	for n := 2; taken(name) || ed.index.Technology(name) != nil; n++ {
		name = fmt.Sprintf("%s (%d)", pattern, n)
	}
	for _, t := range techs {
		ed.m.Add(GroupMember, Row{Key: Key{Other: name, Tech: t}, Value: 1})
	}
	return name
}

// limitKey puts the year where table t keeps it.
func limitKey(t Table, k Key, year int) Key {
	if t == NewCapacityLimit {
		k.Vintage = year
	} else {
		k.Period = year
	}
	return k
}
