package temoa

import (
	"math"
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/model"
)

// cellReader copies cell i of a record into a row.
type cellReader func(c record, i int, row *model.Row)

// keyColumns reads each field of a layout by its first name. Any other field is the row's value.
var keyColumns = map[string]cellReader{
	"region": readRegion, "primary_region": readRegion,
	"tech": readTech, "primary_tech": readTech, "tech_or_group": readTech, "sub_group": readTech, "tech_group": readTech,
	"commodity": readCommodity, "demand_name": readCommodity, "emis_comm": readCommodity,
	"group_name": readOther, "super_group": readOther, "driven_tech": readOther, "season_next": readOther,
	"zone":        func(record, int, *model.Row) {},
	"operator":    readBound,
	"period":      func(c record, i int, row *model.Row) { row.Period = c.year(i) },
	"vintage":     func(c record, i int, row *model.Row) { row.Vintage = c.year(i) },
	"season":      func(c record, i int, row *model.Row) { row.Season = c.name(i) },
	"tod":         func(c record, i int, row *model.Row) { row.Time = c.name(i) },
	"tod_next":    func(c record, i int, row *model.Row) { row.OtherTime = c.name(i) },
	"input_comm":  func(c record, i int, row *model.Row) { row.Input = c.name(i) },
	"output_comm": func(c record, i int, row *model.Row) { row.Output = c.name(i) },
	"seed":        func(c record, i int, row *model.Row) { row.Seed = c.number(i) },
	"units":       func(c record, i int, row *model.Row) { row.Unit = c.remark(i) },
}

func readRegion(c record, i int, row *model.Row)    { row.Region = c.name(i) }
func readTech(c record, i int, row *model.Row)      { row.Tech = c.name(i) }
func readCommodity(c record, i int, row *model.Row) { row.Commodity = c.name(i) }
func readOther(c record, i int, row *model.Row)     { row.Other = c.name(i) }

func readBound(c record, i int, row *model.Row) {
	switch op := strings.ToLower(c.text(i)); op {
	case "le":
		row.Bound = model.AtMost
	case "ge":
		row.Bound = model.AtLeast
	case "e":
		row.Bound = model.Exactly
	default:
		c.fault(i, "%q is not an operator. Write le (at most), ge (at least) or e (exactly).", op)
	}
}

func (r *reader) add(s source) {
	if rows := r.rows(s); len(rows) > 0 {
		r.m.Add(s.into, rows...)
	}
}

// rows translates a table. A year that it lacks stands for every year, and one
// that the model's table lacks is merged away.
func (r *reader) rows(s source) []model.Row {
	blank, takes := r.blankRow(s)
	var rows []model.Row
	var gives yearColumns
	for c := range r.records(s.name, s.layout) {
		if rows == nil {
			rows = make([]model.Row, 0, len(c.table.rows))
			for i, f := range c.fields {
				gives.period = gives.period || f.name == "period" && c.has(i)
				gives.vintage = gives.vintage || f.name == "vintage" && c.has(i)
			}
		}
		rows = append(rows, blank)
		row := &rows[len(rows)-1]
		row.At = c.at
		for i, f := range c.fields {
			switch read := keyColumns[f.name]; {
			case !c.has(i):
			case read != nil:
				read(c, i, row)
			case row.Bound == model.AtMost && c.unlimited(i):
				row.Value = math.Inf(1)
			default:
				row.Value = c.number(i)
			}
		}
	}
	rows = slices.DeleteFunc(rows, func(row model.Row) bool { return math.IsInf(row.Value, 1) })
	switch {
	case len(rows) == 0:
		return nil
	case gives.period && !takes.period, gives.vintage && !takes.vintage:
		return r.mergeYears(rows, takes)
	case takes.period && !gives.period && blank.Period != model.AnyYear:
		return r.inEveryPeriod(rows)
	}
	return rows
}

// yearColumns says which years a table has.
type yearColumns struct{ period, vintage bool }

// blankRow holds what a table's columns leave unsaid.
func (r *reader) blankRow(s source) (blank model.Row, takes yearColumns) {
	blank.Bound = s.bound
	if s.into == model.GroupMember {
		blank.Value = 1
	}
	for _, col := range s.into.Schema().Keys {
		switch {
		case col.IsYear():
			takes.vintage = takes.vintage || col.Domain == model.InVintages
			takes.period = takes.period || col.Domain != model.InVintages
			if col.Optional {
				*col.Year(&blank.Key) = model.AnyYear
			}
		case col.Optional:
		case col.Domain == model.InRegions, col.Domain == model.InRegionSets:
			blank.Region = model.Global
			if r.generation == gen2020 || len(r.m.Regions) == 1 && col.Domain == model.InRegions {
				blank.Region = r.m.Regions[0]
			}
		}
	}
	return blank, takes
}

func (r *reader) inEveryPeriod(rows []model.Row) []model.Row {
	var all []model.Row
	for _, row := range rows {
		for _, row.Period = range r.m.Periods {
			all = append(all, row)
		}
	}
	return all
}

// mergeYears replaces rows that differ only in a year by their mean, and warns if that changes anything.
func (r *reader) mergeYears(rows []model.Row, takes yearColumns) []model.Row {
	var merged []model.Row
	var counts []int
	place, differs := map[model.Key]int{}, false
	for _, row := range rows {
		if !takes.period {
			row.Period = 0
		}
		if !takes.vintage {
			row.Vintage = 0
		}
		i, seen := place[row.Key]
		if !seen {
			place[row.Key] = len(merged)
			merged, counts = append(merged, row), append(counts, 1)
			continue
		}
		counts[i]++
		differs = differs || row.Value != merged[i].Value
		merged[i].Value += (row.Value - merged[i].Value) / float64(counts[i])
	}
	at := rows[0].At
	at.Row = 0
	if differs {
		r.found.Warnf(at, "This table's numbers change with the year, which %s does not allow here. Their mean over the years is used.", r.m.Convention)
	}
	if rows[0].Bound != "" && slices.Min(counts) < len(r.m.Periods) {
		r.found.Warnf(at, "This table sets a limit in some periods only, which %s does not allow here. It now holds in every period.", r.m.Convention)
	}
	return merged
}
