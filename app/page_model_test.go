package app

import (
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/testfiles"
	"github.com/ballast-energy/ballast/internal/testkit/tinymodel"
	"github.com/ballast-energy/ballast/internal/testkit/uitest"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/model/workbook"
)

func TestTheModelPageShowsWhatTheModelHolds(t *testing.T) {
	u, m := newUser(t), tinymodel.Model()
	tinymodel.Add(m, model.EmissionLimit, model.Key{Commodity: tinymodel.CO2, Period: 2030, Bound: model.AtMost}, 7)
	m.Commodities = append(m.Commodities, model.Commodity{Name: "peat", Kind: model.Physical})
	u.open(u.writeModel(m))
	u.sees("Periods 2 2020 to 2030", "Technologies 3 in 2 sectors", "Convention Temoa 4", "co2: at most 7 in 2030")
	u.tap("Show the checks")
	u.sees("peat")

	u.turnTo("Investment cost")
	u.wantCell(tinymodel.Wind, "2030", "120")
	u.turnTo("Technologies")
	u.wantCell(tinymodel.GasPlant, "Uses", tinymodel.Gas)
	u.menu("Search the table")
	uitest.Runes(u.canvas, "WIND")
	u.sees("1 of 3 rows")

	u.turnTo("Overview")
	u.tap("Export to Excel…")
	u.name("copy")
	written, _, err := workbook.Read(u.path("copy.xlsx"))
	u.must(err)
	want(t, "the exported technologies", len(written.Technologies), 3)
}

func TestAModelsRegionsAreCounted(t *testing.T) {
	u := newUser(t)
	u.open(testfiles.Path(t, "models/v4/test_system.sqlite"))
	u.sees("in 2 regions")
}

func TestTheMoneyUnitReachesTheResults(t *testing.T) {
	u := onIsland(t)
	u.menu("Run this scenario")
	u.menu("Model")
	u.fill("Money unit", "€")
	u.choose("billions")
	u.menu("Results")
	u.sees("€1.32 trillion")
	u.seesNo("stale")

	u.menu("Model")
	u.choose("not stated")
	want(t, "the money unit", u.w.project.Model().Money, model.Money{})
}
