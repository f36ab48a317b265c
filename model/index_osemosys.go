package model

import (
	"cmp"
	"math"
	"slices"
)

// The commodities that stand at the open end of an OSeMOSYS technology with no
// input, such as an import, or with no output, such as an export.
const (
	FromOutside = "(source)"
	ToOutside   = "(sink)"
)

// An OSeMOSYS store, and the trade in a fuel, are technologies whose names end so.
const (
	StoreSuffix = " (store)"
	TradeSuffix = " (trade)"
)

// tokenCost is the most that a cost can be and only keep a solver from waste, as MUIO's default of 0.0001 does.
const tokenCost = 1e-4

// IsToken reports whether an OSeMOSYS cost is nothing, or so small that it is no price of anything.
func IsToken(cost float64) bool { return math.Abs(cost) <= tokenCost }

// IsFar reports whether an upper limit is one that people write for "none": four nines or more, or a billion and up.
func IsFar(limit float64) bool { return limit >= 1e9 || allNines(limit) }

func allNines(v float64) bool {
	digits := math.Round(math.Log10(v + 1))
	return digits >= 4 && v+1 == math.Pow(10, digits)
}

// Mode is one way in which an OSeMOSYS technology runs in a year. Its numbers are for one unit of activity.
type Mode struct {
	Name            string
	Inputs, Outputs []Ratio
	// Legs pair inputs with outputs, so that each is counted once. The first leads to the main output.
	Legs []Leg
}

// Ratio is an amount of a commodity.
type Ratio struct {
	Commodity string
	Amount    float64
}

// Leg is the part of a mode that leads from one input to one output.
type Leg struct {
	Input, Output      string
	Consumed, Produced float64
}

// yearsOf lists the years in which a row of an OSeMOSYS table holds.
func (x *Index) yearsOf(t Table, r Row) []int {
	if r.Period != AnyYear {
		return []int{r.Period}
	}
	return slices.DeleteFunc(slices.Clone(x.Model.Periods), func(year int) bool {
		r.Period = year
		return x.rows[t][r.Key] != nil
	})
}

// yearlyRow is [Index.Row] for an OSeMOSYS model, whose plants run alike whenever they were built.
func (x *Index) yearlyRow(t Table, k Key) *Row {
	switch t {
	case InvestmentCost:
		most := x.rows[NewCapacityLimit][Key{Region: k.Region, Tech: k.Tech, Vintage: k.Vintage, Bound: AtMost}]
		if r := x.rows[t][k]; r != nil && !IsToken(r.Value) && (most == nil || most.Value != 0 || IsEdit(most.At)) {
			return r
		}
		return nil
	case NewCapacityLimit, LoanRate, RecoveryFactor, UnitSize, ConstructionInput:
	default:
		k.Vintage = 0
	}
	if t == VariableCost && k.Mode == "" {
		return x.prices[k]
	}
	return x.row(t, k)
}

// findYearlyProcesses makes a process of each technology in each year in which it has a mode.
func (x *Index) findYearlyProcesses() {
	type place struct {
		region, tech string
		year         int
	}
	found := map[place]*Process{}
	process := func(at place) *Process {
		if found[at] == nil {
			key := Key{Region: at.region, Tech: at.tech}
			p := &Process{Region: at.region, Tech: x.techs[at.tech], Vintage: at.year, Life: x.Value(Lifetime, key, 1), yearly: true}
			key.Period = at.year
			p.Existing, found[at], x.Processes = x.Value(ResidualCapacity, key, 0), p, append(x.Processes, p)
		}
		return found[at]
	}
	each := func(t Table, visit func(r Row, year int)) {
		for _, r := range x.Rows(t) {
			years := x.Model.Periods
			if r.Period != 0 {
				years = x.yearsOf(t, r)
			}
			for _, year := range years {
				if _, within := slices.BinarySearch(x.Model.Periods, year); within && r.Value != 0 && (t == TradeRoute || x.techs[r.Tech] != nil) {
					visit(r, year)
				}
			}
		}
	}
	mode := func(r Row, year int) *Mode { return process(place{r.Region, r.Tech, year}).mode(r.Mode) }
	each(InputRatio, func(r Row, year int) { m := mode(r, year); m.Inputs = append(m.Inputs, Ratio{r.Input, r.Value}) })
	each(OutputRatio, func(r Row, year int) { m := mode(r, year); m.Outputs = append(m.Outputs, Ratio{r.Output, r.Value}) })
	for _, t := range []Table{Charging, Discharging} {
		each(t, func(r Row, year int) {
			if mode(r, year); x.techs[r.Other] != nil {
				process(place{r.Region, r.Other, year}).Paths = []Path{{FromOutside, ToOutside, 1}}
			}
		})
	}
	each(TradeRoute, func(r Row, year int) {
		if name := r.Commodity + TradeSuffix; x.techs[name] != nil && r.Region != r.Other {
			process(place{r.Region + "-" + r.Other, name, year}).Paths = []Path{{r.Commodity, r.Commodity, 1}}
		}
	})
	for _, p := range x.Processes {
		p.pairModes()
	}
	x.prices = map[Key]*Row{}
	for _, r := range x.Rows(VariableCost) {
		k := Key{Region: r.Region, Tech: r.Tech, Period: r.Period}
		p, old := found[place{r.Region, r.Tech, r.Period}], x.prices[k]
		runs := p != nil && slices.ContainsFunc(p.Modes, func(m Mode) bool { return m.Name == r.Mode })
		if runs && !IsToken(r.Value) && (old == nil || math.Abs(r.Value) > math.Abs(old.Value)) {
			x.prices[k] = x.rows[VariableCost][r.Key]
		}
	}
}

func (p *Process) mode(name string) *Mode {
	i, found := slices.BinarySearchFunc(p.Modes, name, func(m Mode, name string) int { return cmp.Compare(m.Name, name) })
	if !found {
		p.Modes = slices.Insert(p.Modes, i, Mode{Name: name})
	}
	return &p.Modes[i]
}

// pairModes finds each mode's legs, and the process's paths. A technology that
// both fills and empties a store has one path, from what it takes to what it gives back.
func (p *Process) pairModes() {
	from, to := FromOutside, ToOutside
	var taken, given float64
	for i := range p.Modes {
		m := &p.Modes[i]
		// Activity is usually measured in the main output, whose ratio is then nearest 1.
		slices.SortFunc(m.Inputs, nearestOne)
		slices.SortFunc(m.Outputs, nearestOne)
		switch {
		case !p.Tech.Storage:
		case len(m.Outputs) == 0 && len(m.Inputs) > 0:
			from, taken = m.Inputs[0].Commodity, m.Inputs[0].Amount
		case len(m.Inputs) == 0 && len(m.Outputs) > 0:
			to, given = m.Outputs[0].Commodity, m.Outputs[0].Amount
		}
	}
	for i := range p.Modes {
		m := &p.Modes[i]
		m.pair(from, to)
		for _, leg := range m.Legs {
			if !slices.ContainsFunc(p.Paths, func(path Path) bool { return path.Input == leg.Input && path.Output == leg.Output }) {
				p.Paths = append(p.Paths, Path{leg.Input, leg.Output, cmp.Or(leg.Produced, given, 1) / cmp.Or(leg.Consumed, taken, 1)})
			}
		}
	}
}

func nearestOne(a, b Ratio) int {
	distance := func(r Ratio) float64 { return math.Abs(math.Log(math.Abs(r.Amount))) }
	return cmp.Or(cmp.Compare(distance(a), distance(b)), cmp.Compare(a.Commodity, b.Commodity))
}

// pair shares the main output among the inputs by their size, and leads the first input to each by-product.
func (m *Mode) pair(from, to string) {
	inputs, outputs := m.Inputs, m.Outputs
	if len(outputs) == 0 {
		if outputs = []Ratio{{to, 0}}; to == ToOutside {
			outputs[0].Amount = 1
		}
	}
	if len(inputs) == 0 {
		if inputs = []Ratio{{from, 0}}; from == FromOutside {
			inputs[0].Amount = outputs[0].Amount
		}
	}
	total := 0.0
	for _, in := range inputs {
		total += math.Abs(in.Amount)
	}
	for _, in := range inputs {
		share := 1.0
		if total > 0 {
			share = math.Abs(in.Amount) / total
		}
		m.Legs = append(m.Legs, Leg{in.Commodity, outputs[0].Commodity, in.Amount, share * outputs[0].Amount})
	}
	for _, out := range outputs[1:] {
		m.Legs = append(m.Legs, Leg{inputs[0].Commodity, out.Commodity, 0, out.Amount})
	}
}
