package panel

import (
	"cmp"
	"math"
	"regexp"
	"slices"

	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/reports/internal/words"
)

// Units are those of energy, of power plants' capacity and of greenhouse gases. Any may be "".
type Units struct {
	Energy   string `json:"energy,omitempty"`
	Capacity string `json:"capacity,omitempty"`
	Mass     string `json:"mass,omitempty"`
}

// gigawattYear is what a gigawatt makes in a year, in petajoules.
const gigawattYear = 31.536

// nearly allows for 31.536 typed as 31.54 or 31.5.
const nearly = 2e-3

// powerUnit is the unit of capacity that makes factor units of energy a year, or "" if none does.
func powerUnit(factor float64, energy string) string {
	for i, unit := range []string{"GW", "MW", "kW"} {
		if math.Abs(factor*words.Joules(energy)*math.Pow10(3*i)/gigawattYear-1) < nearly {
			return unit
		}
	}
	return ""
}

// customaryEnergy is the unit that goes with a capacity-to-activity factor if capacity is in gigawatts. 8760 goes as often with megawatts.
func customaryEnergy(factor float64) string {
	for _, unit := range []string{"PJ", "TWh"} {
		if powerUnit(factor, unit) == "GW" {
			return unit
		}
	}
	return ""
}

func median(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	return slices.Sorted(slices.Values(values))[len(values)/2]
}

// CustomaryMoney is the unit of dollars in which a model's plants cost what plants do. Energy is the
// user's word on the model's unit, or "". The result is zero if the model has no plants in a unit of power, or no unit fits.
func CustomaryMoney(m *model.Model, energy string) model.Money {
	const least, most = 200, 20_000 // for a kilowatt
	if len(m.Tables[model.InvestmentCost]) == 0 {
		return model.Money{}
	}
	x, kilowatts := m.Index(), map[string]float64{"GW": 1e6, "MW": 1e3, "kW": 1}
	var costs []float64
	for _, r := range m.Tables[model.InvestmentCost] {
		if words.Unit(r.Unit) != "" { // It names some money that the reader did not know, which is then no dollar.
			return model.Money{}
		}
		factor := x.Value(model.CapacityToActivity, model.Key{Region: r.Region, Tech: r.Tech}, 1)
		if unit := powerUnit(factor, cmp.Or(energy, customaryEnergy(factor))); unit != "" && r.Value > 0 {
			costs = append(costs, r.Value/kilowatts[unit])
		}
	}
	for _, scale := range []float64{1, 1e3, 1e6, 1e9} {
		if cost := scale * median(costs); cost >= least && cost <= most {
			return model.Money{Symbol: "$", Scale: scale}
		}
	}
	return model.Money{}
}

var greenhouse = regexp.MustCompile(`(?i)co2|co₂|carbon|ghg`)

// IsCarbon reports whether a pollutant's name says that it is a greenhouse gas.
func IsCarbon(pollutant string) bool { return greenhouse.MatchString(pollutant) }

// fillUnits gives units to the energy and the greenhouse gases that have none: the user's, or else those
// that the numbers suggest. It returns those that it had to assume.
func (n *network) fillUnits(given Units) (assumed Units) {
	var energies []string
	stated := false
	for _, t := range n.Model.Technologies {
		energy := cmp.Or(given.Energy, customaryEnergy(n.perCapacity[t.Name]))
		if powerUnit(n.perCapacity[t.Name], energy) == "" {
			continue
		}
		energies, stated = append(energies, energy), stated || n.capacityUnits[t.Name] != ""
		for _, l := range n.links[t.Name] {
			stated = stated || n.flowUnit(l.output) != ""
		}
	}
	energy := cmp.Or(given.Energy, commonest(energies))
	if given.Energy == "" && energy != "" && !stated {
		assumed.Energy, assumed.Capacity = energy, "GW"
	}
	if n.energy = given.Energy; n.energy != "" {
		for _, c := range n.electricity() {
			n.flowUnits[c] = cmp.Or(n.flowUnit(c), n.energy)
		}
	}
	var gases []string
	for _, c := range n.Model.Commodities {
		if c.Kind == model.Pollutant && IsCarbon(c.Name) && n.flowUnits[c.Name] == "" {
			gases = append(gases, c.Name)
		}
	}
	if given.Mass == "" && !stated {
		assumed.Mass = n.customaryMass(gases, energy)
	}
	for _, gas := range gases {
		n.flowUnits[gas] = cmp.Or(given.Mass, assumed.Mass)
	}
	return assumed
}

// customaryMass is the unit in which the factors of some gas are those of burning fossil fuels, or "".
func (n *network) customaryMass(gases []string, energy string) string {
	const least, most = 30e3, 400e3 // tonnes for a petajoule, from burning gas to making power from lignite
	factors := map[string][]float64{}
	for _, r := range n.Model.Tables[model.EmissionFactor] {
		if r.Value > 0 {
			factors[r.Commodity] = append(factors[r.Commodity], r.Value)
		}
	}
	var fitting []string
	for _, gas := range gases {
		for _, unit := range []string{"t", "kt", "Mt"} {
			if tonnes := median(factors[gas]) * words.Tonnes(unit) / words.Joules(energy); tonnes >= least && tonnes <= most {
				fitting = append(fitting, unit)
			}
		}
	}
	if len(slices.Compact(fitting)) != 1 {
		return ""
	}
	return fitting[0]
}
