package temoa

import (
	"github.com/ballast-energy/ballast/internal/program"
	"github.com/ballast-energy/ballast/model"
)

// addCapacityAccounts charges a plant's investment and fixed costs.
func (b *builder) addCapacityAccounts(p *plant) {
	if cost := b.index.Value(model.InvestmentCost, p.Key(), 0); cost != 0 && !p.Past {
		invested := p.built.Times(b.loanWorth(p))
		b.Investment[p.Key()] = &invested
		b.AddCost(program.InvestmentCost, p.account(p.Vintage, invested.Times(cost)))
	}
	for i, year := range b.m.Periods {
		if !p.Alive(year) {
			continue
		}
		b.AddCost(program.FixedCost, p.account(year, b.rated(p, i).Times(b.index.Value(model.FixedCost, p.keyIn(year), 0)*b.runningWorth(p, i))))
		c := program.Capacity{Account: p.account(year, p.available(i))}
		if year == p.Vintage {
			c.Built = p.built
		}
		b.Capacities = append(b.Capacities, c)
	}
}

// addAccounts records a unit's flows and emissions, and charges its variable costs.
func (b *builder) addAccounts(u *unit) {
	if u.price != 0 {
		run := u.yearly(everyPath).Times(u.rate)
		for _, p := range u.plants {
			b.Variable[p.keyIn(u.year)] = &run
		}
		b.AddCost(program.VariableCost, u.account(run.Times(u.price)))
	}
	for k, path := range u.paths {
		along := func(weight func(path, slice int) float64) program.Sum {
			return u.yearly(func(path, slice int) float64 {
				if path != k {
					return 0
				}
				return weight(path, slice)
			})
		}
		f := program.Flow{Account: u.account(along(everyPath)), Input: path.Input, Output: path.Output}
		if u.tech.Storage {
			for _, col := range u.charges[k] {
				f.Consumed.Add(col, 1)
			}
		} else {
			f.Consumed = along(func(path, slice int) float64 { return b.drawn(u, path, slice) })
		}
		b.Flows = append(b.Flows, f)
	}
	for _, e := range u.emits {
		worth := u.rate
		if isAnnual(u.tech) && u.tech.Flexible {
			worth = 0 // Temoa charges these no emission price
		}
		b.addEmission(e.pollutant, u.account(u.yearly(func(path, _ int) float64 { return e.factors[path] })), worth)
	}
}
