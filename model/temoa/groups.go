package temoa

import (
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/model"
)

// weightedGroups reads the targets of 2020 and Temoa 2 as activity limits on weighted groups.
func (r *reader) weightedGroups() {
	listed := r.techSet("tech_groups")
	r.add(source{"MinGenGroupWeight", model.GroupMember, "region tech group_name weight", ""})
	r.discard(func(row model.Row) bool { return !listed[row.Tech] }, "it is not listed in tech_groups", model.GroupMember)

	// A target counts trade, which model.Global leaves out.
	everywhere := slices.Clone(r.m.Regions)
	for _, row := range r.m.Tables[model.GroupMember] {
		if _, _, trade := r.m.Trade(row.Region); trade && !slices.Contains(everywhere, row.Region) {
			everywhere = append(everywhere, row.Region)
		}
	}
	for _, row := range r.rows(source{"MinGenGroupTarget", model.ActivityLimit, "region? period tech_group target", model.AtLeast}) {
		if row.Region == model.Global && len(everywhere) > len(r.m.Regions) {
			row.Region = strings.Join(everywhere, "+")
		}
		r.m.Add(model.ActivityLimit, row)
	}
}

// groups drops the limits on empty groups, and renames a group that shares a
// technology's name: before Temoa 4 the table told the two apart.
func (r *reader) groups() {
	empty := map[string]bool{}
	for _, name := range r.list(r.generation.pick("groups", "TechGroup"), "group_name") {
		empty[name] = true
	}
	techs := r.techNames()
	rename := func(group *string) {
		if _, clash := slices.BinarySearch(techs, *group); clash && r.generation < gen4 {
			*group += " (group)"
		}
	}
	members := r.m.Tables[model.GroupMember]
	for i := range members {
		delete(empty, members[i].Other)
		rename(&members[i].Other)
	}
	for _, t := range []model.Table{
		model.CapacityLimit, model.NewCapacityLimit, model.ActivityLimit, model.ResourceLimit, model.PortfolioStandard,
		model.CapacityShare, model.NewCapacityShare, model.ActivityShare,
	} {
		r.discard(func(row model.Row) bool { return r.limitsGroup(t, row) && empty[row.Tech] || empty[row.Other] }, "its group has no members", t)
		for i := range r.m.Tables[t] {
			row := &r.m.Tables[t][i]
			if r.limitsGroup(t, *row) {
				rename(&row.Tech)
			}
			rename(&row.Other)
		}
	}
}

// limitsGroup reports whether the row's Tech came from a column that may name a group.
func (r *reader) limitsGroup(t model.Table, row model.Row) bool {
	return r.generation == gen4 || t == model.PortfolioStandard || strings.Contains(fold(row.At.Table), "group")
}
