package model

import (
	"math"
	"slices"
)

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
