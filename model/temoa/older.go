package temoa

import (
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/internal/text/prose"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/notice"
)

// older reads the tables that Temoa had before 2020, and has since dropped or renamed.
func (r *reader) older() {
	var read []string
	for _, name := range []string{"ReserveMargin", "CostFixedVintageDefault", "CostVariableVintageDefault", "DemandDefaultDistribution", "ResourceBound"} {
		if r.filled(name) {
			read = append(read, name)
		}
	}
	r.zones()
	r.add(source{"LifetimeLoanProcess", model.LoanLife, "region tech vintage lifetime", ""})
	r.usualCosts(source{"CostFixedVintageDefault", model.FixedCost, "tech vintage cost", ""})
	r.usualCosts(source{"CostVariableVintageDefault", model.VariableCost, "tech vintage cost", ""})
	r.usualProfile()
	r.resourceBounds()
	if len(read) > 0 {
		r.found.Notef(notice.Place{File: r.db.file}, "This is from a Temoa older than 2020 (it has %s), and is solved as %s. "+
			"Its own release treated storage and the reserve otherwise, so its results may differ.", prose.List(read), r.m.Convention)
	}
}

// zones reads the reserve of 2017 to 2019. ReserveMargin then listed either the
// technologies of each zone, or a demand with its zone and its margin.
func (r *reader) zones() {
	r.list("Zones", "zone") // A zone matters only where the reserve names it.
	t := r.db.table("ReserveMargin")
	if !r.filled("ReserveMargin") || len(r.m.Regions) == 0 {
		return
	}
	techs, used := r.techNames(), map[string]bool{}
	if _, listsTechs := slices.BinarySearch(techs, r.text(t.rows[0][0])); listsTechs || slices.Contains(t.columns, "tech") {
		listed := r.techSet("ReserveMargin")
		for i := range r.m.Technologies {
			r.m.Technologies[i].Reserve = r.m.Technologies[i].Reserve || listed[r.m.Technologies[i].Name]
		}
		for c := range r.records("ReserveMargin", "tech zone") {
			used[c.text(1)] = true
		}
	} else {
		for c := range r.records("ReserveMargin", "commodity zone margin") {
			used[c.text(1)] = true
			r.m.Add(model.ReserveMargin, model.Row{Key: model.Key{Region: r.m.Regions[0]}, Value: c.number(2), At: c.at})
		}
	}
	if len(used) > 1 {
		r.found.Errorf(t.at(0), "This has a reserve in each of %d zones, and Ballast has one for each region. Keep one zone.", len(used))
	}
}

// usualCosts gives a vintage's cost to each period that has none of its own.
func (r *reader) usualCosts(s source) {
	own := map[model.Key]bool{}
	for _, row := range r.m.Tables[s.into] {
		own[row.Key] = true
	}
	for _, row := range r.rows(s) {
		if row.Period >= row.Vintage && !own[row.Key] {
			r.m.Add(s.into, row)
		}
	}
}

// usualProfile gives the default profile to each demand that has none.
func (r *reader) usualProfile() {
	usual := r.rows(source{"DemandDefaultDistribution", model.DemandProfile, "season tod dsd", ""})
	for _, c := range r.m.Commodities {
		if c.Kind != model.EndUse || slices.ContainsFunc(r.m.Tables[model.DemandProfile], func(row model.Row) bool { return row.Commodity == c.Name }) {
			continue
		}
		for _, row := range usual {
			row.Commodity = c.Name
			r.m.Add(model.DemandProfile, row)
		}
	}
}

// resourceBounds limits the resource technologies that make a commodity.
func (r *reader) resourceBounds() {
	for _, row := range r.rows(source{"ResourceBound", model.ActivityLimit, "period commodity value", model.AtMost}) {
		var makers []string
		for _, t := range r.m.Technologies {
			if t.Resource && slices.ContainsFunc(r.m.Tables[model.Efficiency], func(e model.Row) bool { return e.Tech == t.Name && e.Output == row.Commodity }) {
				makers = append(makers, t.Name)
			}
		}
		if row.Tech, row.Commodity = strings.Join(makers, "+"), ""; len(makers) > 0 {
			r.m.Add(model.ActivityLimit, row)
		}
	}
}
