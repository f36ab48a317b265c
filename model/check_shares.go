package model

import (
	"cmp"
	"math"
	"slices"

	"github.com/ballast-energy/ballast/notice"
)

const (
	// shareTolerance is how far from 1 the shares of a year may sum, as in Temoa.
	shareTolerance = 0.001
	// roundingError is the relative gap below which two of a user's numbers are equal.
	roundingError = 1e-9
)

// tablePlace is where a table as a whole stands.
func (c *checker) tablePlace(t Table) notice.Place {
	if rows := c.m.Tables[t]; len(rows) > 0 {
		at := placeOf(t, rows[0])
		return notice.Place{File: at.File, Table: at.Table}
	}
	return notice.Place{Table: string(t)}
}

func (c *checker) checkSliceShares() {
	var missing []string
	sum := 0.0
	for i := range c.m.Slices() {
		season, time := c.m.Slice(i)
		if r := c.x.Row(SliceShare, Key{Season: season, Time: time}); r != nil {
			sum += r.Value
		} else {
			missing = append(missing, season+" "+time)
		}
	}
	if len(missing) > 0 {
		c.found.Errorf(c.tablePlace(SliceShare), "These time slices have no share of the year: %s. Give each one a share.", firstFew(missing, mostOnATopic))
	} else if math.Abs(sum-1) > shareTolerance {
		c.found.Errorf(c.tablePlace(SliceShare), "The slices' shares of the year sum to %.6g. Make them sum to 1.", sum)
	}
}

// checkProfiles sums each demand's profile in each period, where a period's own rows replace those for any period.
func (c *checker) checkProfiles() {
	sums := map[Key]float64{}
	var firsts []Row
	for _, r := range c.x.Rows(DemandProfile) {
		k := Key{Region: r.Region, Commodity: r.Commodity, Period: r.Period}
		if _, ok := sums[k]; !ok {
			firsts = append(firsts, Row{Key: k, At: placeOf(DemandProfile, r)})
		}
		sums[k] += r.Value
		if general := r.Key; r.Period != AnyYear {
			general.Period = AnyYear
			sums[k] -= c.x.Value(DemandProfile, general, 0)
		}
	}
	demanded := map[Key]bool{}
	for _, r := range c.x.Rows(Demand) {
		demanded[r.Key], demanded[Key{Region: r.Region, Commodity: r.Commodity, Period: AnyYear}] = true, true
	}
	for _, first := range firsts {
		sum, when := sums[first.Key], ""
		if first.Period != AnyYear {
			sum += sums[Key{Region: first.Region, Commodity: first.Commodity, Period: AnyYear}]
			when = " for " + colPeriod.Text(first.Key)
		}
		if demanded[first.Key] && math.Abs(sum-1) > shareTolerance {
			c.errorf("demand profiles", first.At, "The profile of %q%s%s sums to %.6g. Make its shares sum to 1.", first.Commodity, c.inRegion(first.Region), when, sum)
		}
	}
}

func (c *checker) checkSequences() {
	if !c.rules.SequencedStorage {
		return
	}
	if c.m.Options.Sequencing == ManualSequencing {
		c.checkSliceOrder()
	}
	steps, sum := map[string]bool{}, 0.0
	for _, r := range c.x.Rows(SeasonSequence) {
		if steps[r.Other] {
			c.errorf("the season sequence", placeOf(SeasonSequence, r), "The step %q is listed twice. Give each step its own name.", r.Other)
		}
		steps[r.Other] = true
		sum += r.Value
	}
	if len(steps) > 0 && math.Abs(sum-1) > shareTolerance {
		c.found.Warnf(c.tablePlace(SeasonSequence), "The steps' shares of the year sum to %.6g, so seasonal storage sees a year of another length. Make them sum to 1.", sum)
	}
	for _, r := range c.x.Rows(StorageLevel) {
		t := c.x.Technology(r.Tech)
		if t == nil {
			continue
		}
		if t.SeasonalStorage && len(steps) > 0 && !steps[r.Season] {
			c.errorf("storage levels", placeOf(StorageLevel, r), "%q is seasonal storage, so its level needs a step of the season sequence, not the season %q.", r.Tech, r.Season)
		} else if !t.SeasonalStorage && steps[r.Season] && !slices.Contains(c.m.Seasons, r.Season) {
			c.errorf("storage levels", placeOf(StorageLevel, r), "%q is not seasonal storage, so its level needs a season, not the step %q.", r.Tech, r.Season)
		}
	}
}

func (c *checker) checkSliceOrder() {
	leaves, enters := map[[2]string]int{}, map[[2]string]int{}
	for _, r := range c.x.Rows(SliceOrder) {
		leaves[[2]string{r.Season, r.Time}]++
		enters[[2]string{r.Other, r.OtherTime}]++
	}
	var faulty []string
	for i := range c.m.Slices() {
		if season, time := c.m.Slice(i); leaves[[2]string{season, time}] != 1 || enters[[2]string{season, time}] != 1 {
			faulty = append(faulty, season+" "+time)
		}
	}
	if len(faulty) > 0 {
		c.found.Errorf(c.tablePlace(SliceOrder), "Under manual time sequencing each slice must follow one slice and be followed by one. These do not: %s. "+
			"Complete the table, or choose another sequencing.", firstFew(faulty, mostOnATopic))
	}
}

func (c *checker) checkSurvival() {
	// A curve may rise by this much, as in Temoa.
	const topic, wobble = "survival curves", 1e-4
	curves := map[Key][]Row{}
	var order []Key
	for _, r := range c.x.Rows(Survival) {
		k := Key{Region: r.Region, Tech: r.Tech, Vintage: r.Vintage}
		if curves[k] == nil {
			order = append(order, k)
		}
		curves[k] = append(curves[k], r)
	}
	for _, k := range order {
		curve := curves[k]
		slices.SortFunc(curve, func(a, b Row) int { return cmp.Compare(a.Period, b.Period) })
		first, last, end := curve[0], curve[len(curve)-1], float64(k.Vintage)+c.x.Life(k)
		if first.Period != k.Vintage || first.Value != 1 || float64(last.Period) != end || last.Value != 0 {
			c.errorf(topic, placeOf(Survival, first), "The survival curve of %q built in %d must run from 1 in that year to 0 in %v, when its life ends. Correct the curve or the lifetime.", k.Tech, k.Vintage, end)
		}
		for i, r := range curve[:len(curve)-1] {
			if r.Value < smallestNumber || curve[i+1].Value > r.Value+wobble {
				c.errorf(topic, placeOf(Survival, r), "The survival curve of %q built in %d reaches 0 too soon, or rises, after %d. It must fall to 0 at its last year only.", k.Tech, k.Vintage, r.Period)
				break
			}
		}
	}
}

// checkSplits finds shares of inputs or outputs that a plant lacks, and sets of shares that it cannot meet.
func (c *checker) checkSplits() {
	var absent, impossible, partial roll
	for _, t := range []Table{InputShare, YearlyInputShare, OutputShare, YearlyOutputShare} {
		byPlant := map[Key][]Row{}
		var order []Key
		for _, r := range c.x.Rows(t) {
			k := Key{Region: r.Region, Tech: r.Tech, Period: r.Period}
			if byPlant[k] == nil {
				order = append(order, k)
			}
			byPlant[k] = append(byPlant[k], r)
		}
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
