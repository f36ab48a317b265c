package temoa

import (
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/internal/text/prose"
	"github.com/ballast-energy/ballast/notice"
)

// forkTables belong to no release of Temoa.
var forkTables = []string{"driver", "elasticity", "techgroupweight", "maxseasonalactivity"}

func (r *reader) filled(name string) bool {
	t := r.db.table(name)
	return t != nil && len(t.rows) > 0
}

// refuseFork refuses a model of the fork whose demands and balances rest on what no release has.
func (r *reader) refuseFork() error {
	materials := false
	if t := r.db.table(r.generation.pick("commodities", "Commodity")); t != nil {
		flag := slices.Index(t.columns, "flag")
		for _, row := range t.rows {
			materials = materials || flag >= 0 && strings.EqualFold(r.text(row[flag]), "m")
		}
	}
	driven := r.filled("Driver") && (r.filled("Allocation") || r.filled("Elasticity"))
	if !materials && !driven {
		return nil
	}
	var lacks []string
	for _, part := range []struct {
		has  bool
		what string
	}{
		{driven, "demands that grow by drivers and elasticities"},
		{materials, "materials (commodities of kind m)"},
		{r.filled("CommodityEmissionFactor"), "emission factors by commodity"},
		{r.filled("CapacityFactor"), "yearly capacity factors"},
		{r.filled("MinInputGroup") || r.filled("MaxInputGroup") || r.filled("MaxOutputGroup"), "shares of a group's inputs and outputs"},
	} {
		if part.has {
			lacks = append(lacks, part.what)
		}
	}
	return notice.Bad(notice.Place{File: r.db.file}, "This model is for the fork of Temoa that TEMOA-Italy and TEMOA-Europe use. Ballast lacks its %s, and so cannot solve it. "+
		"Restate those in the tables of a release of Temoa, or in a model workbook.", prose.List(lacks))
}

// warnOfFork puts first, among the findings, that a database has a fork's tables.
func (r *reader) warnOfFork() {
	var marks []string
	for _, t := range r.db.tables {
		if slices.Contains(forkTables, t.folded) {
			marks = append(marks, t.name)
		}
	}
	if len(marks) > 0 {
		var first notice.List
		first.Warnf(notice.Place{File: r.db.file}, "This database is for a fork of Temoa (it has %s). Ballast solves it as %s, "+
			"so its results will differ from the fork's.", strings.Join(marks, ", "), r.m.Convention)
		r.found = append(first, r.found...)
	}
}
