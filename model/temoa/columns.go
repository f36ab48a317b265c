package temoa

import (
	"slices"
	"strings"
)

// field is a column that a layout asks for. A layout is a list of fields such
// as "region vintage|period cost units?": a bar separates the names that the
// column may have, and a question mark allows it to be absent.
type field struct {
	name     string // the first of its names
	position int    // -1 if absent
}

// earlyNames are what the files before Temoa 3 call each field.
var earlyNames = map[string]string{
	"region": "regions", "period": "periods t_periods", "tech": "technology", "vintage": "vintages",
	"season": "season_name t_season", "tod": "time_of_day_name t_day", "commodity": "demand_comm", "demand_name": "demand_comm",
	"name": "comm_name", "desc": "tech_desc comm_desc description", "driven_tech": "linked_tech", "tech_group": "group_name",
	"zone": "zones reservemargin_group", "capacity": "exist_cap", "lifetime": "life life_process loan loan_process",
	"factor": "cf_tech cf_process", "credit": "cf_tech", "cost": "cost_invest cost_fixed cost_variable",
	"rate": "tech_rate growthrate_max ramp_up ramp_down", "seed": "growthrate_seed", "activity": "emis_act", "value": "emis_limit",
	"margin": "reserve_margin planning_reserve_margin", "min_proportion": "ti_split to_split",
	"min_cap": "mincap maxcap", "min_act": "minact maxact", "max_res": "maxres", "weight": "act_fraction", "target": "min_act_g",
}

// wish is a field that has not yet been found.
type wish struct {
	names    []string
	optional bool
}

func (w wish) fits(column string, early bool) bool {
	return slices.Contains(w.names, column) || early &&
		(slices.Contains(strings.Fields(earlyNames[w.names[0]]), column) || w.names[0] == "units" && isUnits(column))
}

func isUnits(column string) bool {
	return strings.HasSuffix(column, "_units") || strings.HasSuffix(column, "_unit")
}

// isKnown reports whether a column's name says what it holds, so that it cannot stand in for a field that is missing.
func isKnown(column string) bool {
	for _, key := range []string{"region", "period", "tech", "vintage", "season", "tod", "input_comm", "output_comm", "emis_comm", "zone", "desc", "units"} {
		if (wish{names: []string{key}}).fits(column, true) {
			return true
		}
	}
	return strings.HasSuffix(column, "note") || strings.HasSuffix(column, "notes")
}

// locate finds a layout's columns in t by name. Before Temoa 3, which reads by position, a column
// of an unknown name is taken where it stands, if all the others stand where Temoa expects them.
func (r *reader) locate(t *table, layout string) (fields []field, ok bool) {
	early, inOrder, next, missing := !r.generation.byName(), true, 0, ""
	var guessed []string
	for spec := range strings.FieldsSeq(layout) {
		spec, optional := strings.CutSuffix(spec, "?")
		w := wish{strings.Split(spec, "|"), optional}
		f := field{w.names[0], slices.IndexFunc(t.columns, func(c string) bool { return w.fits(c, early) })}
		switch {
		case f.name == "region" && r.generation == gen2020:
			f.position = -1
		case f.position >= 0:
			inOrder, next = inOrder && (f.position == next || optional && f.name != "period" && f.name != "vintage"), next+1
		case optional, early && f.name == "region" && len(r.m.Regions) == 1 && slices.ContainsFunc(t.columns[:1], isKnown):
		case early && next < len(t.columns) && !isKnown(t.columns[next]):
			f.position, next, guessed = next, next+1, append(guessed, f.name)
		case missing == "":
			missing = f.name
		}
		fields = append(fields, f)
	}
	if missing == "" && !inOrder && len(guessed) > 0 {
		missing = guessed[0]
	}
	if missing != "" {
		r.found.Errorf(t.at(0), "This table has no column for %q. In a %s database its columns are: %s.",
			missing, r.generation.convention(), strings.ReplaceAll(layout, " ", ", "))
	}
	return fields, missing == ""
}
