package temoa

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/model"
)

// tables reads the tables of numbers, and keeps the rows that the release would act on.
func (r *reader) tables() {
	for _, s := range r.generation.sources() {
		r.add(s)
	}
	switch r.generation {
	case gen2020, gen2:
		r.growth()
		r.weightedGroups()
		r.older()
		ramping := r.techSet("tech_ramping")
		r.discard(func(row model.Row) bool { return !ramping[row.Tech] }, "it is not listed in tech_ramping", model.RampUp, model.RampDown)
	case gen3:
		r.growth()
		r.storageStart()
		r.warnBeyondRelease("Temoa 3.0", "MaxResource", "StorageInit", "MinNewCapacityShare", "MaxNewCapacityShare", "MaxNewCapacityGroup")
	case gen4:
		r.warnBeyondRelease("Temoa 4.0", "limit_growth_capacity", "limit_degrowth_capacity", "limit_growth_new_capacity",
			"limit_degrowth_new_capacity", "limit_growth_new_capacity_delta", "limit_degrowth_new_capacity_delta")
	}
	r.splits()
	r.groups()
	r.m.RoundToBounds()
	maps.DeleteFunc(r.m.Tables, func(_ model.Table, rows []model.Row) bool { return len(rows) == 0 })
}

// discard drops rows from tables, with one warning a table.
func (r *reader) discard(drop func(model.Row) bool, because string, tables ...model.Table) {
	for _, t := range tables {
		rows := r.m.Tables[t]
		if i := slices.IndexFunc(rows, drop); i >= 0 {
			r.found.Warnf(rows[i].At, "This row for %q, and any like it, is not used, since %s.", rows[i].Tech, because)
			r.m.Tables[t] = slices.DeleteFunc(rows, drop)
		}
	}
}

// warnBeyondRelease names the tables that the release's schema has but its code skips or misreads.
func (r *reader) warnBeyondRelease(release string, names ...string) {
	for _, name := range names {
		if t := r.db.table(name); t != nil && len(t.rows) > 0 {
			r.found.Warnf(t.at(0), "Ballast applies this table as its name says. %s does not, so its results may differ; empty the table to compare them.", release)
		}
	}
}

// growth joins the rates and the seeds, which have a table each.
func (r *reader) growth() {
	rates := r.rows(source{"GrowthRateMax", model.CapacityGrowth, "region tech rate", model.AtMost})
	seeds := r.rows(source{"GrowthRateSeed", model.CapacityGrowth, "region tech seed units?", model.AtMost})
	seedOf, rated := map[model.Key]model.Row{}, map[model.Key]bool{}
	for _, seed := range seeds {
		if first, ok := seedOf[seed.Key]; ok && first.Seed != seed.Seed {
			r.found.Errorf(seed.At, "%q has the seed %v here and %v in row %d. Keep one.", seed.Tech, seed.Seed, first.Seed, first.At.Row)
		}
		seedOf[seed.Key] = seed
	}
	for _, row := range rates {
		seed, ok := seedOf[row.Key]
		if !ok {
			r.found.Errorf(row.At, "%q has a growth rate but no seed to grow from. Add a row for it to GrowthRateSeed.", row.Tech)
		}
		row.Seed, row.Unit, rated[row.Key] = seed.Seed, seed.Unit, true
		r.m.Add(model.CapacityGrowth, row)
	}
	if i := slices.IndexFunc(seeds, func(seed model.Row) bool { return !rated[seed.Key] }); i >= 0 {
		r.found.Warnf(seeds[i].At, "This row for %q, and any like it, is not used, since it has no rate in GrowthRateMax.", seeds[i].Tech)
	}
}

// storageStart reads StorageInit, which names no region.
func (r *reader) storageStart() {
	for _, row := range r.rows(source{"StorageInit", model.StorageStart, "tech value", ""}) {
		for _, row.Region = range r.m.Regions {
			r.m.Add(model.StorageStart, row)
		}
	}
}

// splits drops the shares that a release skips for a kind of technology.
func (r *reader) splits() {
	annual, variable := map[string]bool{}, map[string]bool{}
	for _, t := range r.m.Technologies {
		annual[t.Name] = t.Annual
	}
	switch r.generation {
	case gen2:
		variable = r.techSet("tech_variable")
	case gen3:
		for c := range r.records("Technology", "tech? variable?") {
			variable[c.text(0)] = c.numberOr(1, 0) > 0
		}
	case gen4:
		r.discard(func(row model.Row) bool { return annual[row.Tech] },
			"an annual technology takes its shares from the table whose name ends in \"annual\"", model.InputShare, model.OutputShare)
	}
	r.discard(func(row model.Row) bool { return variable[row.Tech] && !annual[row.Tech] },
		"a variable technology takes its shares from TechInputSplitAverage", model.InputShare)
	r.discard(func(row model.Row) bool { return variable[row.Tech] && annual[row.Tech] },
		"Temoa sets no output shares for a technology that is both annual and variable", model.OutputShare)
}

var millionDollars = regexp.MustCompile(`(?i)^(m\$|\$m|musd|mdollars?|million ?(\$|usd|dollars))\s*(/|$)`)

// guessMoney names the money unit if most of the costs that have a unit are in millions of dollars.
func (r *reader) guessMoney() {
	units, votes := map[string]int{}, 0
	for _, t := range []model.Table{model.InvestmentCost, model.FixedCost, model.VariableCost} {
		for _, row := range r.m.Tables[t] {
			units[row.Unit]++
		}
	}
	delete(units, "")
	for unit, n := range units {
		if !millionDollars.MatchString(strings.Trim(unit, "() ")) {
			n = -n
		}
		votes += n
	}
	if votes > 0 {
		r.m.Money = model.Money{Symbol: "$", Scale: 1e6}
	}
}
