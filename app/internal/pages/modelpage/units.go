package modelpage

import (
	"cmp"
	"maps"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/ballast-energy/ballast/app/internal/host"
	"github.com/ballast-energy/ballast/app/internal/parts/forms"
	"github.com/ballast-energy/ballast/app/internal/parts/glossary"
	"github.com/ballast-energy/ballast/app/internal/parts/views"
	"github.com/ballast-energy/ballast/app/internal/parts/words"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/reports"
	"github.com/ballast-energy/ballast/widgets"
)

// unitControls let the user state the units that a model leaves out, and say which are assumed meanwhile.
type unitControls struct {
	w       host.Window
	money   *forms.Bindings[model.Money]
	others  *forms.Bindings[reports.Style]
	assumed *widgets.Text
	reading host.Lazy[unitsKey, string]
}

type unitsKey struct {
	model        *model.Model
	energy, mass string
}

func newUnitControls(w host.Window, form *widgets.Form) *unitControls {
	o := &unitControls{w: w, assumed: widgets.NewText(widgets.Muted, "")}
	form.Add("Money unit", nil, o.moneyControls())
	form.Add("Other units", nil, o.otherControls())
	return o
}

func (o *unitControls) refresh() {
	o.money.Refresh()
	o.others.Refresh()
	m, style := o.w.Project().Model(), o.w.Project().Style()
	text, _ := o.reading.Get(o.w, unitsKey{m, style.ModelEnergy, style.ModelMass}, func() string {
		return reports.New(reports.Source{Model: m}).Styled(style).Assumption()
	})
	o.assumed.Set(text)
	widgets.SetVisible(o.assumed, text != "")
}

func (o *unitControls) otherControls() fyne.CanvasObject {
	w := o.w
	o.others = &forms.Bindings[reports.Style]{
		Get:     func() reports.Style { return w.Project().Style() },
		Refused: func(err error) { w.Fail("The unit was not changed.", err) },
		Change: func(change func(*reports.Style) error) error {
			style := w.Project().Style()
			if err := change(&style); err != nil {
				return err
			}
			defer w.Refresh()
			return w.Project().SetStyle(style)
		},
	}
	choice := func(at func(*reports.Style) *string, units []string) fyne.CanvasObject {
		return forms.BindChoice(o.others, at, append([]string{""}, units...), func(unit string) string { return cmp.Or(unit, "automatic") })
	}
	return container.NewHBox(
		widgets.NewLine(widgets.Body, "If unstated, energy is in"), choice(func(s *reports.Style) *string { return &s.ModelEnergy }, reports.ModelEnergyUnits()),
		widgets.NewLine(widgets.Body, "and CO₂ in"), choice(func(s *reports.Style) *string { return &s.ModelMass }, reports.ModelMassUnits()))
}

func (o *unitControls) moneyControls() fyne.CanvasObject {
	w := o.w
	o.money = &forms.Bindings[model.Money]{
		Get:     func() model.Money { return w.Project().Model().Money },
		Refused: func(err error) { w.Fail("The money unit was not changed.", err) },
		Change: func(change func(*model.Money) error) error {
			money := w.Project().Model().Money
			if err := change(&money); err != nil {
				return err
			}
			if err := w.Project().SetMoney(completeMoney(w.Project().Model().Money, money)); err != nil {
				return views.Unplaced(err)
			}
			w.Refresh()
			return nil
		},
	}
	names := map[float64]string{0: "not stated", 1: "single units", 1e3: "thousands", 1e6: "millions", 1e9: "billions"}
	if own := w.Project().Model().Money.Scale; names[own] == "" {
		names[own] = "units of " + words.Amount(own)
	}
	scale := forms.BindChoice(o.money, func(m *model.Money) *float64 { return &m.Scale }, slices.Sorted(maps.Keys(names)), func(v float64) string { return names[v] })
	symbol := forms.BindField(o.money, "$, €, £", func(m *model.Money) *string { return &m.Symbol }, words.AsIs, forms.AsTyped)
	return container.NewHBox(widgets.NewLine(widgets.Body, "Costs are in"), scale, widgets.NewLine(widgets.Body, "of"), widgets.AtLeast(6, 0, symbol), glossary.Money.Help())
}

// completeMoney lets the two halves of a unit be given one at a time: clearing
// either clears both, and the first to be given brings the commonest other half.
func completeMoney(before, now model.Money) model.Money {
	if before != (model.Money{}) && (now.Scale == 0 || now.Symbol == "") || now == (model.Money{}) {
		return model.Money{}
	}
	return model.Money{Symbol: cmp.Or(now.Symbol, "$"), Scale: cmp.Or(now.Scale, 1e6)}
}
