package osemosys

import (
	"fmt"
	"slices"

	"github.com/ballast-energy/ballast/internal/files/parameter"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/notice"
)

// lowering restates a scenario's limits on groups, which OSeMOSYS has no parameter
// for, as user-defined constraints or as its renewable target.
type lowering struct {
	from, m *model.Model
	index   *model.Index
	// processes are by region, technology and year, and constraints by the table and key of the limit that they state.
	processes   map[model.Key]*model.Process
	constraints map[model.Cell]string
	found       notice.List
}

func lower(from *model.Model) (*model.Model, error) {
	l := &lowering{from: from, m: from.Clone(), index: from.Index(), processes: map[model.Key]*model.Process{}, constraints: map[model.Cell]string{}}
	for _, p := range l.index.Processes {
		l.processes[p.Key()] = p
	}
	for _, t := range []model.Table{
		model.CapacityLimit, model.NewCapacityLimit, model.ActivityLimit, model.ResourceLimit, model.ActivityShare, model.EmissionLimit, model.EmissionBudget,
	} {
		l.m.Tables[t] = nil
		for _, r := range l.index.Rows(t) {
			l.restate(t, r)
		}
	}
	return l.m, slices.Compact(l.found).Err()
}

func (l *lowering) restate(t model.Table, r model.Row) {
	regions, ofEmission := l.m.RegionsOf(r.Region), t == model.EmissionLimit || t == model.EmissionBudget
	r.Region = regions[0]
	switch hasConstraints := slices.ContainsFunc(l.m.Tables[model.Declaration], func(d model.Row) bool { return d.Other == "UDCTag" }); {
	case len(regions) > 1:
		l.refuse(r, "OSeMOSYS has no limit on several regions together. Name a region in it")
	case ofEmission && (r.Bound == model.AtLeast || r.Bound == model.Exactly):
		l.refuse(r, "OSeMOSYS has only upper limits on emissions. Leave it out")
	case ofEmission, t != model.ActivityShare && l.index.Technology(r.Tech) != nil && r.Bound != model.Exactly:
		l.m.Add(t, r)
	case hasConstraints && t != model.ResourceLimit:
		l.asConstraint(t, r)
	case t == model.ActivityShare:
		l.asRenewableTarget(r)
	default:
		l.refuse(r, "this model file has no limit on several technologies together. Limit them one by one")
	}
}

func (l *lowering) refuse(r model.Row, why string) {
	l.found.Errorf(r.At, "This cannot be written as OSeMOSYS data: %s, or write the model as a workbook or a project.", why)
}

// mainRatio is a technology's main output for a unit of activity, if that is the same in all its modes.
func (l *lowering) mainRatio(region, tech string, year int) (ratio float64, same bool) {
	p := l.processes[model.Key{Region: region, Tech: tech, Vintage: year}]
	for i := 0; p != nil && i < len(p.Modes); i++ {
		amount := 0.0
		if outputs := p.Modes[i].Outputs; len(outputs) > 0 {
			amount = outputs[0].Amount
		}
		if i > 0 && amount != ratio {
			return 0, false
		}
		ratio = amount
	}
	return ratio, true
}

// asConstraint adds a year of the user-defined constraint for a limit, whose multipliers are 0 in the other years.
func (l *lowering) asConstraint(t model.Table, r model.Row) {
	year, sign := r.Period+r.Vintage, 1.0
	if r.Bound == model.AtLeast {
		sign = -1
	}
	key := model.Key{Region: r.Region, Other: l.constraintFor(t, r), Period: year}
	weights, into := map[string]float64{}, map[model.Table]model.Table{model.CapacityLimit: model.ConstraintCapacity, model.NewCapacityLimit: model.ConstraintNewCapacity}[t]
	if into == "" {
		into = model.ConstraintActivity
	}
	var techs []string
	weigh := func(group string, k float64) {
		for _, member := range l.index.Members(group) {
			weight, same := member.Value, true
			if t == model.ActivityShare {
				weight, same = l.mainRatio(r.Region, member.Tech, year)
			} else if t != model.ActivityLimit {
				weight = 1
			}
			if !same {
				l.refuse(r, "a user-defined constraint counts activity, and the modes of "+member.Tech+" make different amounts for it. Leave that technology out")
			}
			if !slices.Contains(techs, member.Tech) {
				techs = append(techs, member.Tech)
			}
			weights[member.Tech] += k * weight
		}
	}
	if weigh(r.Tech, sign); t == model.ActivityShare {
		weigh(r.Other, -sign*r.Value)
	} else {
		l.m.Add(model.ConstraintConstant, model.Row{Key: key, Value: sign * r.Value})
	}
	for _, key.Tech = range techs {
		l.m.Add(into, model.Row{Key: key, Value: weights[key.Tech]})
	}
}

func (l *lowering) constraintFor(t model.Table, r model.Row) string {
	r.Period, r.Vintage = 0, 0
	limit := model.Cell{Table: t, Key: r.Key}
	if l.constraints[limit] == "" {
		name := fmt.Sprintf("SCENARIO_%d", len(l.m.Tables[model.SetMember]))
		kind := model.Row{Key: model.Key{Region: r.Region, Other: name}}
		if r.Bound == model.Exactly {
			kind.Value = 1
		}
		l.constraints[limit] = name
		l.m.Add(model.SetMember, model.Row{Key: model.Key{Other: parameter.Constraint.String(), OtherTime: name}})
		l.m.Add(model.ConstraintKind, kind)
		l.m.Add(model.ConstraintConstant, model.Row{Key: model.Key{Region: r.Region, Other: name, Period: model.AnyYear}})
	}
	return l.constraints[limit]
}

func (l *lowering) in(group, tech string) bool {
	return slices.ContainsFunc(l.index.Members(group), func(m model.Row) bool { return m.Tech == tech })
}

// fuelsOf lists what a share's wider group makes. It reports whether that group has no by-product, and is all that makes them.
func (l *lowering) fuelsOf(r model.Row) (fuels []string, alone bool) {
	var others []string
	for _, p := range l.index.Processes {
		if p.Region != r.Region || p.Vintage != r.Period {
			continue
		}
		for _, mode := range p.Modes {
			for i, out := range mode.Outputs {
				if !l.in(r.Other, p.Tech.Name) {
					others = append(others, out.Commodity)
				} else if fuels = append(fuels, out.Commodity); i > 0 {
					return nil, false
				}
			}
		}
	}
	return fuels, !slices.ContainsFunc(others, func(fuel string) bool { return slices.Contains(fuels, fuel) })
}

// asRenewableTarget states a minimum share by the renewable target, where that is unused and means the same.
func (l *lowering) asRenewableTarget(r model.Row) {
	fuels, alone := l.fuelsOf(r)
	fits := alone && r.Bound == model.AtLeast && !slices.ContainsFunc(l.m.Tables[model.RenewableTarget], func(t model.Row) bool {
		return t.Region == r.Region && (t.Period == r.Period || t.Period == model.AnyYear)
	})
	if !fits {
		l.refuse(r, "the model's renewable target is in use, or would count stores, lines or by-products that this share does not. Leave it out")
		return
	}
	key := model.Key{Region: r.Region, Period: r.Period}
	l.m.Add(model.RenewableTarget, model.Row{Key: key, Value: r.Value})
	tag := func(t model.Table, k model.Key, set bool) {
		row := model.Row{Key: k}
		if set {
			row.Value = 1
		}
		if set || l.index.Value(t, k, 0) != 0 {
			l.m.Add(t, row)
		}
	}
	for _, t := range l.m.Technologies {
		tag(model.RenewableTech, model.Key{Region: r.Region, Period: r.Period, Tech: t.Name}, l.in(r.Tech, t.Name))
	}
	for _, c := range l.m.Commodities {
		tag(model.RenewableFuel, model.Key{Region: r.Region, Period: r.Period, Commodity: c.Name}, slices.Contains(fuels, c.Name))
	}
}
