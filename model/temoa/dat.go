package temoa

import (
	"database/sql/driver"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/ballast-energy/ballast/internal/files/mathprog"
	"github.com/ballast-energy/ballast/notice"
)

// datFile turns the sets and parameters of a .dat file, which Temoa read before version 3, into the tables of a database.
type datFile struct {
	db   *database
	sets map[string][]mathprog.Token
	// taken has the sets that have been read, and techs the technologies.
	taken, techs map[string]bool
	found        notice.List
}

func loadDat(file, text string) (*database, error) {
	statements, err := mathprog.Parse(file, text)
	if err != nil {
		return nil, err
	}
	d := &datFile{db: &database{file: file}, sets: map[string][]mathprog.Token{}, taken: map[string]bool{}, techs: map[string]bool{}}
	for _, st := range statements {
		if st.IsSet {
			members, err := st.Members()
			if err != nil {
				return nil, err
			}
			d.sets[st.Name] = append(d.sets[st.Name], members...)
		}
	}
	d.declarations()
	for _, st := range statements {
		switch layout, known := d.layoutOf(st.Name); {
		case st.IsSet && d.taken[st.Name], st.Empty() && st.Default == nil:
		case st.IsSet, !known:
			d.found.Errorf(st.At, "%s is no set or parameter of a release of Temoa, so this file is for a fork. Delete it to plan without it.", st.Name)
		case st.Default != nil:
			d.found.Errorf(st.At, "Ballast reads no default in a .dat file. List each value of %s instead.", st.Name)
		default:
			if err := d.parameter(st, layout); err != nil {
				return nil, err
			}
		}
	}
	return d.db, d.found.Err()
}

func (d *datFile) table(name string, columns ...string) *table {
	if t := d.db.table(name); t != nil {
		return t
	}
	t := &table{file: d.db.file, name: name, folded: fold(name), columns: columns}
	d.db.tables = append(d.db.tables, t)
	return t
}

func (t *table) add(line int, cells ...driver.Value) {
	t.rows, t.lines = append(t.rows, cells), append(t.lines, line)
}

func (d *datFile) take(set string) []mathprog.Token {
	d.taken[set] = true
	return d.sets[set]
}

func (d *datFile) has(set, name string) bool {
	return slices.ContainsFunc(d.take(set), func(t mathprog.Token) bool { return t.Text == name })
}

// flagged makes a table of the members of some sets, each with its set's flag.
func (d *datFile) flagged(name, column string, setsAndFlags ...string) {
	t := d.table(name, column, "flag")
	for pair := range slices.Chunk(setsAndFlags, 2) {
		for _, member := range d.take(pair[0]) {
			t.add(member.Line, member.Text, pair[1])
		}
	}
}

// tuples makes a table of a set whose members have so many parts.
func (d *datFile) tuples(name, set string, columns ...string) {
	t := d.table(name, columns...)
	for tuple := range slices.Chunk(d.take(set), len(columns)) {
		cells := make([]driver.Value, len(columns))
		for i, part := range tuple {
			cells[i] = part.Text
		}
		t.add(tuple[0].Line, cells...)
	}
}

func (d *datFile) declarations() {
	d.flagged("time_periods", "period", "time_exist", "e", "time_future", "f")
	d.flagged("commodities", "name", "commodity_physical", "p", "commodity_emissions", "e", "commodity_demand", "d")
	d.tuples("time_season", "time_season", "season")
	d.tuples("time_of_day", "time_of_day", "tod")
	d.tuples("regions", "regions", "region")
	d.tuples("groups", "groups", "group_name")
	d.tuples("Zones", "Zones", "zone")
	d.tuples("ReserveMargin", "ReserveMargin", "tech", "zone")
	d.tuples("MinGenGroupOfTechnologies", "GroupOfTechnologies", "tech", "group_name", "weight")
	for _, set := range strings.Fields("tech_annual tech_reserve tech_curtailment tech_flex tech_exchange tech_ramping tech_groups tech_variable") {
		d.tuples(set, set, "tech")
	}
	d.take("tech_mga")
	t := d.table("technologies", "tech", "flag", "sector")
	for _, member := range slices.Concat(d.take("tech_resource"), d.take("tech_production")) {
		flag, sector := "p", ""
		for _, kind := range [][2]string{{"tech_resource", "r"}, {"tech_baseload", "pb"}, {"tech_storage", "ps"}, {"tech_hourlystorage", "ps"}} {
			if d.has(kind[0], member.Text) {
				flag = kind[1]
			}
		}
		for _, s := range strings.Fields("supply electric transport industrial commercial residential") {
			if d.has("tech_"+s, member.Text) {
				sector = s
			}
		}
		if !d.techs[member.Text] {
			d.techs[member.Text] = true
			t.add(member.Line, member.Text, flag, sector)
		}
	}
}

// datLayouts are those of the parameters that [generation.sources] lacks, or that have had other indices.
var datLayouts = map[string]string{
	"GlobalDiscountRate": "rate", "MyopicBaseyear": "year", "SegFrac": "season tod segfrac",
	"GrowthRateMax": "region tech rate", "GrowthRateSeed": "region tech seed", "PlanningReserveMargin": "region zone? margin",
	"MinGenGroupWeight": "region tech group_name weight", "MinGenGroupTarget": "period tech_group target",
	"MinGenGroupOfTechnologies_Data": "period tech_group target", "LifetimeLoanProcess": "region tech vintage lifetime",
	"CostFixedVintageDefault": "tech vintage cost", "CostVariableVintageDefault": "tech vintage cost",
	"DemandDefaultDistribution": "season tod dsd", "ResourceBound": "period commodity value",
}

func (d *datFile) layoutOf(name string) (fields []string, known bool) {
	layout, known := datLayouts[name]
	if i := slices.IndexFunc(gen2.sources(), func(s source) bool { return s.name == name }); i >= 0 && !known {
		layout, known = gen2.sources()[i].layout, true
	}
	return slices.DeleteFunc(strings.Fields(layout), func(f string) bool { return f == "units?" || f == "region" && len(d.sets["regions"]) == 0 }), known
}

// forms lists the ways to keep or drop a layout's optional fields, the longest first.
func forms(layout []string) [][]string {
	all := [][]string{nil}
	for _, spec := range layout {
		spec, optional := strings.CutSuffix(spec, "?")
		name, _, _ := strings.Cut(spec, "|")
		var grown [][]string
		for _, form := range all {
			if grown = append(grown, append(slices.Clip(form), name)); optional {
				grown = append(grown, form)
			}
		}
		all = grown
	}
	return all
}

var errOtherForm = errors.New("the entry has other indices")

// fits reports whether a parameter's entries have years and technologies where a form has them.
func (d *datFile) fits(st *mathprog.Statement, form []string) bool {
	return st.Entries(len(form)-1, func(index []mathprog.Token, value mathprog.Token) error {
		for i, t := range index {
			if _, err := strconv.Atoi(t.Text); (form[i] == "period" || form[i] == "vintage") && err != nil || form[i] == "tech" && !d.techs[t.Text] {
				return errOtherForm
			}
		}
		_, err := st.Number(value)
		return err
	}) == nil
}

func (d *datFile) parameter(st *mathprog.Statement, layout []string) error {
	all := forms(layout)
	form := all[max(slices.IndexFunc(all, func(form []string) bool { return d.fits(st, form) }), 0)]
	if !d.fits(st, form) {
		// With a slip in it, the form is the one that the first line has as many words as.
		form = all[max(slices.IndexFunc(all, func(form []string) bool { return len(form) == st.FirstLine() }), 0)]
	}
	t := d.table(st.Name, form...)
	if len(t.columns) != len(form) {
		return notice.Bad(st.At, "%s is given twice, with different indices. Keep one.", st.Name)
	}
	return st.Entries(len(form)-1, func(index []mathprog.Token, value mathprog.Token) error {
		number, err := st.Number(value)
		cells := make([]driver.Value, 0, len(form))
		for _, part := range index {
			cells = append(cells, part.Text)
		}
		t.add(value.Line, append(cells, number)...)
		return err
	})
}
