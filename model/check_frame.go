package model

import (
	"errors"
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/internal/files/limits"
	"github.com/ballast-energy/ballast/notice"
)

const (
	// largestNumber and smallestNumber keep products and quotients of a model's numbers finite.
	largestNumber  = 1e30
	smallestNumber = 1e-30
)

// checkFrame checks what the tables refer to: settings, years and declared names.
func (c *checker) checkFrame() {
	c.checkSettings()
	c.checkYears()
	m := c.m
	var bad notice.List
	for _, err := range []error{limits.Periods.Check(notice.Place{}, int64(len(m.Periods))), limits.Slices.Check(notice.Place{}, int64(m.Slices()))} {
		if errors.As(err, &bad) {
			c.found = append(c.found, bad...)
		}
	}
	c.checkList("region", m.Regions)
	c.checkList("season", m.Seasons)
	c.checkList("time of day", m.timeNames())
	for _, t := range m.Times {
		if !(t.Hours >= 0 && t.Hours <= largestNumber) {
			c.errorf("times of day", notice.Place{}, "The time of day %q lasts %v hours. Give it a positive length.", t.Name, t.Hours)
		}
	}
	if len(m.Regions) > 1 {
		for _, r := range m.Regions {
			if r == Global || strings.ContainsAny(r, "+-") {
				c.errorf("regions", notice.Place{}, "The region %q needs another name: %q, \"+\" and \"-\" stand for sets of regions and for trade.", r, Global)
			}
		}
	}
	c.checkTechnologies()
	c.checkCommodities()
}

func (m *Model) timeNames() []string {
	names := make([]string, len(m.Times))
	for i, t := range m.Times {
		names[i] = t.Name
	}
	return names
}

func (c *checker) checkSettings() {
	m, at := c.m, notice.Place{}
	if !slices.Contains(AllConventions(), m.Convention) {
		c.found.Errorf(at, "%q is not a convention. Choose one of %q.", m.Convention, AllConventions())
	}
	if !(m.DiscountRate >= 0 && m.DiscountRate <= 1) {
		c.found.Errorf(at, "The discount rate is %v. It must be from 0 to 1: write 0.05 for 5%%.", m.DiscountRate)
	}
	if !(m.DefaultLoanRate >= 0 && m.DefaultLoanRate <= 1) {
		c.found.Errorf(at, "The default loan rate is %v. It must be from 0 to 1: write 0.05 for 5%%.", m.DefaultLoanRate)
	}
	if !(m.Money.Scale >= 0 && m.Money.Scale <= largestNumber) {
		c.found.Errorf(at, "The money unit is %v. It must be positive, such as 1000000 for millions.", m.Money.Scale)
	}
	if days := m.Options.DaysPerPeriod; !(days == 0 || days >= smallestNumber && days <= largestNumber) {
		c.found.Errorf(at, "The days per period are %v. They must be positive, and are usually 365.", days)
	}
	sequencings := []Sequencing{SeasonalTimeslices, ConsecutiveDays, RepresentativePeriods, ManualSequencing}
	if s := m.Options.Sequencing; s != "" && !slices.Contains(sequencings, s) {
		c.found.Errorf(at, "%q is not a time sequencing. Choose one of %q.", s, sequencings)
	}
	if r := m.Options.ReserveMethod; r != "" && r != StaticReserve && r != DynamicReserve {
		c.found.Errorf(at, "%q is not a reserve rule. Choose %q or %q.", r, StaticReserve, DynamicReserve)
	}
}

func (c *checker) checkYears() {
	// longestSpan keeps a discount factor, at a rate of up to 100%, within floating point.
	const longestSpan = 1000
	m, at := c.m, notice.Place{}
	if len(m.Periods) == 0 {
		c.found.Errorf(at, "The model has no periods. List the first year of each, and the year that ends the last.")
		return
	}
	years := slices.Concat(m.PastYears, m.Periods, []int{m.HorizonEnd})
	for i, y := range years {
		if y < 0 || y > limits.LastYear {
			c.errorf("years", at, "%d is not a year. Write years in full, such as 2030.", y)
		} else if i > 0 && y <= years[i-1] {
			c.errorf("years", at, "The year %d comes after %d. Past years, periods and the end of the horizon must rise in that order.", y, years[i-1])
		}
	}
	if m.HorizonEnd-m.Periods[0] > longestSpan {
		c.found.Errorf(at, "The horizon runs from %d to %d, more than %d years. Check both years.", m.Periods[0], m.HorizonEnd, longestSpan)
	}
	if m.BaseYear != 0 && (m.BaseYear < m.HorizonEnd-longestSpan || m.BaseYear > m.Periods[0]+longestSpan) {
		c.found.Errorf(at, "The base year %d is far from the periods. Use a year near %d.", m.BaseYear, m.Periods[0])
	}
}

func (c *checker) checkList(what string, names []string) {
	if len(names) == 0 {
		c.found.Errorf(notice.Place{}, "The model has no %s. Add at least one.", what)
	}
	seen := make(map[string]bool, len(names))
	for _, name := range names {
		if name == "" {
			c.errorf("declared names", notice.Place{}, "A %s has no name. Name it, or delete it.", what)
		} else if seen[name] {
			c.errorf("declared names", notice.Place{}, "The %s %q is listed twice. Keep one.", what, name)
		}
		seen[name] = true
	}
}

func (c *checker) checkTechnologies() {
	const topic = "technologies"
	if len(c.m.Technologies) == 0 {
		c.found.Errorf(notice.Place{}, "The model has no technology. Add at least one.")
	}
	for _, t := range c.m.Technologies {
		last := *c.x.Technology(t.Name)
		same := t
		same.At, same.Description = last.At, last.Description
		switch {
		case t.Name == "":
			c.errorf(topic, t.At, "This technology has no name. Name it, or delete it.")
		case same != last:
			c.errorf(topic, t.At, "The technology %q is declared again, differently%s. Keep one.", t.Name, citing(last.At))
		}
	}
}

func (c *checker) checkCommodities() {
	const topic = "commodities"
	kinds := []CommodityKind{Physical, Source, Waste, EndUse, Pollutant}
	for _, com := range c.m.Commodities {
		last := c.x.Commodity(com.Name)
		switch {
		case com.Name == "":
			c.errorf(topic, com.At, "This commodity has no name. Name it, or delete it.")
		case !slices.Contains(kinds, com.Kind):
			c.errorf(topic, com.At, "%q is not a kind of commodity. Give %q one of %q.", com.Kind, com.Name, kinds)
		case com.Kind != last.Kind || com.Annual != last.Annual:
			c.errorf(topic, com.At, "The commodity %q is declared again, differently%s. Keep one.", com.Name, citing(last.At))
		}
	}
}
