package temoa

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/internal/files/limits"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/notice"
)

const hoursADay = 24

// time reads the years and the slices. It returns an error only for a model too large to go on with.
func (r *reader) time() error {
	r.years()
	seasons := r.inSequence(r.generation.pick("time_season", "TimeSeason"), "season", "segment_fraction")
	times := r.inSequence(r.generation.pick("time_of_day", "TimeOfDay"), "tod", "hours")
	at := notice.Place{File: r.db.file}
	if err := cmp.Or(limits.Periods.Check(at, int64(len(r.m.Periods))), limits.Slices.Check(at, int64(len(seasons))*int64(len(times)))); err != nil {
		return err
	}
	for _, c := range seasons {
		r.m.Seasons = append(r.m.Seasons, c.name(0))
	}
	for _, c := range times {
		r.m.Times = append(r.m.Times, model.TimeOfDay{Name: c.name(0)})
	}
	switch {
	case r.generation < gen4:
		r.require(r.generation.pick("time_season", "TimeSeason"), len(seasons) > 0)
		r.require(r.generation.pick("time_of_day", "TimeOfDay"), len(times) > 0)
		r.add(source{r.generation.pick("SegFrac", "TimeSegmentFraction"), model.SliceShare, "season tod segfrac", ""})
	case len(seasons) > 0 && !seasons[0].has(2):
		r.sharesBySlice()
	default:
		r.sharesBySeason(seasons, times)
	}
	if r.generation == gen4 {
		r.seasonSequence()
	}
	return nil
}

func (r *reader) years() {
	name := r.generation.pick("time_periods", "TimePeriod")
	var past, future []int
	for c := range r.records(name, "period flag") {
		switch flag := strings.ToLower(c.text(1)); flag {
		case "e":
			past = append(past, c.year(0))
		case "f":
			future = append(future, c.year(0))
		default:
			c.fault(1, "%q is not a kind of year. Write e (past) or f (future).", flag)
		}
	}
	slices.Sort(past)
	slices.Sort(future)
	r.m.PastYears, future = slices.Compact(past), slices.Compact(future)
	if len(future) < 2 {
		r.found.Errorf(notice.Place{File: r.db.file, Table: name}, "A model needs at least two future years (flag f): its first period, and the year that ends its last. Add them.")
		return
	}
	r.m.Periods, r.m.HorizonEnd = future[:len(future)-1], future[len(future)-1]
}

// inSequence reads a table of names in time order, each once. Its cells are the name, its sequence and the further columns.
func (r *reader) inSequence(table, column string, further ...string) []record {
	layout := strings.Join(append([]string{column, "sequence"}, further...), "? ") + "?"
	type step struct {
		record
		sequence float64
	}
	var steps []step
	for c := range r.records(table, strings.Replace(layout, "?", "", 1)) {
		steps = append(steps, step{c, c.numberOr(1, 0)})
	}
	slices.SortStableFunc(steps, func(a, b step) int { return cmp.Compare(a.sequence, b.sequence) })
	var once []record
	seen := map[string]bool{}
	for _, s := range steps {
		if !seen[s.text(0)] {
			once, seen[s.text(0)] = append(once, s.record), true
		}
	}
	return once
}

// sharesBySeason gives each slice its season's share × its hours / the day's
// hours. A file with no seasons, or no times of day, has one.
func (r *reader) sharesBySeason(seasons, times []record) {
	day := 0.0
	for i, c := range times {
		if r.m.Times[i].Hours = c.numberOr(2, 1); r.m.Times[i].Hours <= 0 {
			c.fault(2, "a time of day must last longer than 0 hours.")
		}
		day += r.m.Times[i].Hours
	}
	if len(times) == 0 {
		r.m.Times, day = []model.TimeOfDay{{Name: "D", Hours: 1}}, 1
	}
	spread := func(season string, share float64, at notice.Place) {
		for _, t := range r.m.Times {
			r.m.Add(model.SliceShare, model.Row{Key: model.Key{Season: season, Time: t.Name}, Value: share * t.Hours / day, At: at})
		}
	}
	for _, c := range seasons {
		spread(c.text(0), c.number(2), c.at)
	}
	if len(seasons) == 0 {
		r.m.Seasons = []string{"S"}
		spread("S", 1, notice.Place{File: r.db.file})
	}
}

// sharesBySlice reads schema 3.1, which states every slice's share. Temoa 4
// keeps only their sums by season and by time of day.
func (r *reader) sharesBySlice() {
	const noticeable = 1e-4 // of a year: more than the rounding of typed shares
	rows := r.rows(source{"TimeSegmentFraction", model.SliceShare, "period? season tod segfrac|segment_fraction", ""})
	r.require("TimeSegmentFraction", len(rows) > 0)
	bySeason, byTime, year := map[string]float64{}, map[string]float64{}, 0.0
	for _, row := range rows {
		bySeason[row.Season] += row.Value
		byTime[row.Time] += row.Value
		year += row.Value
	}
	if year > 0 {
		for i, t := range r.m.Times {
			r.m.Times[i].Hours = hoursADay * byTime[t.Name] / year
		}
		changed := false
		for i, row := range rows {
			rows[i].Value = bySeason[row.Season] * byTime[row.Time] / year
			if !changed && math.Abs(rows[i].Value-row.Value) > noticeable {
				changed = true
				r.found.Warnf(row.At, "Under Temoa 4 a time of day is equally long in every season, so this slice's share becomes %.4g, not %.4g, and others change with it.", rows[i].Value, row.Value)
			}
		}
	}
	r.m.Add(model.SliceShare, rows...)
}

// seasonSequence reads the steps of the year. Schema 3.1 counts them in days and by period; the first period's serve for all.
func (r *reader) seasonSequence() {
	const usualDays = 365
	for _, c := range r.inSequence("TimeSeasonSequential", "seas_seq", "season", "segment_fraction", "num_days") {
		if !c.has(2) || !c.has(3) && !c.has(4) {
			r.found.Errorf(c.table.at(0), "This table needs the columns season and segment_fraction. Add them.")
			return
		}
		row := model.Row{Key: model.Key{Other: c.name(0), Season: c.name(2)}, At: c.at}
		if c.has(3) {
			row.Value = c.number(3)
		} else {
			row.Value = c.number(4) / cmp.Or(r.m.Options.DaysPerPeriod, usualDays)
		}
		r.m.Add(model.SeasonSequence, row)
	}
}
