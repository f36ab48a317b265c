package temoa

import (
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/notice"
)

// generation is a layout of tables. Schema 3.1 is that of 4 in other letters,
// with a period in some tables that have since lost it.
type generation int

const (
	gen2020 generation = iota
	gen2
	gen3
	gen4
)

func (g generation) convention() model.Convention { return model.Conventions()[g] }

// byName reports whether the release itself finds columns by name, not by position.
func (g generation) byName() bool { return g >= gen3 }

// pick returns the name that a table has before Temoa 3, or the one from then on.
func (g generation) pick(early, late string) string {
	if g.byName() {
		return late
	}
	return early
}

func (r *reader) recognise() (generation, error) {
	efficiency := r.db.table("Efficiency")
	if r.db.results && !r.filled("Efficiency") {
		return 0, notice.Bad(notice.Place{File: r.db.file}, "This database holds the results of a run of Temoa, and no model. Open the database that was its input.")
	}
	if efficiency == nil {
		return 0, notice.Bad(notice.Place{File: r.db.file}, "This is not a Temoa database: it has no Efficiency table. Check that it is the right file.")
	}
	major, at, stated := r.setting("MetaData", "DB_MAJOR")
	switch {
	case stated && major >= 5:
		return 0, notice.Bad(at, "This database is for Temoa %v, and Ballast reads those up to Temoa 4. Look for a newer Ballast.", major)
	case stated && major >= 4:
		return gen4, nil
	case stated && major >= 3, r.db.table("Technology") != nil && r.db.table("technologies") == nil:
		if r.db.table("LimitCapacity") != nil {
			return gen4, nil
		}
		return gen3, nil
	case slices.ContainsFunc(efficiency.columns, func(c string) bool { return strings.HasPrefix(c, "region") }):
		return gen2, nil
	}
	return gen2020, nil
}

// isInput reports whether a table may hold data of the model, and not results or lists of allowed flags.
func isInput(folded string) bool {
	starts := func(prefix string) bool { return strings.HasPrefix(folded, prefix) }
	ends := func(suffix string) bool { return strings.HasSuffix(folded, suffix) }
	return !starts("output") && !ends("label") && !ends("labels") && !slices.Contains([]string{
		"commoditytype", "technologytype", "timeperiodtype", "operator", "myopicefficiency",
		"vcapacity", "vactivitybyperiodandprocess",
	}, folded)
}

func (r *reader) reportUnread() {
	for _, t := range r.db.tables {
		if !t.read && len(t.rows) > 0 {
			r.found.Warnf(t.at(0), "The table %s is not part of the %s model, so Ballast does not use it. "+
				"If it should limit the plan, state it in one of that model's tables.", t.name, r.m.Convention)
		}
	}
	if len(r.db.views) > 0 {
		r.found.Warnf(notice.Place{File: r.db.file}, "Ballast reads stored tables only, and not these views: %s. If one is part of the model, copy it into a table.",
			strings.Join(r.db.views, ", "))
	}
	r.warnOfFork()
}
