package program

import (
	"slices"
	"strconv"

	"github.com/ballast-energy/ballast/model"
)

// defaultDuration is how many hours a full store lasts where no row says.
const defaultDuration = 4

// store is a storage unit while its rows are made.
type store struct {
	*builder
	u *unit
	// gain is charge × efficiency − output, by slice.
	gain []Sum
	// daily is what one unit of capacity holds, times the days in a year: a
	// slice stands for all the days of its season, and so does its level.
	daily float64
}

// addStorage adds a store's intake and levels, and in each slice
//
//	charge × efficiency + output ≤ output a year × share of the year × available capacity.
func (b *builder) addStorage(u *unit) {
	hours := b.index.Value(model.StorageDuration, model.Key{Region: u.site.region, Tech: u.site.name}, defaultDuration)
	s := store{b, u, make([]Sum, len(b.year.share)), u.toActivity * hours / hoursInDay}
	u.charges = make([][]int, len(u.paths))
	for path := range u.paths {
		for slice := range s.gain {
			col := b.column(u.index, u.label(Charge).with(strconv.Itoa(path+1)).at(slice))
			u.charges[path] = append(u.charges[path], col)
			s.gain[slice].add(col, u.efficiency(path, slice))
		}
	}
	for slice, output := range b.activity(u) {
		label, room, usable := u.label(CapacityRow).at(slice), u.toActivity*b.year.share[slice], 1.0
		if b.rules.SequencedStorage {
			usable = factor(u.capacityFactor, slice)
		}
		b.withinCapacity(u, label, s.gain[slice].minus(output, -1), room*usable)
		if usable > 1 {
			b.withinCapacity(u, label.with("in"), s.gain[slice], room)
			b.withinCapacity(u, label.with("out"), output, room)
		}
		s.gain[slice].Plus(output, -1)
	}
	switch {
	case !b.rules.SequencedStorage:
		s.throughYear()
	case u.tech.SeasonalStorage:
		s.acrossSeasons()
	default:
		s.inSequence()
	}
}

// volume is what one unit of capacity holds in a slice's season.
func (s store) volume(slice int) float64 { return s.daily * s.year.seasonShare[s.year.season(slice)] }

func (s store) levels(n int) []Sum {
	levels := make([]Sum, n)
	for slice := range levels {
		levels[slice] = single(s.column(s.u.index, s.u.label(Level).at(slice)))
	}
	return levels
}

// moves adds before + gain = after.
func (s store) moves(l Label, before, gain, after Sum) {
	sum := before.minus(after, 1)
	sum.Plus(gain, 1)
	s.row(l, sum, model.Exactly, 0)
}

// throughYear runs the level through the slices in order, from a start that
// every period shares back to it. A level is the one after its slice.
func (s store) throughYear() {
	u, p := s.u, s.u.plants[0]
	if p.start == None {
		p.start = s.column(u.index, p.label(StartLevel, 0))
		if r := s.index.Row(model.StorageStart, p.Key()); r != nil && !p.free {
			label := p.label(LimitRow, 0).from(model.StorageStart, r)
			s.row(label, single(p.start).minus(u.available, r.Value*s.volume(0)), model.Exactly, 0)
		}
	}
	before := single(p.start)
	levels := s.levels(len(s.gain) - 1)
	for slice, after := range levels {
		s.withinCapacity(u, u.label(VolumeRow).at(slice), after, s.volume(slice))
		s.moves(u.label(StorageRow).at(slice), before, s.gain[slice], after)
		before = after
	}
	s.moves(u.label(StorageRow).at(len(levels)), before, s.gain[len(levels)], single(p.start))
}

// inSequence passes the level from each slice to its next. A level is the one before its slice.
func (s store) inSequence() {
	u, levels := s.u, s.levels(len(s.gain))
	for slice, level := range levels {
		s.withinCapacity(u, u.label(VolumeRow).at(slice), level, s.volume(slice))
		s.moves(u.label(StorageRow).at(slice), level, s.gain[slice], levels[s.year.next[slice]])
	}
	for _, r := range s.levelLimits() {
		if slice := sliceNamed(s.m, r.Season, r.Time); slice != None {
			s.row(u.label(LimitRow).from(model.StorageLevel, &r), levels[slice].minus(u.available, r.Value*s.volume(slice)), r.Bound, 0)
		}
	}
}

// acrossSeasons holds, in each step of the year, what was carried into it plus
// its season's level scaled to the step's length. That sum passes from step to
// step, and stays within what the store holds.
func (s store) acrossSeasons() {
	u, steps, levels := s.u, s.year.steps, s.levels(len(s.gain))
	for slice, level := range levels {
		if slice != s.year.lastOf(s.year.season(slice)) {
			s.moves(u.label(StorageRow).at(slice), level, s.gain[slice], levels[s.year.next[slice]])
		}
	}
	carried, part := make([]Sum, len(steps)), make([]float64, len(steps))
	for i, st := range steps {
		carried[i] = single(s.column(u.index, u.label(Carried).with(st.name)))
		if share := s.year.seasonShare[st.season]; share > 0 {
			part[i] = st.share / share
		}
	}
	held := func(i, time int) Sum { return carried[i].minus(levels[steps[i].season*s.year.times+time], -part[i]) }
	for i, st := range steps {
		gain := s.gain[s.year.lastOf(st.season)].times(part[i])
		s.moves(u.label(StorageRow).with(st.name), held(i, s.year.times-1), gain, held((i+1)%len(steps), 0))
		for time := range s.year.times {
			s.withinCapacity(u, u.label(VolumeRow).with(st.name).at(time), held(i, time), s.daily/s.year.days)
		}
	}
	for _, r := range s.levelLimits() {
		i := slices.IndexFunc(steps, func(st step) bool { return st.name == r.Season })
		if time := sliceNamed(s.m, s.m.Seasons[0], r.Time); i != None && time != None {
			s.row(u.label(LimitRow).from(model.StorageLevel, &r), held(i, time).minus(u.available, r.Value*s.daily/s.year.days), r.Bound, 0)
		}
	}
}

func (s store) levelLimits() []model.Row {
	var rows []model.Row
	for _, r := range s.index.Rows(model.StorageLevel) {
		if (site{r.Region, r.Tech}) == s.u.site && !s.u.free {
			rows = append(rows, r)
		}
	}
	return rows
}
