package app

import (
	"slices"

	"github.com/ballast-energy/ballast/internal/files/sheet"
	"github.com/ballast-energy/ballast/internal/text/prose"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/uncertainty"
	"github.com/ballast-energy/ballast/widgets"
)

// named is a name in the model, with whatever helps a user to recognise it.
type named struct{ name, about string }

func sameName(a, b string) bool { return sheet.Fold(a) == sheet.Fold(b) }

func technologyNames(m *model.Model) []named {
	return each(m.Technologies, func(t model.Technology) named { return named{t.Name, joined(": ", t.Sector, t.Description)} })
}

func commodityNames(m *model.Model, kind model.CommodityKind) (names []named) {
	for _, c := range m.Commodities {
		if c.Kind == kind {
			names = append(names, named{c.Name, c.Description})
		}
	}
	return names
}

// matching lists the names that a name or a pattern stands for.
func matching(pattern string, names []named) (found []string) {
	if slices.ContainsFunc(names, func(n named) bool { return n.name == pattern }) {
		return []string{pattern}
	}
	for _, n := range names {
		if uncertainty.Match(pattern, n.name) {
			found = append(found, n.name)
		}
	}
	return found
}

// matchNote says what a pattern stands for. It is "" for a plain name.
func matchNote(pattern string, names []named) string {
	found := matching(pattern, names)
	if len(found) == 0 || len(found) == 1 && sameName(found[0], pattern) {
		return ""
	}
	return "Matches " + prose.Few(found, inLine, ", ")
}

// pick lets the user search some names, and calls chosen unless they cancel.
func (w *Window) pick(title string, names []named, chosen func(name string)) {
	table := widgets.NewTable()
	table.Empty = "There is none to choose from."
	table.Set([]string{"Name", "About"}, each(names, func(n named) []widgets.Cell {
		return []widgets.Cell{textCell(n.name), faint(textCell(n.about))}
	}))
	var dialog *widgets.Dialog
	table.OnOpen = func(row int) {
		if row >= 0 {
			dialog.Close()
			chosen(names[row].name)
		}
	}
	dialog = w.dialogs.Show(title, 52, widgets.AtLeast(0, 26, table), widgets.Cancel(),
		widgets.Answer{Text: "Choose", Do: func() { table.OnOpen(table.Selected()) }, Primary: true, Stay: true})
	widgets.Search(w.window.Canvas(), table)
}
