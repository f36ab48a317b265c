package robust

import "github.com/ballast-energy/ballast/uncertainty"

// Spending lists a plan's investment and variable costs, for [uncertainty.Set.Coverage].
func (p *Plan) Spending() []uncertainty.Spending {
	kinds := map[CostKind]uncertainty.Kind{InvestmentCost: uncertainty.Investment, VariableCost: uncertainty.Fuel}
	var spent []uncertainty.Spending
	for _, c := range p.Costs {
		if kind, ok := kinds[c.Kind]; ok {
			spent = append(spent, uncertainty.Spending{Region: c.Region, Technology: c.Technology, Kind: kind, Year: c.Period, Amount: c.Amount})
		}
	}
	return spent
}
