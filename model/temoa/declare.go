package temoa

import (
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/notice"
)

// onlyRegion names the region of a file that has none.
const onlyRegion = "Main"

// declarations reads what the tables of numbers refer to.
func (r *reader) declarations() error {
	r.rates()
	r.regions()
	r.technologies()
	r.commodities()
	return r.time()
}

// require reports a table without which there is no model.
func (r *reader) require(name string, filled bool) {
	if !filled && r.faults[name] == 0 {
		r.found.Errorf(notice.Place{File: r.db.file, Table: name}, "This table is missing or empty, and a %s model needs it. Check that the file is whole.", r.m.Convention)
	}
}

func (r *reader) rates() {
	const usualLoanRate = 0.05
	r.m.DefaultLoanRate = usualLoanRate
	if r.generation.byName() {
		var stated bool
		if r.m.DiscountRate, _, stated = r.setting("MetaDataReal", "global_discount_rate"); !stated {
			r.found.Errorf(notice.Place{File: r.db.file, Table: "MetaDataReal"}, "There is no global_discount_rate. Add a row for it, with a value such as 0.05.")
		}
		if rate, _, ok := r.setting("MetaDataReal", "default_loan_rate"); ok {
			r.m.DefaultLoanRate = rate
		}
		if r.generation == gen4 {
			r.m.Options.DaysPerPeriod, _, _ = r.setting("MetaData", "days_per_period")
		}
		return
	}
	stated := false
	for c := range r.records("GlobalDiscountRate", "rate") {
		rate := c.number(0)
		if stated && rate != r.m.DiscountRate {
			c.fault(0, "an earlier row gives %v. Keep one rate.", r.m.DiscountRate)
		}
		r.m.DiscountRate, stated = rate, true
	}
	r.require("GlobalDiscountRate", stated)
	if r.generation == gen2 {
		for c := range r.records("MyopicBaseyear", "year") {
			r.m.BaseYear = c.year(0)
		}
	}
}

func (r *reader) regions() {
	if r.generation == gen2020 {
		r.m.Regions = []string{onlyRegion}
		return
	}
	name := r.generation.pick("regions", "Region")
	r.m.Regions = r.list(name, "region")
	r.require(name, len(r.m.Regions) > 0)
}

// list reads a column of names, each once.
func (r *reader) list(table, column string) []string {
	var names []string
	seen := map[string]bool{}
	for c := range r.records(table, column) {
		if name := c.name(0); !seen[name] {
			names, seen[name] = append(names, name), true
		}
	}
	return names
}

func (r *reader) technologies() {
	name := r.generation.pick("technologies", "Technology")
	layout := r.generation.pick("tech flag sector? desc?", "tech flag sector? description? unlim_cap? annual? reserve? curtail? retire? flex? seas_stor?")
	for c := range r.records(name, layout) {
		t := model.Technology{Name: c.name(0), Sector: c.text(2), Description: c.remark(3), At: c.at}
		flag := strings.ToLower(c.text(1))
		t.Resource, t.Baseload, t.Storage = flag == "r", flag == "pb", flag == "ps" || flag == "ph"
		if !t.Resource && !strings.HasPrefix(flag, "p") {
			c.fault(1, "%q is not a kind of technology. Write p (plain), pb (baseload), ps (storage) or r (resource).", flag)
		}
		if r.generation.byName() {
			for i, set := range []*bool{&t.Unlimited, &t.Annual, &t.Reserve, &t.Curtailable, &t.Retirable, &t.Flexible, &t.SeasonalStorage} {
				*set = c.numberOr(4+i, 0) > 0
			}
			t.SeasonalStorage = t.SeasonalStorage && t.Storage
		}
		r.m.Technologies = append(r.m.Technologies, t)
	}
	r.require(name, len(r.m.Technologies) > 0)
	if r.generation.byName() {
		return
	}
	annual, reserve, curtailable := r.techSet("tech_annual"), r.techSet("tech_reserve"), r.techSet("tech_curtailment")
	var flexible map[string]bool
	if r.generation == gen2 {
		flexible = r.techSet("tech_flex")
		r.techSet("tech_exchange") // The region "A-B" already marks these.
	}
	for i := range r.m.Technologies {
		t := &r.m.Technologies[i]
		t.Annual, t.Reserve, t.Curtailable, t.Flexible = annual[t.Name], reserve[t.Name], curtailable[t.Name], flexible[t.Name]
	}
}

// techSet reads a table that lists technologies.
func (r *reader) techSet(table string) map[string]bool {
	const mostSuggestions = 20 // Each compares every name.
	declared, set, unknown := r.techNames(), map[string]bool{}, 0
	for c := range r.records(table, "tech") {
		name := c.name(0)
		set[name] = true
		if _, ok := slices.BinarySearch(declared, name); !ok && name != "" {
			if unknown++; unknown <= mostSuggestions {
				r.found.Warnf(c.at, "The technology %q is not declared, so this row has no effect.%s", name, notice.Suggest(name, declared))
			}
		}
	}
	return set
}

// techNames lists the declared technologies in order.
func (r *reader) techNames() []string {
	names := make([]string, len(r.m.Technologies))
	for i, t := range r.m.Technologies {
		names[i] = t.Name
	}
	slices.Sort(names)
	return names
}

var commodityKinds = map[string]model.CommodityKind{
	"p": model.Physical, "a": model.Physical, "s": model.Source, "d": model.EndUse, "e": model.Pollutant,
	"w": model.Waste, "wa": model.Waste, "wp": model.Waste,
}

func (r *reader) commodities() {
	name := r.generation.pick("commodities", "Commodity")
	for c := range r.records(name, r.generation.pick("name flag desc? units?", "name flag description? units?")) {
		flag := strings.ToLower(c.text(1))
		kind, ok := commodityKinds[flag]
		if !ok {
			c.fault(1, "%q is not a kind of commodity. Write p (physical), d (demand) or e (emission).", flag)
		}
		r.m.Commodities = append(r.m.Commodities, model.Commodity{
			Name: c.name(0), Kind: kind, Annual: strings.Contains(flag, "a"), Description: c.remark(2), Unit: c.remark(3), At: c.at,
		})
	}
	r.require(name, len(r.m.Commodities) > 0)
}
