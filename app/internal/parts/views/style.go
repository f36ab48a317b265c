package views

import (
	"cmp"
	"maps"

	"github.com/ballast-energy/ballast/app/internal/host"
	"github.com/ballast-energy/ballast/app/internal/parts/forms"
	"github.com/ballast-energy/ballast/app/internal/parts/glossary"
	"github.com/ballast-energy/ballast/app/internal/parts/words"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/reports"
	"github.com/ballast-energy/ballast/widgets"
)

// styling is a figure's title, and the units of all figures, as the user is setting them.
type styling struct {
	title, energy, mass, money string
}

// EditStyle lets the user give a figure another title, and choose the units of every figure.
func EditStyle(w host.Window, f *reports.Figure) {
	style, money := w.Project().Style(), w.Project().Model().Money
	draft := styling{f.Title, style.Energy, style.Mass, money.Symbol}
	b := &forms.Bindings[styling]{Get: func() styling { return draft }, Change: func(change func(*styling) error) error { return change(&draft) }}
	unit := func(name string) string { return cmp.Or(name, "As the model has it") }
	form := widgets.NewForm()
	form.Add("Title", nil, forms.BindField(b, "Blank gives Ballast's own", func(s *styling) *string { return &s.title }, words.AsIs, forms.AsTyped))
	form.Add("Energy", nil, forms.BindChoice(b, func(s *styling) *string { return &s.energy }, append([]string{""}, reports.EnergyUnits()...), unit))
	form.Add("Emissions", nil, forms.BindChoice(b, func(s *styling) *string { return &s.mass }, append([]string{""}, reports.MassUnits()...), unit))
	if money.Scale > 0 {
		form.Add("Money", glossary.Money.Help(), forms.BindField(b, "$, €, USD", func(s *styling) *string { return &s.money }, words.AsIs, forms.AsTyped))
	} else {
		form.Add("Money", glossary.Money.Help(), widgets.NewText(widgets.Muted, "The model does not name its money. Say what it is on the Model page."))
	}
	b.Refresh()

	var dialog *widgets.Dialog
	accept := func() {
		if !b.Commit() {
			return
		}
		dialog.Close()
		style.Energy, style.Mass, style.Titles = draft.energy, draft.mass, maps.Clone(style.Titles)
		if draft.title == "" {
			delete(style.Titles, f.Name)
		} else if draft.title != f.Title {
			titles := map[string]string{}
			maps.Copy(titles, style.Titles)
			titles[f.Name], style.Titles = draft.title, titles
		}
		err := w.Project().SetStyle(style)
		if err == nil && draft.money != "" && draft.money != money.Symbol {
			err = w.Project().SetMoney(model.Money{Symbol: draft.money, Scale: money.Scale})
		}
		if err != nil {
			w.Fail("The title and units were not all changed.", err)
		}
		w.Refresh()
	}
	for _, field := range b.Fields {
		field.OnEnter = accept
	}
	note := widgets.NewText(widgets.Muted, "Units apply to every figure and to the briefing, where the model states a unit that converts. The money's label converts nothing.")
	dialog = w.Dialogs().Show("Title and units", 42, widgets.Rows(form, note), widgets.Cancel(), widgets.Answer{Text: "OK", Do: accept, Primary: true, Stay: true})
	b.Fields[0].Focus(w.Canvas())
}
