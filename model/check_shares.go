package model

import "slices"

const (
	// shareTolerance is how far from 1 the shares of a year may sum, as in Temoa.
	shareTolerance = 0.001
	// roundingError is the relative gap below which two of a user's numbers are equal.
	roundingError = 1e-9
)

// checkSplits finds shares of inputs or outputs that a plant lacks, and sets of shares that it cannot meet.
func (c *checker) checkSplits() {
	var absent, impossible, partial roll
	for _, t := range []Table{InputShare, YearlyInputShare, OutputShare, YearlyOutputShare} {
		order, byPlant := grouped(c.x.Rows(t), func(r Row) Key { return Key{Region: r.Region, Tech: r.Tech, Period: r.Period} })
		for _, k := range order {
			for _, p := range c.plants[Key{Region: k.Region, Tech: k.Tech}] {
				if p.Alive(k.Period) {
					c.checkSplit(t, p, byPlant[k], &absent, &impossible)
					c.checkWhole(t, p, byPlant[k], &partial)
				}
			}
		}
	}
	c.warnAll(absent, "A share is ignored where the plant has no such input or output: %s. Add the efficiency row, or delete the share.")
	c.warnAll(impossible, "These plants cannot run, since their shares cannot sum to 1: %s. Correct the shares.")
	c.warnAll(partial, "Ballast takes an input's share of all of a plant's input, where "+string(c.m.Convention)+
		" leaves out what goes to outputs that this input cannot make, so their results may differ: %s. Split the technology in two to compare them.")
}

// checkWhole finds an input with a share that cannot make all of its plant's outputs.
func (c *checker) checkWhole(t Table, p *Process, rows []Row, partial *roll) {
	if c.m.Convention == Temoa4 {
		return
	}
	only := []*Process{p}
	for _, r := range rows {
		takes := slices.ContainsFunc(p.Paths, func(path Path) bool { return path.Input == r.Input })
		if takes && r.Value > 0 && slices.ContainsFunc(p.Paths, func(path Path) bool { return !anyHasPath(only, r.Input, path.Output) }) {
			partial.add(placeOf(t, r), r.Input+" of "+r.Tech)
		}
	}
}

func (c *checker) checkSplit(t Table, p *Process, rows []Row, absent, impossible *roll) {
	least, most := map[string]float64{}, map[string]float64{}
	for _, path := range p.Paths {
		if t == InputShare || t == YearlyInputShare {
			most[path.Input] = 1
		} else {
			most[path.Output] = 1
		}
	}
	for _, r := range rows {
		name := r.Input + r.Output
		if _, ok := most[name]; !ok {
			absent.add(placeOf(t, r), name+" of "+r.Tech)
			continue
		}
		if r.Bound != AtMost {
			least[name] = max(least[name], r.Value)
		}
		if r.Bound != AtLeast {
			most[name] = min(most[name], r.Value)
		}
	}
	lo, hi := 0.0, 0.0
	for name := range most {
		lo, hi = lo+least[name], hi+most[name]
	}
	if lo > 1+roundingError || hi < 1-roundingError {
		impossible.add(placeOf(t, rows[0]), p.Tech.Name+c.inRegion(p.Region)+" in "+colPeriod.Text(rows[0].Key))
	}
}
