package model

// Convention names the mathematics of one generation of Temoa, or of OSeMOSYS.
type Convention string

// The conventions. New models use Temoa4.
const (
	Temoa2020 Convention = "Temoa 2020"
	Temoa2    Convention = "Temoa 2"
	Temoa3    Convention = "Temoa 3"
	Temoa4    Convention = "Temoa 4"
)

// The conventions of OSeMOSYS: the standard formulation, and that of its interface MUIO.
// Their forks differ by the choices in a model's [Formulation] table.
const (
	OSeMOSYS Convention = "OSeMOSYS"
	MUIO     Convention = "OSeMOSYS (MUIO)"
)

// IsOSeMOSYS reports whether a model has OSeMOSYS's tables, and not Temoa's.
func (c Convention) IsOSeMOSYS() bool { return c == OSeMOSYS || c == MUIO }

// AllConventions lists Temoa's conventions, and then those of OSeMOSYS.
func AllConventions() []Convention { return append(Conventions(), OSeMOSYS, MUIO) }

// Conventions lists Temoa's conventions, oldest first.
func Conventions() []Convention { return []Convention{Temoa2020, Temoa2, Temoa3, Temoa4} }

// Rules are the choices in which Temoa's conventions differ. The zero value is Temoa2020.
type Rules struct {
	// YearEndDiscounting discounts every cost by one more year.
	YearEndDiscounting bool
	// HorizonShareByLoan charges the share of an investment that the loan's
	// life, not the plant's, has within the horizon.
	HorizonShareByLoan bool
	// LoanLastsPlantLife makes the plant's life the default loan life, not 10
	// years, and discounts a loan's whole years only.
	LoanLastsPlantLife bool
	// WholePeriodCosts runs costs for the whole period on the surviving share
	// of capacity, and allows early retirement only in periods that a plant
	// would outlive. Otherwise costs stop in the year that a plant's life ends.
	WholePeriodCosts bool
	// DeclaredBalance balances every commodity but sources and demands, yearly
	// if it is declared annual. Otherwise a commodity balances only where it has
	// a local producer and consumer, yearly if its producers are annual.
	DeclaredBalance bool
	// StorageCountsAsProducer lets a store be that producer.
	StorageCountsAsProducer bool
	// ExporterPaysLosses draws flow / efficiency from the exporter, not the flow.
	ExporterPaysLosses bool
	// UnusedOutputEmits counts surplus and curtailed output in emission limits.
	UnusedOutputEmits bool
	// SequencedStorage cycles each period's levels as Options.Sequencing says.
	// Otherwise they run through the year from a start that all periods share.
	SequencedStorage bool

	Demand  DemandRule
	Ramp    RampRule
	Reserve ReserveRule
	Growth  GrowthRule
}

// DemandRule says how a demand is met through the year.
type DemandRule int

const (
	// EverySupplierShaped meets it in each slice, every non-annual process following its profile.
	EverySupplierShaped DemandRule = iota
	// RivalSuppliersShaped asks for the profile only where several non-annual technologies supply it.
	RivalSuppliersShaped
	// YearlyDemand meets it once a period; annual suppliers follow its profile too.
	YearlyDemand
)

// RampRule says between which slices output is limited in its change.
type RampRule int

// The ramp rules.
const (
	RampThroughYear  RampRule = iota // each slice to the next, not round the year's end
	RampWithinSeason                 // not between seasons
	RampHourly                       // as Options.Sequencing says, at a rate an hour
)

// ReserveRule says what counts towards the reserve margin.
type ReserveRule int

// The reserve rules.
const (
	// GrossReserve sets firm capacity against output. Credit defaults to 1, the margin to 0.2.
	GrossReserve ReserveRule = iota
	// ImportReserve nets load of charging and trade, and credits import lines. Credit defaults to 0.
	ImportReserve
	// ListedReserve also debits export lines, and applies only to regions that have a margin.
	ListedReserve
)

// GrowthRule says how CapacityGrowth is read.
type GrowthRule int

// The growth rules.
const (
	SeedEveryPeriod    GrowthRule = iota // seed + rate × the technology's previous period
	SeedFirstPeriod                      // rate × previous; rate × seed at first
	GrowthFromExisting                   // seed + (1 + rate) × previous, from existing capacity
)

// Rules returns the choices that c stands for.
func (c Convention) Rules() Rules {
	switch c {
	case Temoa2:
		return Rules{StorageCountsAsProducer: true, UnusedOutputEmits: true, Growth: SeedFirstPeriod}
	case Temoa3:
		return Rules{
			HorizonShareByLoan: true, StorageCountsAsProducer: true, ExporterPaysLosses: true,
			Demand: RivalSuppliersShaped, Ramp: RampWithinSeason, Reserve: ImportReserve, Growth: SeedFirstPeriod,
		}
	case Temoa4:
		return Rules{
			YearEndDiscounting: true, LoanLastsPlantLife: true, WholePeriodCosts: true, DeclaredBalance: true,
			ExporterPaysLosses: true, SequencedStorage: true,
			Demand: YearlyDemand, Ramp: RampHourly, Reserve: ListedReserve, Growth: GrowthFromExisting,
		}
	default:
		return Rules{}
	}
}

// Options are the settings that Temoa 4 keeps outside its database. A zero
// field means the default. Earlier conventions ignore them.
type Options struct {
	Sequencing    Sequencing    `json:"time_sequencing,omitempty"`
	DaysPerPeriod float64       `json:"days_per_period,omitempty"` // default 365
	ReserveMethod ReserveMethod `json:"reserve_margin,omitempty"`
}

// Sequencing says which slice follows which.
type Sequencing string

// The time-sequencing choices.
const (
	SeasonalTimeslices    Sequencing = "seasonal_timeslices" // the default: each season's day loops
	ConsecutiveDays       Sequencing = "consecutive_days"    // one loop through the year
	RepresentativePeriods Sequencing = "representative_periods"
	ManualSequencing      Sequencing = "manual" // the SliceOrder table
)

// ReserveMethod says how firm capacity is counted.
type ReserveMethod string

// The reserve methods.
const (
	StaticReserve  ReserveMethod = "static"  // the default: by capacity credit
	DynamicReserve ReserveMethod = "dynamic" // by what can run in each slice
)
