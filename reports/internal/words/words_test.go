package words

import (
	"math"
	"testing"

	"github.com/ballast-energy/ballast/model"
)

var millions = model.Money{Symbol: "$", Scale: 1e6}

func expect(t *testing.T, pairs ...string) {
	t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		if got, want := pairs[i], pairs[i+1]; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestMoney(t *testing.T) {
	expect(t,
		Money(millions, 41_812_345, Digits), "$41.8 trillion",
		Money(millions, 999_960, Digits), "$1.00 trillion",
		Money(millions, -12.34, Digits), "−$12.3 million",
		Money(millions, 0.25, Digits), "$250,000",
		Money(model.Money{Symbol: "CHF", Scale: 1e3}, 2500, Digits), "CHF\u00a02.50 million",
		Money(model.Money{}, 41_812_345, Digits), "41,800,000",
		MoneyScale(millions, 41e6).Label("Cost"), "Cost ($ trillion)",
		MoneyScale(model.Money{}, 41e6).Label("Cost"), "Cost (millions of model units)",
		OwnMoney(model.Money{Symbol: "€", Scale: 1e3}).Unit, "€ × 1,000",
	)
}

func TestCloseAmountsGetDigitsEnoughToDiffer(t *testing.T) {
	a, b := MoneyApart(millions, 41_812_000, 41_841_000)
	expect(t, a, "$41.81 trillion", b, "$41.84 trillion")
}

func TestNumbers(t *testing.T) {
	expect(t,
		Number(2471), "2,471", Number(172.97), "173", Number(0.5), "0.5", Number(-1234567.8), "−1,234,568",
		Fixed(-0.001, 1), "0.0", Fixed(math.NaN(), 1), "–", Count(1, "draw"), "1 draw", Count(2000, "draw"), "2,000 draws",
	)
}

func TestPercentNeverRoundsToACertainty(t *testing.T) {
	expect(t,
		Percent(0), "0%", Percent(1e-9), "under 0.01%", Percent(0.0034), "0.34%", Percent(0.097), "9.7%",
		Percent(0.996), "99.6%", Percent(0.9996), "over 99.9%", Percent(1), "100%",
	)
}

func TestUnits(t *testing.T) {
	expect(t, Unit("#PJout"), "PJ", Unit("(PJ/yr)"), "PJ", Unit("units: MWe"), "MW", Unit("NULL"), "")
	mass, price := MassScale("kT CO2", 5e6), PriceScale(millions, "kt")
	expect(t, mass.Amount(5e6), "5,000 Mt", price.Amount(0.25), "250 $ a tonne")
}

func TestNames(t *testing.T) {
	expect(t,
		Plain("E_NGACC_N", "# natural gas combined cycle. From the EPA"), "Natural gas combined cycle",
		Plain("Éolien en mer", "anything"), "Éolien en mer", Plain("E01", ""), "E01",
		Lower("Onshore wind"), "onshore wind", Lower("LPG heating"), "LPG heating",
		Slug("mix", `../Chaleur: été/hiver`), "mix-chaleur-été-hiver",
		List([]string{"a", "b", "c"}), "a, b and c", List([]string{"a, 1", "b"}), "a, 1; and b",
	)
}
