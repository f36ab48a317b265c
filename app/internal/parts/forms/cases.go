package forms

import (
	"cmp"

	"github.com/ballast-energy/ballast/app/internal/host"
	"github.com/ballast-energy/ballast/uncertainty/cases"
	"github.com/ballast-energy/ballast/widgets"
)

// AskCases asks which of a sheet's columns hold the low, the central and the high case, and calls chosen unless the user cancels.
func AskCases(w host.Window, source string, unclear *cases.UnclearError, chosen func(cases.Names)) {
	names, fault := unclear.Guess, widgets.NewText(widgets.Fault, "")
	b := &Bindings[cases.Names]{Get: func() cases.Names { return names }, Change: func(change func(*cases.Names) error) error { return change(&names) }}
	form, choices := widgets.NewForm(), append([]string{""}, unclear.Choices...)
	named := func(choice string) string { return cmp.Or(choice, "None") }
	form.Add("Low", nil, BindChoice(b, func(n *cases.Names) *string { return &n.Low }, choices, named))
	form.Add("Central", nil, BindChoice(b, func(n *cases.Names) *string { return &n.Central }, choices, named))
	form.Add("High", nil, BindChoice(b, func(n *cases.Names) *string { return &n.High }, choices, named))
	b.Refresh()
	var dialog *widgets.Dialog
	accept := func() {
		switch {
		case names.Low == "" && names.High == "":
			fault.Set("Choose the high case, the low one, or both.")
		case names.Low == names.High, names.Central != "" && (names.Central == names.Low || names.Central == names.High):
			fault.Set("Choose a different column for each case.")
		default:
			dialog.Close()
			chosen(names)
			return
		}
		w.Dialogs().Relayout()
	}
	fault.Hidden = true
	text := widgets.NewText(widgets.Body, "Ballast cannot tell which figures of "+source+" are which case. Costs count as ratios to the central case; percentages need none.")
	dialog = w.Dialogs().Show("Which column is which?", 38, widgets.Rows(text, form, fault), widgets.Cancel(), widgets.Answer{Text: "Use these", Do: accept, Primary: true, Stay: true})
}
