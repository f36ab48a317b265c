package model

import (
	"slices"

	"github.com/ballast-energy/ballast/notice"
)

// ban shuts the fleets out in the periods of s. A minimum in the model that the
// ban makes impossible gives way, since the ban is the later word.
func (ed *editor) ban(kind LimitKind, fleets []fleet, s scope, at notice.Place) {
	var standing, plantless, excused []string
	zeros := map[Table][]Row{}
	for _, f := range fleets {
		table := ActivityLimit
		switch {
		case kind == BanUse:
		case ed.plantless(f):
			plantless = append(plantless, f.tech.Name)
		default:
			table = NewCapacityLimit
			if slices.ContainsFunc(f.processes, func(p *Process) bool { return p.Existing > 0 && p.Alive(s.periods[0]) }) {
				standing = append(standing, f.tech.Name)
			}
		}
		key := Key{Region: f.region, Tech: ed.group([]string{f.tech.Name}, f.tech.Name), Bound: AtMost}
		for _, year := range s.periods {
			if slices.ContainsFunc(f.processes, func(p *Process) bool { return p.Vintage == year || table == ActivityLimit && p.Alive(year) }) {
				zeros[table] = append(zeros[table], Row{Key: limitKey(table, key, year), At: at})
			}
		}
		if ed.excuse(f, s, table) {
			excused = append(excused, f.tech.Name)
		}
	}
	for t, rows := range zeros {
		ed.put(t, rows...)
	}
	ed.explainBan(standing, plantless, excused, at)
}

func (ed *editor) explainBan(standing, plantless, excused []string, at notice.Place) {
	list := func(names []string) string { return someOf(slices.Compact(slices.Sorted(slices.Values(names)))) }
	if len(standing) > 0 {
		ed.notes.Notef(at, "Existing plants of %s run on until they retire. To close them too, ban their use.", list(standing))
	}
	if len(plantless) > 0 {
		ed.notes.Notef(at, "The use of %s is banned, as there are no plants to pay for and so no building to stop.", list(plantless))
	}
	if len(excused) > 0 {
		ed.notes.Warnf(at, "The model sets a minimum for %s that this ban makes impossible. The scenario drops that minimum.", list(excused))
	}
}

// plantless reports whether a fleet's capacity is absent or free, with none
// standing. A plan could then build any amount just before a ban on building.
func (ed *editor) plantless(f fleet) bool {
	if f.tech.Unlimited {
		return true
	}
	costs := func(r Row) bool {
		return r.Tech == f.tech.Name && r.Region == f.region && r.Value != 0 && !(f.processes[0].yearly && IsToken(r.Value))
	}
	return !slices.ContainsFunc(f.processes, func(p *Process) bool { return p.Past || p.Existing > 0 }) &&
		!slices.ContainsFunc(ed.original.Tables[InvestmentCost], costs) && !slices.ContainsFunc(ed.original.Tables[FixedCost], costs)
}

// excuse drops the fleet's own minimums that cannot be met once the banned
// table is zero in s, and reports whether there were any.
func (ed *editor) excuse(f fleet, s scope, banned Table) bool {
	dropped := 0
	drop := func(t Table, impossible func(Row) bool) {
		dropped += len(ed.drop(t, func(r Row) bool {
			return r.Tech == f.tech.Name && r.Bound != AtMost && r.Value > 0 && (s.region == "" || ed.sameRegions(r.Region, f.region)) && impossible(r)
		}))
	}
	if banned == ActivityLimit {
		drop(ActivityLimit, func(r Row) bool { return s.hasPeriod(r.Period) })
		ed.spread(ModeLimit, func(r Row) bool { return r.Tech == f.tech.Name && r.Bound == AtLeast })
		drop(ModeLimit, func(r Row) bool { return s.hasPeriod(r.Period) })
		return dropped > 0
	}
	own := func(r Row) bool { return ed.sameRegions(r.Region, f.region) }
	drop(NewCapacityLimit, func(r Row) bool { return s.hasPeriod(r.Vintage) })
	drop(CapacityLimit, func(r Row) bool { stock, more := f.left(s, r.Period); return own(r) && !more && stock < r.Value })
	drop(ActivityLimit, func(r Row) bool { stock, more := f.left(s, r.Period); return own(r) && !more && stock == 0 })
	return dropped > 0
}

// left gives a fleet's existing capacity in a period, and whether more can be built for it outside s.
func (f fleet) left(s scope, period int) (stock float64, more bool) {
	for _, p := range f.processes {
		if p.Alive(period) {
			stock += p.Existing
		}
		more = more || p.stands(period) && !p.Past && !s.hasPeriod(p.Vintage)
	}
	return stock, more
}
