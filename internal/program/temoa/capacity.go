package temoa

import (
	"slices"
	"strconv"

	"github.com/ballast-energy/ballast/internal/program"
	"github.com/ballast-energy/ballast/model"
)

// fullLoad is what one unit of available capacity can make in a slice.
func (b *builder) fullLoad(u *unit, slice int) float64 {
	return factor(u.capacityFactor, slice) * u.toActivity * b.year.share[slice]
}

// addCapacityRows adds, in each slice,
//
//	activity ≤ capacity factor × output a year × share of the year × available capacity.
//
// Of the slices of a block only the tightest needs its row. An annual unit has
// one row with no capacity factor, unless it follows a demand's profile.
func (b *builder) addCapacityRows(u *unit) {
	if u.tech.Unlimited {
		return
	}
	if isAnnual(u.tech) && !b.followsDemand(u) {
		b.withinCapacity(u, u.label(program.CapacityRow), u.yearly(everyPath), u.toActivity)
		return
	}
	for _, bl := range u.blocks {
		tightest, room := program.None, 0.0
		for i, slice := range bl.slices {
			if r := b.fullLoad(u, slice) / bl.weights[i]; tightest == program.None || r < room {
				tightest, room = slice, r
			}
		}
		if tightest != program.None {
			b.withinCapacity(u, u.label(program.CapacityRow).InSlice(tightest), bl.level, room)
		}
	}
	if u.tech.Curtailable && !u.free {
		b.addCurtailment(u)
	}
}

// withinCapacity adds use ≤ room × available capacity, which free capacity meets unless there is no room.
func (b *builder) withinCapacity(u *unit, l program.Label, use program.Sum, room float64) {
	if (!u.free || room <= 0) && !u.tech.Unlimited && len(use.Terms) > 0 {
		b.AddRow(l, use.Minus(u.available, room), model.AtMost, 0)
	}
}

// followsDemand reports whether an annual technology's capacity is counted slice by slice.
func (b *builder) followsDemand(u *unit) bool {
	if b.rules.Demand != model.YearlyDemand {
		return false
	}
	if b.serveDemand == nil {
		b.serveDemand = map[string]bool{}
		for _, r := range b.index.Rows(model.Efficiency) {
			if c := b.index.Commodity(r.Output); c != nil && c.Kind == model.EndUse {
				b.serveDemand[r.Tech] = true
			}
		}
	}
	return b.serveDemand[u.tech.Name]
}

// addCurtailment accounts for the capacity rows' slack. It needs columns only
// where it emits, and then Σ over the paths of curtailed = possible − activity.
func (b *builder) addCurtailment(u *unit) {
	var unused program.Sum
	possible := 0.0
	for slice := range b.year.share {
		possible += b.fullLoad(u, slice)
	}
	unused.Plus(u.available, possible)
	unused.Plus(u.yearly(everyPath), -1)
	b.Curtailments = append(b.Curtailments, u.account(unused))
	if !slices.ContainsFunc(u.plants, b.curtailmentEmits) {
		return
	}
	sum := unused.Times(-1)
	for path := range u.paths {
		col := b.AddColumn(u.index, u.label(program.Unused).With("curtailed "+strconv.Itoa(path+1)))
		sum.Add(col, 1)
		b.addUnusedEmissions(u, path, program.Single(col))
	}
	b.AddRow(u.label(program.UnusedRow), sum, model.Exactly, 0)
}
