package panel

import (
	"cmp"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/reports/internal/words"
)

// readUnits collects the units that the model states. Few models state them
// in one place, and many rows disagree, so the commonest of the best source wins.
func (n *network) readUnits() {
	whole := words.Unit
	top := func(s string) string { unit, _ := words.Ratio(s); return unit }
	bottom := func(s string) string { _, unit := words.Ratio(s); return unit }
	commodity := func(r model.Row) string { return r.Commodity }
	tech := func(r model.Row) string { return r.Tech }

	n.flowUnits, n.capacityUnits = map[string]string{}, map[string]string{}
	for _, c := range n.Model.Commodities {
		n.flowUnits[c.Name] = words.Unit(c.Unit)
	}
	n.vote(n.flowUnits, model.Demand, commodity, whole)
	n.vote(n.flowUnits, model.EmissionLimit, commodity, whole)
	n.vote(n.flowUnits, model.EmissionFactor, commodity, top)
	n.vote(n.flowUnits, model.Efficiency, func(r model.Row) string { return r.Output }, top)
	n.vote(n.capacityUnits, model.ExistingCapacity, tech, whole)
	n.vote(n.capacityUnits, model.CapacityToActivity, tech, bottom)
	n.vote(n.capacityUnits, model.InvestmentCost, tech, n.boughtUnit)
}

// bulk matches units that nobody prices in single dollars, whatever a row says.
var bulk = regexp.MustCompile(`^(billion|million|[GTP][WJ])`)

// boughtUnit is the unit of capacity that the unit of an investment cost implies.
// In a model that counts millions, "$/kW" is the same number as millions for a GW.
func (n *network) boughtUnit(cost string) string {
	const million = 1e6
	money, bought := words.Ratio(cost)
	switch own := n.Model.Money; {
	case money != own.Symbol || own.Scale <= 1 || bulk.MatchString(bought):
		return bought
	case bought == "kW" && own.Scale == million:
		return "GW"
	}
	return ""
}

// vote fills in the units that are still unknown from one table.
func (n *network) vote(units map[string]string, t model.Table, about func(model.Row) string, read func(string) string) {
	votes, tidy := map[string][]string{}, map[string]string{"": ""}
	for _, r := range n.Model.Tables[t] {
		if _, seen := tidy[r.Unit]; !seen {
			tidy[r.Unit] = read(r.Unit)
		}
		votes[about(r)] = append(votes[about(r)], tidy[r.Unit])
	}
	for name, stated := range votes {
		units[name] = cmp.Or(units[name], commonest(stated))
	}
}

// flowUnit is a commodity's unit, or else that of what conduits pass it on as.
func (n *network) flowUnit(commodity string) string {
	for seen := (pool{}); !seen[commodity]; {
		seen[commodity] = true
		i := slices.IndexFunc(n.users[commodity], n.isConduit)
		if n.flowUnits[commodity] != "" || i < 0 {
			break
		}
		commodity = n.users[commodity][i].output
	}
	return n.flowUnits[commodity]
}

// powerUnits are the pairs of units that a capacity-to-activity factor implies.
var powerUnits = []struct {
	factor         float64
	capacity, flow string
}{{31.536, "GW", "PJ"}, {8.76, "GW", "TWh"}, {8760, "GW", "GWh"}, {8760, "MW", "MWh"}}

// setUnits gives a panel its units, and each member the factor that puts its capacity in them.
func (n *network) setUnits(p *Panel) {
	var flows, capacities []string
	var factors []float64
	for _, tech := range slices.Sorted(maps.Keys(p.members)) {
		for _, l := range p.members[tech].links {
			flows = append(flows, n.flowUnit(l.output))
		}
		if n.plant[tech] {
			factors, capacities = append(factors, n.perCapacity[tech]), append(capacities, n.capacityUnits[tech])
		}
	}
	factor := cmp.Or(commonest(factors), 1)
	for i := range capacities {
		if math.Abs(factors[i]/factor-1) > nearly {
			capacities[i] = ""
		}
	}
	p.FlowUnit, p.CapacityUnit = commonest(flows), commonest(capacities)
	stated := p.CapacityUnit
	if unit := powerUnit(factor, n.energy); unit != "" && cmp.Or(p.FlowUnit, n.energy) == n.energy {
		p.FlowUnit, p.CapacityUnit = n.energy, cmp.Or(stated, unit)
	}
	for _, u := range powerUnits {
		fits := cmp.Or(p.FlowUnit, u.flow) == u.flow && cmp.Or(p.CapacityUnit, u.capacity) == u.capacity
		if ambiguous := u.factor == 8760 && p.FlowUnit+p.CapacityUnit == ""; fits && !ambiguous && math.Abs(factor/u.factor-1) < nearly {
			p.FlowUnit, p.CapacityUnit = u.flow, u.capacity
		}
	}
	if factor == 1 && !strings.Contains(stated, "W") { // A capacity that is no power is a yearly output.
		p.FlowUnit = cmp.Or(p.FlowUnit, stated)
	}
	if factor == 1 && p.FlowUnit != "" {
		p.CapacityUnit = words.Yearly(p.FlowUnit)
	}
	if flows = slices.Compact(slices.Sorted(slices.Values(append(flows, "")))); len(flows) > 2 {
		p.FlowUnit = "mixed units: " + strings.Join(flows[1:], ", ")
	}
	for tech, m := range p.members {
		m.scale = n.perCapacity[tech] / factor
		if math.Abs(m.scale-1) < nearly || factor != 1 && stated != "" && n.capacityUnits[tech] == stated {
			m.scale = 1
		}
	}
}
