package model

import "strconv"

// Domain is the set of values that a key column takes.
type Domain int

// The domains of key columns.
const (
	InRegions    Domain = iota // a region, or "A-B" for trade
	InRegionSets               // also Global or "A+B"
	InPeriods                  // a period's first year
	InVintages                 // a past year or a period's first year
	InYears                    // any year
	InSeasons
	InSeasonsOrSteps
	InTimes
	InTechnologies
	InTechnologySets // a group, a technology, or technologies joined by "+"
	InCommodities
	InBounds
	InNewNames // the row itself declares the name
	InLabels   // any name: a mode, or a member of another of OSeMOSYS's small sets
)

// AnyText is how an optional key reads when it stands for every value.
const AnyText = "all"

// Column is a key column of a table.
type Column struct {
	Header string
	Domain Domain
	// Optional columns may stand for every value: AnyYear, or an empty Region.
	Optional bool

	name func(*Key) *string
	year func(*Key) *int
}

// IsYear reports whether the column holds a year, not a name.
func (c Column) IsYear() bool { return c.year != nil }

// Name points at the field of k that a column of names fills.
func (c Column) Name(k *Key) *string { return c.name(k) }

// Year points at the field of k that a column of years fills.
func (c Column) Year(k *Key) *int { return c.year(k) }

// Text is the column's value in k as a user reads it.
func (c Column) Text(k Key) string {
	switch {
	case c.IsYear() && *c.year(&k) == AnyYear, !c.IsYear() && c.Optional && *c.name(&k) == "":
		return AnyText
	case c.IsYear():
		return strconv.Itoa(*c.year(&k))
	}
	return *c.name(&k)
}

func (c Column) as(header string, d Domain) Column {
	c.Header, c.Domain = header, d
	return c
}

func (c Column) optional() Column {
	c.Optional = true
	return c
}

var (
	colRegion   = Column{Header: "Region", Domain: InRegions, name: func(k *Key) *string { return &k.Region }}
	colPeriod   = Column{Header: "Period", Domain: InPeriods, year: func(k *Key) *int { return &k.Period }}
	colVintage  = Column{Header: "Vintage", Domain: InVintages, year: func(k *Key) *int { return &k.Vintage }}
	colSeason   = Column{Header: "Season", Domain: InSeasons, name: func(k *Key) *string { return &k.Season }}
	colTime     = Column{Header: "Time of day", Domain: InTimes, name: func(k *Key) *string { return &k.Time }}
	colTech     = Column{Header: "Technology", Domain: InTechnologies, name: func(k *Key) *string { return &k.Tech }}
	colInput    = Column{Header: "Input", Domain: InCommodities, name: func(k *Key) *string { return &k.Input }}
	colOutput   = Column{Header: "Output", Domain: InCommodities, name: func(k *Key) *string { return &k.Output }}
	colDemand   = Column{Header: "Commodity", Domain: InCommodities, name: func(k *Key) *string { return &k.Commodity }}
	colGroup    = Column{Header: "Group", Domain: InNewNames, name: func(k *Key) *string { return &k.Other }}
	colNextTime = Column{Header: "Next time of day", Domain: InTimes, name: func(k *Key) *string { return &k.OtherTime }}
	colBound    = Column{Header: "Bound", Domain: InBounds, name: func(k *Key) *string { return (*string)(&k.Bound) }}

	colRegions      = colRegion.as("Region", InRegionSets)
	colAnyRegion    = colRegion.optional()
	colAnyPeriod    = colPeriod.optional()
	colAnyVintage   = colVintage.optional()
	colYear         = colPeriod.as("Year", InYears)
	colSeasonOrStep = colSeason.as("Season", InSeasonsOrSteps)
	colTechs        = colTech.as("Technology or group", InTechnologySets)
	colEmission     = colDemand.as("Pollutant", InCommodities)
	colStep         = colGroup.as("Step", InNewNames)
	colNextSeason   = colGroup.as("Next season", InSeasons)
	colDriven       = colGroup.as("Driven technology", InTechnologies)
	colOf           = colGroup.as("Share of", InTechnologySets)
)
