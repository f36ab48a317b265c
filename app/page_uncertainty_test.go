package app

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"github.com/ballast-energy/ballast/internal/testkit/testfiles"
	"github.com/ballast-energy/ballast/internal/testkit/tinymodel"
	"github.com/ballast-energy/ballast/internal/testkit/uitest"
	"github.com/ballast-energy/ballast/uncertainty"
	"github.com/ballast-energy/ballast/uncertainty/workbook"
)

func onRanges(t *testing.T, in *uncertainty.Inputs) *user {
	u := newUser(t)
	u.open(u.writeModel(tinymodel.Model()), u.writeRanges(in))
	return u
}

// wantWorst checks the last worst-case cost in the figure beside the table.
func (u *user) wantWorst(cost float64) {
	u.Helper()
	const worstColumn = 2
	rows := u.w.figureOnShow().Table.Rows
	want(u, "the figure's worst cost", rows[len(rows)-1][worstColumn].Value, cost)
}

func TestRangesAreEditedBesideTheirFigure(t *testing.T) {
	u := onRanges(t, tinymodel.Ranges())
	u.wantCell("Gas", "2030", "50%")
	u.wantWorst(3)
	u.typeCell("Gas", "2030", "100")
	u.wantWorst(4) // although Enter has moved the selection to Wind
	u.menu("Undo")
	u.wantWorst(3)
	u.menu("Redo")
	u.press(fyne.KeyLeft)
	want(t, "the figure is of the selected row", strings.Contains(u.w.figureOnShow().Title, tinymodel.Wind), true)
	u.sees("ranges.xlsx, edited here")

	u.typeCell("Gas", "2030", "a lot")
	u.sees("Give a percentage")
	u.press(fyne.KeyEscape)
	u.typeCell("Gas", "ρ", "7")
	u.sees("autocorrelation")
	want(t, "ρ after a refusal", *u.w.project.Ranges().Categories[0].Autocorrelation, 0.5)
	u.press(fyne.KeyEscape)

	u.pasteCell("Gas", "2020", "20%\t25%\r\n30%\t0,5\r\n")
	u.wantCell("Wind", "2030", "50%")
	u.pasteCell("Gas", "2020", "1%\tplenty\n")
	u.wantCell("Gas", "2020", "20%")
	u.menu("Undo")
	u.wantCell("Gas", "2030", "100%")
	u.menu("Redo")

	u.typeCell("Gas", "Category", "wind")
	u.sees("Another category is called “Wind”")
	u.press(fyne.KeyEscape)
	u.typeCell("Gas", "Category", "=Fossil gas")
	u.tap("Export to Excel…")
	u.name("edited")
	in, _, err := workbook.Read(u.path("edited.xlsx"))
	u.must(err)
	want(t, "the exported range", in.Categories[0].Ranges[2030], 0.25)
	want(t, "the renamed category of a member", in.Members[0].Category, "=Fossil gas")
}

func TestMembershipIsEdited(t *testing.T) {
	u := onRanges(t, tinymodel.Ranges())
	u.sees("Not covered (1)")
	u.turnTo("Not covered")
	u.pasteCell(tinymodel.GasPlant, "Put in category", "Gas")
	u.sees("Choose one of: Wind")
	u.selectCell(tinymodel.GasPlant, "Put in category")
	u.press(fyne.KeyReturn, fyne.KeyDown, fyne.KeyReturn)
	u.sees("6 uncertain costs", "Every investment and fuel cost has a category")

	u.turnTo("Members")
	u.selectCell(tinymodel.Wind, "Technology")
	u.tap("Remove")
	u.sees("4 uncertain costs")
	u.tap("Add")
	uitest.Runes(u.canvas, "farm")
	u.press(fyne.KeyReturn, fyne.KeyReturn)
	u.wantCell(tinymodel.Wind, "Category", "Wind")
	u.typeCell(tinymodel.Wind, "Technology", "Tidal*")
	u.wantCell("Tidal*", "In the model", "Nothing matches this")

	u.turnTo("Ranges")
	u.selectCell("Wind", "Category")
	u.tap("Remove")
	want(t, "the members left", len(u.w.project.Ranges().Members), 1)
}

func TestAWorstCaseOverridesARange(t *testing.T) {
	u := onRanges(t, tinymodel.Ranges())
	u.turnTo("Worst cases")
	u.tap("Add")
	uitest.Runes(u.canvas, "supply")
	u.press(fyne.KeyReturn, fyne.KeyReturn)
	u.typeCell(tinymodel.GasSupply, "Worst cost", "9")
	u.wantWorst(9)
}

func TestARangeShowsItsCriterionAndSource(t *testing.T) {
	in := tinymodel.Ranges()
	in.Categories[0].Ranges = nil
	in.Evidence = []uncertainty.Evidence{{Category: "Gas", Criterion: "C2", Reference: new(10.0), High: new(14.0), Source: "Fuel outlook"}}
	u := onRanges(t, in)
	u.wantCell("Gas", "2030", "40%")
	u.wantCell("Gas", "Criterion", "C2")
	u.sees("Source: C2, Fuel outlook")

	u.turnTo("Evidence")
	u.typeCell("Gas", "High", "20")
	u.wantWorst(4)
	u.turnTo("Ranges")
	u.typeCell("Gas", "2030", "60%")
	u.wantCell("Gas", "2020", "100%")
	u.wantCell("Gas", "Source", "Fuel outlook (edited since)")

	u.turnTo("History")
	u.tap("Add")
	u.tap("Add")
	u.wantCell("2018", "Year", "2018")
}

func TestATemplateIsFilledIn(t *testing.T) {
	u := newUser(t)
	u.open(u.writeModel(tinymodel.Model()))
	u.menu("Budget Γ")
	u.tap("Add cost ranges")
	u.tap("Write it for Excel…")
	u.name("template")
	template, _, err := workbook.Read(u.path("template.xlsx"))
	u.must(err)
	want(t, "the template's members", len(template.Members), 3)

	u.tap("Fill it in here")
	u.sees("a guess", "0 uncertain costs")
	u.typeCell("fuel", "2030", "30%")
	u.sees("1 uncertain cost")
	u.tap("Add")
	u.wantCell("New category", "Kind", "investment")
}

func TestThePapersCaseIsSetUp(t *testing.T) {
	u := newUser(t)
	u.open(testfiles.Path(t, "models/2020/US_National.sql"))
	u.menu("Uncertainty")
	u.tap("Use the US ranges")
	u.sees("2,471 uncertain costs", "reconstruction")
	u.menu("Scenarios")
	u.tap("Emission cap")
	u.fill("Cut by", "76")
	u.tap("OK")
	u.sees("Cap on co2: 76% below the model's own cap (2020) by 2050")
}

func TestAMemberCanBeKeptToARegion(t *testing.T) {
	u := newUser(t)
	u.open(testfiles.Path(t, "models/v4/test_system.sqlite"))
	u.menu("Uncertainty")
	u.tap("Fill it in here")
	u.turnTo("Members")
	u.pasteCell("E_NGCC", "Region", "r2")
	u.wantCell("E_NGCC", "Region", "R2")
	u.turnTo("Not covered")
	u.wantCell("E_NGCC", "Regions", "R1")
}
