package uncertainty

import (
	"fmt"
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
	"github.com/ballast-energy/ballast/uncertainty/internal/toy"
)

func TestCoverageCountsInvestmentAndFuelButNoBackstop(t *testing.T) {
	m := toy.Model()
	m.Technologies[1].Description = "backstop"
	set, _, err := Resolve(m, &Inputs{
		Categories: []Category{{Name: "sun", Kind: Investment, Ranges: map[int]float64{2030: 0.2}}, {Name: "gas", Kind: Fuel, Falls: map[int]float64{2020: 0.2}}},
		Members:    []Member{{Category: "sun", Technology: "solar farm"}, {Category: "gas", Technology: "gas import"}},
	})
	expect.OK(t, err)
	got := set.Coverage(m.Index(), []Spending{
		{"R", "solar farm", Investment, 2020, 10}, {"R", "solar farm", Investment, 2030, 40}, {"R", "gas import", Fuel, 2020, 30},
		{"R", "waste import", Fuel, 2020, -20}, {"R", "gas plant", Fuel, 2020, 500}, {"R", "oil import", Fuel, 2020, 9000},
	})
	expect.Texts(t, fmt.Sprint(got), "{0.7 [{solar farm investment 0.5 0.4} {gas import fuel 0.3 0.3} {waste import fuel 0.2 0}]}")
}
