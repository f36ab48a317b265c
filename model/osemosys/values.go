package osemosys

import (
	"math"
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/internal/files/limits"
	"github.com/ballast-energy/ballast/internal/files/parameter"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/notice"
)

// given is what a file says of one parameter.
type given struct {
	*parameter.Parameter
	form []parameter.Set
	at   notice.Place
	// fallback is its default, and stated is set if the file gave that.
	fallback float64
	stated   bool

	lines []*line
	byKey map[model.Key]*line
	// last is the line of the latest entry, and lastIndex that entry's index.
	last      *line
	lastIndex []string
	// outside is set once it has been said that some years are not the model's.
	outside bool
}

// line is the values that differ only in the year. It has one cell if the parameter has no year.
type line struct {
	key   model.Key
	cells []cell
}

// cell is a value and where it was read, or nothing if at is nil.
type cell struct {
	value float64
	at    *notice.Place
}

// begin starts a parameter whose indices are of that form.
func (r *reader) begin(p *parameter.Parameter, form []parameter.Set, at notice.Place) *given {
	if r.given[p] == nil {
		r.given[p] = &given{Parameter: p, form: form, at: at, fallback: p.Default, byKey: map[model.Key]*line{}}
		r.declare(p.Name, formText(form))
	}
	return r.given[p]
}

func formText(form []parameter.Set) string {
	names := make([]string, len(form))
	for i, s := range form {
		names[i] = s.String()
	}
	return strings.Join(names, ", ")
}

func (g *given) yearly() bool { return g.form[len(g.form)-1] == parameter.Year }

// stranger is the position of the first name that is not in its set, or -1.
func (r *reader) stranger(form []parameter.Set, index []string) int {
	for i, name := range index {
		if _, known := r.sets[form[i]].index[name]; !known {
			return i
		}
	}
	return -1
}

// add takes one entry. A name that is in no set is a fault, unless the value says nothing.
func (r *reader) add(g *given, index []string, value float64, at *notice.Place) {
	names, year, known := index, 0, true
	if g.yearly() {
		names = index[:len(index)-1]
		year, known = r.sets[parameter.Year].index[index[len(names)]]
	}
	if g.last == nil || !slices.Equal(names, g.lastIndex) {
		if i := r.stranger(g.form, names); i >= 0 {
			r.refuseName(g, g.form[i], names[i], value, *at)
			return
		}
		g.last, g.lastIndex = r.line(g, names), append(g.lastIndex[:0], names...)
	}
	switch old := g.last.cells[year]; {
	case !known && strings.Trim(index[len(names)], "0123456789") != "":
		r.fault(g.Name, *at, "%q stands where %s has a year. Check that the entry has its indices in the order %s.", index[len(names)], g.Name, formText(g.form))
	case !known:
		if !g.outside && value != g.fallback {
			g.outside = true
			r.found.Warnf(*at, "%s has values for years that are not in the set YEAR, such as %s. They are not used.", g.Name, index[len(names)])
		}
	case old.at != nil && old.value != value:
		r.fault(g.Name, *at, "%s[%s] is %v here, and %v at %s. Keep one.", g.Name, strings.Join(index, ","), value, old.value, old.at)
	default:
		g.last.cells[year] = cell{value, at}
	}
}

func (r *reader) refuseName(g *given, s parameter.Set, name string, value float64, at notice.Place) {
	topic := g.Name + " " + name
	if value == g.fallback || r.faults[topic] > 0 {
		return
	}
	const mostHints = 50
	hint := ""
	if r.faults[topic]++; len(r.found) < mostHints {
		hint = notice.Suggest(name, r.sets[s].names)
	}
	if hint == "" {
		hint = " Add it to the set, or check that the indices are in the order " + formText(g.form) + "."
	}
	r.fault(g.Name, at, "%q is not in the set %s.%s", name, s, hint)
}

// line finds or starts the line for the indices other than the year.
func (r *reader) line(g *given, names []string) *line {
	k := model.Key{Bound: g.Bound}
	for i, name := range names {
		*g.Field(g.form[i], &k) = r.inModel(g.form[i], name)
	}
	l := g.byKey[k]
	if l == nil {
		cells := 1
		if g.yearly() {
			cells = len(r.m.Periods)
		}
		l = &line{k, make([]cell, cells)}
		g.byKey[k], g.lines = l, append(g.lines, l)
	}
	return l
}

// fill gives the default a cell wherever it holds.
func (r *reader) fill(g *given) {
	form, size := g.form, 1.0
	for _, s := range form {
		size *= float64(len(r.sets[s].names))
	}
	if size == 0 || !r.report(limits.Rows.Check(g.at, int64(min(size, math.MaxInt32)))) {
		return
	}
	if g.yearly() {
		form = form[:len(form)-1]
	}
	var walk func(names []string)
	walk = func(names []string) {
		if len(names) < len(form) {
			for _, name := range r.sets[form[len(names)]].names {
				walk(append(names, name))
			}
			return
		}
		l := r.line(g, names)
		for i := range l.cells {
			if l.cells[i].at == nil {
				l.cells[i] = cell{g.fallback, &g.at}
			}
		}
	}
	walk(nil)
}

func (g *given) has(value float64) bool {
	return slices.ContainsFunc(g.lines, func(l *line) bool {
		return slices.ContainsFunc(l.cells, func(c cell) bool { return c.at != nil && c.value == value })
	})
}

// settle fills in the default where its [parameter.Keeping] asks for rows, and returns the value that needs no row.
func (r *reader) settle(g *given) (unsaid float64) {
	switch {
	case g.Keeping == parameter.Whole:
		if g.stated || g.Table != model.LoanRate && g.Table != model.RecoveryFactor && g.Table != model.AnnuityFactor {
			r.fill(g)
		}
		return math.NaN()
	case g.Keeping == parameter.Listed && g.fallback != 0 && !(g.IsCost() && model.IsToken(g.fallback)):
		r.fill(g)
		g.fallback = 0
	case g.Keeping == parameter.Ceiling && g.fallback == 0 && g.Table == model.ResourceLimit:
		// It would forbid everything, so the model file must take 0 for no limit.
	case g.Keeping == parameter.Ceiling && g.fallback != parameter.NoLimit && (g.has(parameter.NoLimit) || !model.IsFar(g.fallback)):
		if r.fill(g); g.has(parameter.NoLimit) {
			g.fallback = parameter.NoLimit
		}
		return parameter.NoLimit
	}
	return g.fallback
}

// addRows turns a parameter's lines into rows. A line that never changes is one row, where its table allows that.
func (r *reader) addRows(p *parameter.Parameter) {
	g := r.given[p]
	if g == nil && (p.Table == model.Lifetime || p.Table == model.CapacityToActivity) {
		g = &given{Parameter: p, form: p.Forms[0], at: notice.Place{File: r.file}, fallback: p.Default, byKey: map[model.Key]*line{}}
	}
	if g == nil || p.Table == model.RegionalRate {
		return
	}
	unsaid := r.settle(g)
	if p.Keeping != parameter.Whole && g.fallback != p.Default || p.Keeping == parameter.Sparse || p.Keeping == parameter.Ceiling {
		r.m.Add(model.Defaults, model.Row{Key: model.Key{Other: p.Name}, Value: g.fallback, At: g.at})
	}
	keys := (&model.Model{Convention: model.OSeMOSYS}).Schema(p.Table).Keys
	year := keys[len(keys)-1]
	for _, l := range g.lines {
		if p == parameter.OwnRate {
			unsaid = r.rateOf(l.key)
		}
		cells := l.cells
		steady := !g.yearly() || year.Optional && !slices.ContainsFunc(cells, func(c cell) bool { return c.at == nil || c.value != cells[0].value })
		if steady {
			cells = cells[:1]
		}
		for i, c := range cells {
			if c.at == nil || c.value == unsaid {
				continue
			}
			row := model.Row{Key: l.key, Value: c.value, At: *c.at}
			if year.IsYear() && steady {
				*year.Year(&row.Key) = model.AnyYear
			} else if year.IsYear() {
				*year.Year(&row.Key) = r.m.Periods[i]
			}
			r.m.Add(p.Table, row)
		}
	}
	r.report(limits.Rows.Check(g.at, int64(len(r.m.Tables[p.Table]))))
}

// addRates makes the commonest discount rate the model's, and gives a row to each that differs from what it would inherit.
func (r *reader) addRates() {
	r.m.DiscountRate = parameter.DiscountRate.Default
	for _, p := range []*parameter.Parameter{parameter.DiscountRate, parameter.StoreRate} {
		g := r.given[p]
		if g == nil {
			continue
		}
		r.fill(g)
		counts := map[float64]int{}
		for _, l := range g.lines {
			rate := l.cells[0].value
			if counts[rate]++; p == parameter.DiscountRate && counts[rate] > counts[r.m.DiscountRate] {
				r.m.DiscountRate = rate
			}
		}
		for _, l := range g.lines {
			// The forks that give stores one rate a region never use it.
			if c := l.cells[0]; c.value != r.rateOf(model.Key{Region: l.key.Region}) && (p == parameter.DiscountRate || l.key.Tech != "") {
				r.m.Add(model.RegionalRate, model.Row{Key: l.key, Value: c.value, At: *c.at})
			}
		}
	}
	r.m.DefaultLoanRate = r.m.DiscountRate
}

// rateOf is the discount rate of a technology or a region, from the rows so far.
func (r *reader) rateOf(k model.Key) float64 {
	rate := r.m.DiscountRate
	for _, row := range r.m.Tables[model.RegionalRate] {
		if row.Region == k.Region && (row.Tech == "" || row.Tech == k.Tech) {
			rate = row.Value
		}
	}
	return rate
}
