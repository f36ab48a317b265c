package uncertainty

import (
	"cmp"
	"maps"
	"slices"

	"github.com/ballast-energy/ballast/model"
)

// Candidate is one technology's costs of one kind that could be made
// uncertain: those that are not zero and whose process exists.
type Candidate struct {
	Technology string
	Kind       Kind
	// Regions ascend, and so do Parameters by year. Every Range is 0.
	Regions    []string
	Parameters []Parameter
}

// Candidates lists a model's investment costs and then its fuel costs, each by technology.
func Candidates(x *model.Index) []Candidate {
	processes := map[string][]*model.Process{}
	for _, p := range x.Processes {
		processes[p.Tech.Name] = append(processes[p.Tech.Name], p)
	}
	names := slices.Sorted(maps.Keys(processes))
	var candidates []Candidate
	for _, kind := range []Kind{Investment, Fuel} {
		for _, name := range names {
			if c := candidate(x, kind, processes[name]); len(c.Parameters) > 0 {
				candidates = append(candidates, c)
			}
		}
	}
	return candidates
}

func candidate(x *model.Index, kind Kind, processes []*model.Process) Candidate {
	c := Candidate{Technology: processes[0].Tech.Name, Kind: kind}
	for _, year := range x.Model.Periods {
		var costs []Cost
		for _, p := range processes {
			if nominal := nominalCost(x, kind, p, year); nominal != 0 {
				costs = append(costs, Cost{Region: p.Region, Technology: c.Technology, Vintage: p.Vintage, Nominal: nominal})
				c.Regions = append(c.Regions, p.Region)
			}
		}
		if len(costs) > 0 {
			c.Parameters = append(c.Parameters, Parameter{year, costs})
		}
	}
	slices.Sort(c.Regions)
	c.Regions = slices.Compact(c.Regions)
	return c
}

// nominalCost is what a process costs to build or to run in a year, or 0 if it cannot then.
func nominalCost(x *model.Index, kind Kind, p *model.Process, year int) float64 {
	key := p.Key()
	switch {
	case kind == Investment && p.Vintage == year && !p.Tech.Unlimited:
		return x.Value(model.InvestmentCost, key, 0)
	case kind == Fuel && p.Alive(year):
		key.Period = year
		return x.Value(model.VariableCost, key, 0)
	}
	return 0
}

// within gives the part of a candidate that lies in some of its regions.
func (c Candidate) within(regions []string) Candidate {
	part := Candidate{Technology: c.Technology, Kind: c.Kind, Regions: regions}
	for _, p := range c.Parameters {
		costs := slices.DeleteFunc(slices.Clone(p.Costs), func(c Cost) bool { return !slices.Contains(regions, c.Region) })
		if len(costs) > 0 {
			part.Parameters = append(part.Parameters, Parameter{p.Year, costs})
		}
	}
	return part
}

// add puts a cost in the parameter for its year.
func (s *Series) add(year int, cost Cost) {
	i, found := slices.BinarySearchFunc(s.Parameters, year, func(p Parameter, year int) int { return cmp.Compare(p.Year, year) })
	if !found {
		s.Parameters = slices.Insert(s.Parameters, i, Parameter{Year: year})
	}
	s.Parameters[i].Costs = append(s.Parameters[i].Costs, cost)
}
