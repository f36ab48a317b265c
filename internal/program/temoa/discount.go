package temoa

import (
	"cmp"
	"math"

	"github.com/ballast-energy/ballast/model"
)

// defaultLoanLife is in years, where a loan does not last the plant's life.
const defaultLoanLife = 10

// discounting turns yearly amounts into present values.
type discounting struct {
	rate float64
	// base is the year whose payments count in full.
	base int
}

func newDiscounting(m *model.Model) discounting {
	d := discounting{m.DiscountRate, cmp.Or(m.BaseYear, m.Periods[0])}
	if m.Convention.Rules().YearEndDiscounting {
		d.base--
	}
	return d
}

// annuity is the value of 1 at the end of each of so many years: (1 − (1 + rate)^−years) / rate.
func annuity(rate, years float64) float64 {
	if rate == 0 {
		return years
	}
	return -math.Expm1(-years*math.Log1p(rate)) / rate
}

// worth is the present value of 1 a year for so many years from a given one.
func (d discounting) worth(from int, years float64) float64 {
	return math.Pow(1+d.rate, float64(d.base-from+1)) * annuity(d.rate, years)
}

// loanWorth is what the objective pays for an investment of 1: the loan's
// repayments, discounted, times the share of their use within the horizon.
func (b *builder) loanWorth(p *plant) float64 {
	loan := float64(defaultLoanLife)
	if b.rules.LoanLastsPlantLife {
		loan = p.Life
	}
	loan = b.index.Value(model.LoanLife, p.Key(), loan)
	paid := loan
	if b.rules.LoanLastsPlantLife && b.money.rate != 0 {
		paid = math.Floor(loan)
	}
	repayments := b.money.worth(p.Vintage, paid) / annuity(b.index.Value(model.LoanRate, p.Key(), b.m.DefaultLoanRate), loan)

	if p.survival != nil {
		within, all := 0.0, 0.0
		for age, share := range p.survival {
			use := share * b.money.worth(p.Vintage+age, 1)
			if all += use; p.Vintage+age < b.m.HorizonEnd {
				within += use
			}
		}
		return repayments * within / all
	}
	life := p.Life
	if b.rules.HorizonShareByLoan {
		life = loan
	}
	return repayments * annuity(b.money.rate, min(life, float64(b.m.HorizonEnd-p.Vintage))) / annuity(b.money.rate, life)
}

// runningWorth is the present value of 1 a year of a plant's running costs in a period.
func (b *builder) runningWorth(p *plant, i int) float64 {
	years := float64(b.m.PeriodLength(i))
	if !b.rules.WholePeriodCosts {
		years *= p.alive[i]
	}
	return b.money.worth(b.m.Periods[i], years)
}
