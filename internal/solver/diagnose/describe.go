package diagnose

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/ballast-energy/ballast/internal/program"
	"github.com/ballast-energy/ballast/internal/solver/lp"
	"github.com/ballast-energy/ballast/internal/text/prose"
	"github.com/ballast-energy/ballast/model"
)

func (d Doctor) describe(s suspect, r *relaxed) []string {
	var causes []string
	remedy := "Loosen or remove one of these."
	switch s {
	case caps:
		for _, m := range r.misses {
			causes = append(causes, d.missedCap(r, m))
		}
		remedy = "Ease the limit to at least these figures, or allow cleaner technologies."
	case demands:
		causes, remedy = d.missedDemands(r), "Lower the demand, loosen a limit, or add a technology that can serve it."
	case limits, anything:
		for _, m := range r.misses {
			causes = append(causes, fmt.Sprintf("%s cannot hold: it is missed by %s.", prose.Capital(d.name(d.Program.Rows[m.row])), quantity(r.X[m.col])))
		}
	}
	if more := len(causes) - mostCauses; more > 0 {
		causes = append(causes[:mostCauses], fmt.Sprintf("There are %d more of the same kind.", more))
	}
	for _, name := range d.inTheWay(s, r) {
		causes = append(causes, "In the way: "+name+".")
	}
	return append(causes, remedy)
}

func (d Doctor) missedCap(r *relaxed, m miss) string {
	l, extreme, side := d.Program.Rows[m.row], "lowest", "above"
	if m.sign > 0 {
		extreme, side = "highest", "below"
	}
	// The figure is rounded towards what can be met, since it may be typed in as the new limit.
	reached := l.Source.Value - m.sign*r.X[m.col]
	if reached != 0 {
		scale := math.Pow10(prose.Decimals(reached, figures))
		reached = -m.sign * math.Ceil(-m.sign*reached*scale-lp.Feasibility) / scale
	}
	return fmt.Sprintf("The limit of %s on %s%s in %d cannot be met: the %s emissions that can be reached are %s, which is %s %s it.%s",
		quantity(l.Source.Value)+d.unit(l), quoted(l.Name), d.in(l.Region), l.Period, extreme, quantity(reached), quantity(math.Abs(reached-l.Source.Value)), side, see(l))
}

// missedDemands has one sentence for each demand and period, however many slices fall short.
func (d Doctor) missedDemands(r *relaxed) (causes []string) {
	for rest := r.misses; len(rest) > 0; {
		l, short := d.Program.Rows[rest[0].row], 0.0
		var tight []string
		for ; len(rest) > 0 && d.Program.Rows[rest[0].row].Source == l.Source; rest = rest[1:] {
			if short += r.X[rest[0].col]; d.Program.Rows[rest[0].row].Slice > 0 {
				tight = once(tight, d.slice(d.Program.Rows[rest[0].row].Slice))
			}
		}
		if len(tight) == 0 {
			tight = d.tightSlices(r, l.Period)
		}
		when := ""
		if len(tight) > 0 && len(tight) < d.Model.Slices() {
			when = " Supply runs out in the time slice " + list(tight) + "."
			if len(tight) > 1 {
				when = " Supply runs out in the time slices " + list(tight) + "."
			}
		}
		causes = append(causes, fmt.Sprintf("The demand of %s for %s%s in %d cannot be met: it falls short by %s.%s%s",
			quantity(l.Source.Value)+d.unit(l), quoted(l.Name), d.in(l.Region), l.Period, quantity(short), when, see(l)))
	}
	return causes
}

// tightSlices are the slices in which more capacity would serve more demand. A
// plant that follows a demand's profile has one row, for the profile's peak.
func (d Doctor) tightSlices(r *relaxed, period int) (names []string) {
	for i, l := range d.Program.Rows {
		if l.Family == program.CapacityRow && l.Period == period && l.Slice > 0 && d.presses(r, i) {
			names = once(names, d.slice(l.Slice))
		}
	}
	return names
}

// presses reports whether a row holds back something that runs.
func (d Doctor) presses(r *relaxed, row int) bool {
	return math.Abs(r.Y[row]) > faint && slices.ContainsFunc(d.Program.LP.Rows[row].Terms, func(t lp.Term) bool { return r.X[t.Col] > lp.Feasibility })
}

// inTheWay names the limits, and the capacity that cannot grow, whose easing
// would lessen the misses: the weightiest few, each in the period where it weighs most.
func (d Doctor) inTheWay(s suspect, r *relaxed) (names []string) {
	var rows []int
	weight := map[int]float64{}
	for i, l := range d.Program.Rows {
		row := d.Program.LP.Rows[i]
		if math.Abs(r.Y[i]) <= faint || slices.ContainsFunc(r.misses, func(m miss) bool { return m.row == i }) {
			continue
		}
		stock := l.Family == program.CapacityRow && s == demands && d.presses(r, i) &&
			!slices.ContainsFunc(row.Terms, func(t lp.Term) bool { return d.Program.Cols[t.Col].IsDecision() })
		if suspicion(l) == limits || stock {
			rows, weight[i] = append(rows, i), math.Abs(r.Y[i]*lp.Dot(row.Terms, r.X))
		}
	}
	slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(weight[b], weight[a]) })
	named := map[program.Label]bool{}
	for _, i := range rows {
		l := d.Program.Rows[i]
		kind := program.Label{Family: l.Family, Region: l.Region, Name: l.Name, Table: l.Table}
		if named[kind] || len(names) == mostObstacles {
			continue
		}
		if named[kind] = true; l.Family == program.CapacityRow {
			names = append(names, fmt.Sprintf("the existing capacity of %s%s in %d", quoted(l.Name), d.in(l.Region), l.Period))
		} else {
			names = append(names, d.name(l))
		}
	}
	return names
}

// name says what a row asks for, and where it was written.
func (d Doctor) name(l program.Label) string {
	text := "the " + string(l.Family) + " rule"
	switch {
	case l.Family == program.ReserveRow:
		text = "the reserve margin"
	case l.Source != nil && l.Source.Bound != "":
		text = fmt.Sprintf("the %s of %s %s", singular(l.Table), l.Source.Bound, quantity(l.Source.Value))
	case l.Source != nil:
		text = "the " + singular(l.Table)
	}
	if l.Name != "" {
		text += " for " + quoted(l.Name)
	}
	if text += d.in(l.Region); max(l.Period, l.Vintage) > 0 {
		text += " in " + strconv.Itoa(max(l.Period, l.Vintage))
	}
	if l.Slice > 0 && l.Slice <= d.Model.Slices() {
		text += ", slice " + d.slice(l.Slice)
	}
	if l.Source != nil && l.Source.At.String() != "" {
		text += " (" + l.Source.At.String() + ")"
	}
	return text
}

func singular(t model.Table) string {
	name := strings.ToLower(string(t))
	if rest, ok := strings.CutSuffix(name, " limits"); ok {
		return rest + " limit"
	}
	return "limit on " + strings.TrimSuffix(name, "s")
}

func (d Doctor) slice(number int) string {
	season, time := d.Model.Slice(number - 1)
	return quoted(season + ", " + time)
}

// unit is that of a cap or a demand, after a space, if the model states one.
func (d Doctor) unit(l program.Label) string {
	unit := l.Source.Unit
	if i := slices.IndexFunc(d.Model.Commodities, func(c model.Commodity) bool { return c.Name == l.Name }); i >= 0 {
		unit = cmp.Or(unit, d.Model.Commodities[i].Unit)
	}
	return strings.TrimRight(" "+strings.TrimSpace(unit), " ")
}

// see points to the place in the user's file that a row came from.
func see(l program.Label) string {
	if at := l.Source.At.String(); at != "" {
		return " See " + at + "."
	}
	return ""
}
