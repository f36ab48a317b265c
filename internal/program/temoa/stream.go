package temoa

import (
	"slices"
	"strconv"

	"github.com/ballast-energy/ballast/internal/program"
	"github.com/ballast-energy/ballast/model"
)

// stream is a column's flow along one path: a value x gives x × amount, spread by a shape.
type stream struct {
	col, path int
	amount    float64
	*shape
}

// block is a part of the year in which a unit's activity is one level times a shape.
type block struct {
	*shape
	level program.Sum
}

// yearly is Σ weight × flow over the year. The weight is asked for slice None unless efficiency varies by slice.
func (u *unit) yearly(weight func(path, slice int) float64) program.Sum {
	var sum program.Sum
	for _, s := range u.streams {
		if u.sliceEfficiency[s.path] == nil {
			sum.Add(s.col, s.amount*s.total*weight(s.path, program.None))
			continue
		}
		for i, slice := range s.slices {
			sum.Add(s.col, s.amount*s.weights[i]*weight(s.path, slice))
		}
	}
	return sum
}

// spread adds weight × flow to the sum of each slice.
func (u *unit) spread(sums []program.Sum, weight func(path, slice int) float64) {
	for _, s := range u.streams {
		for i, slice := range s.slices {
			sums[slice].Add(s.col, s.amount*s.weights[i]*weight(s.path, slice))
		}
	}
}

// everyPath weighs all flows alike, which gives activity.
func everyPath(_, _ int) float64 { return 1 }

// only weighs the flows that make one commodity.
func (u *unit) only(output string) func(path, slice int) float64 {
	return func(path, _ int) float64 {
		if u.paths[path].Output == output {
			return 1
		}
		return 0
	}
}

// activity is the unit's output in each slice.
func (b *builder) activity(u *unit) []program.Sum {
	sums := make([]program.Sum, len(b.year.share))
	for _, bl := range u.blocks {
		for i, slice := range bl.slices {
			sums[slice].Plus(bl.level, bl.weights[i])
		}
	}
	return sums
}

// addMix adds a column that runs a mix in a shape.
func (b *builder) addMix(u *unit, l program.Label, mix []float64, s *shape) int {
	col := b.AddColumn(u.index, l)
	for path, amount := range mix {
		if amount != 0 {
			u.streams = append(u.streams, stream{col, path, amount, s})
		}
	}
	return col
}

func (u *unit) mixLabel(i int) program.Label {
	if len(u.mixes) == 1 {
		return u.label(program.Output)
	}
	return u.label(program.Output).With("m" + strconv.Itoa(i+1))
}

// addStreams adds a unit's flows with as few columns as its rules of timing allow.
func (b *builder) addStreams(u *unit) {
	u.scales = map[string]program.Sum{}
	oneOutput := !slices.ContainsFunc(u.paths, func(p model.Path) bool { return p.Output != u.paths[0].Output })
	switch sink := u.sink(0); {
	case len(u.mixes) == 0:
		return
	case isAnnual(u.tech):
		b.addAnnualStreams(u)
		return
	case u.tech.Baseload && !u.tech.Storage:
		for _, season := range b.year.seasons {
			b.addBlock(u, season, oneOutput)
		}
	case oneOutput && sink.profile != nil && !u.trades() && !u.tech.Storage:
		b.addBlock(u, sink.profile, true)
		u.scales[sink.name] = u.blocks[0].level
	default:
		b.addSlicedStreams(u)
	}
	b.addProfileRows(u)
}

func (b *builder) addSlicedStreams(u *unit) {
	for _, s := range b.year.each {
		u.blocks = append(u.blocks, block{shape: s})
	}
	ignoresTime := b.ignoresTime(u)
	for i, mix := range u.mixes {
		label := u.mixLabel(i)
		if ignoresTime && u.runsWhenever(mix) {
			b.addMix(u, label, mix, b.year.whenever)
			continue
		}
		for slice, s := range b.year.each {
			u.blocks[slice].level.Add(b.addMix(u, label.InSlice(slice), mix, s), 1)
		}
	}
}

// addBlock adds flows whose sum follows a shape. Each mix follows it too if
// nothing is gained by changing the mix from slice to slice. Otherwise one
// column carries what the mixes have in common, and in each slice
//
//	Σ the mixes' rests = what is left × weight × that column.
func (b *builder) addBlock(u *unit, s *shape, oneOutput bool) {
	first := program.None
	if len(s.slices) > 0 {
		first = s.slices[0]
	}
	bl := block{shape: s}
	if len(u.mixes) == 1 || len(s.slices) == 1 || b.mixIsSteady(u, oneOutput) {
		for i, mix := range u.mixes {
			bl.level.Add(b.addMix(u, u.mixLabel(i).InSlice(first), mix, s), 1)
		}
		u.blocks = append(u.blocks, bl)
		return
	}
	common, rests, left := commonPart(u.mixes)
	bl.level = program.Single(b.addMix(u, u.label(program.Scale).InSlice(first), common, s))
	for j, slice := range s.slices {
		sum := bl.level.Times(-left * s.weights[j])
		for i, rest := range rests {
			sum.Add(b.addMix(u, u.mixLabel(i).InSlice(slice), rest, b.year.each[slice]), 1)
		}
		b.AddRow(u.label(program.ProfileRow).InSlice(slice), sum, model.Exactly, 0)
	}
	u.blocks = append(u.blocks, bl)
}

// mixIsSteady reports whether running the average mix in every slice changes no row.
func (b *builder) mixIsSteady(u *unit, oneOutput bool) bool {
	for k := range u.paths {
		if !u.source(k).anyTime() || !oneOutput && !u.sink(k).madeAnyTime() {
			return false
		}
	}
	return !u.efficiencyVaries() && !u.trades() && !b.lists(model.LinkedTechnology, u.site)
}

// addAnnualStreams adds one column a mix. Its flows follow the slices' shares or, under
// yearly demand, the profile of the demand that they serve.
func (b *builder) addAnnualStreams(u *unit) {
	var level program.Sum
	for i, mix := range u.mixes {
		level.Add(b.addMix(u, u.mixLabel(i), mix, nil), 1)
	}
	alike := true
	for i := range u.streams {
		s := &u.streams[i]
		s.shape = b.year.even.asYearly()
		if sink := u.sink(s.path); b.rules.Demand == model.YearlyDemand && sink.kind == model.EndUse && !u.trades() {
			s.shape = b.profileOf(sink.site, u.year).asYearly()
		}
		alike = alike && s.sameWeights(u.streams[0].shape)
	}
	if alike {
		u.blocks = []block{{u.streams[0].shape, level}}
		return
	}
	sums := make([]program.Sum, len(b.year.share))
	u.spread(sums, everyPath)
	for slice, sum := range sums {
		u.blocks = append(u.blocks, block{b.year.each[slice], sum})
	}
}
