package app

import (
	"cmp"
	"fmt"
	"slices"

	"fyne.io/fyne/v2"

	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/widgets"
)

var capKind = editKind[model.CapPath]{
	button: "Emission cap", title: "Cap an emission",
	list:  func(e *model.Edits) *[]model.CapPath { return &e.Caps },
	start: newCap, form: capForm,
}

// newCap starts from the paper's cut, on the model's CO₂, or else on an emission that it caps already.
func newCap(m *model.Model) model.CapPath {
	const papersCut = 0.8
	c := model.CapPath{Cut: model.CapCut{Share: papersCut, By: m.Periods[len(m.Periods)-1]}}
	var first, carbon, capped string
	for _, p := range slices.Backward(commodityNames(m, model.Pollutant)) {
		first = p.name
		if slices.ContainsFunc(m.Tables[model.EmissionLimit], func(r model.Row) bool { return r.Commodity == p.name }) {
			capped = p.name
		}
		if sameName(p.name, "co2") {
			carbon = p.name
		}
	}
	c.Emission = cmp.Or(carbon, capped, first)
	// A cut needs a base, so it starts where the model's own cap does.
	if i := slices.IndexFunc(m.Periods, func(year int) bool { return ownCap(m, c, year) != "" }); i > 0 && i < len(m.Periods)-1 {
		c.Cut.From = m.Periods[i]
	}
	return c
}

func capForm(d *editDialog[model.CapPath]) {
	type path = model.CapPath
	pollutants := each(commodityNames(d.model, model.Pollutant), func(n named) string { return n.name })
	d.form.Add("Emission", nil, bindChoice(d.bindings, func(c *path) *string { return &c.Emission }, pollutants, asIs))
	d.addRegion(func(c *path) *string { return &c.Region })

	cut, points := capCut(d), capPoints(d)
	ways := widgets.NewOneOf(cut, points)
	tabs := widgets.NewTabs(func(i int) { d.drop(); ways.Turn(ways.Objects[i]); d.w.dialogs.Relayout() }, "As a cut", "As numbers")
	if len(d.get().Points) > 0 {
		tabs.Choose(1)
	}
	d.body.Add(tabs)
	d.body.Add(ways.Container)
	d.finish = func(c *path) {
		if cut.Visible() {
			c.Points = nil
		} else {
			c.Cut = model.CapCut{}
		}
	}
}

func capCut(d *editDialog[model.CapPath]) fyne.CanvasObject {
	type path = model.CapPath
	form, first := widgets.NewForm(), d.model.Periods[0]
	form.Add("Cut by", nil, bindField(d.bindings, "80%", func(c *path) *float64 { return &c.Cut.Share }, exactPercent, parseShare))
	form.Add("By the year", nil, bindField(d.bindings, "", func(c *path) *int { return &c.Cut.By }, unlessZero, parseYear))
	base := bindField(d.bindings, "", func(c *path) *float64 { return &c.Cut.Base }, unlessZero, orElse(0, parseNumber))
	form.Add("Below a base of", nil, base)
	form.Add("Starting in", nil, bindField(d.bindings, fmt.Sprintf("The start, %d", first), func(c *path) *int { return &c.Cut.From }, unlessZero, orElse(0, parseYear)))
	d.updates = append(d.updates, func(c path) {
		if own := ownCap(d.model, c, cmp.Or(c.Cut.From, first)); own != "" {
			base.SetHint("The model's own cap, " + own)
		} else {
			base.SetHint("A yearly emission, in the model's own unit")
		}
	})
	return widgets.Rows(form, widgets.NewText(widgets.Muted, "The cap falls in a straight line from the base, and then stays."))
}

func capPoints(d *editDialog[model.CapPath]) fyne.CanvasObject {
	years := slices.Concat(d.model.Periods, each(d.get().Points, func(p model.CapPoint) int { return p.Year }))
	years = slices.Compact(slices.Sorted(slices.Values(years)))
	table := widgets.NewPlainTable()
	table.Editable = func(_, column int) bool { return column == 1 }
	table.OnEdit = func(changes []widgets.Change) error {
		return d.change(func(c *model.CapPath) error {
			points := slices.Clone(c.Points)
			for _, change := range changes {
				points = slices.DeleteFunc(points, func(p model.CapPoint) bool { return p.Year == years[change.Row] })
				if limit, err := orNil(parseNumber)(change.Text); err != nil {
					return err
				} else if limit != nil {
					points = append(points, model.CapPoint{Year: years[change.Row], Limit: *limit})
				}
			}
			c.Points = slices.SortedFunc(slices.Values(points), func(a, b model.CapPoint) int { return a.Year - b.Year })
			return nil
		})
	}
	d.updates = append(d.updates, func(c model.CapPath) {
		table.Set([]string{"Year", "Cap in this scenario", "The model's own"}, each(years, func(year int) []widgets.Cell {
			row := []widgets.Cell{yearCell(year), {}, faint(textCell(ownCap(d.model, c, year)))}
			if i := slices.IndexFunc(c.Points, func(p model.CapPoint) bool { return p.Year == year }); i >= 0 {
				row[1] = exactCell(c.Points[i].Limit)
			}
			return row
		}))
	})
	return widgets.Rows(widgets.AtLeast(0, 18.5, table),
		widgets.NewText(widgets.Muted, "Type or paste the caps. Blank years between them follow a straight line; years outside them keep the model's own."))
}

// ownCap gives, with its unit, the model's cap on the same emission and regions in a period, or "" if it has none.
func ownCap(m *model.Model, c model.CapPath, year int) string {
	regions := func(region string) []string { return slices.Sorted(slices.Values(m.RegionsOf(region))) }
	for _, r := range m.Tables[model.EmissionLimit] {
		if r.Commodity == c.Emission && r.Period == year && r.Bound != model.AtLeast && slices.Equal(regions(r.Region), regions(cmp.Or(c.Region, model.Global))) {
			return joined(" ", amount(r.Value), r.Unit)
		}
	}
	return ""
}
