package scenariospage

import (
	"cmp"
	"fmt"
	"slices"

	"fyne.io/fyne/v2"

	"github.com/ballast-energy/ballast/app/internal/parts/forms"
	"github.com/ballast-energy/ballast/app/internal/parts/lists"
	"github.com/ballast-energy/ballast/app/internal/parts/words"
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
	for _, p := range slices.Backward(forms.CommodityNames(m, model.Pollutant)) {
		first = p.Name
		if slices.ContainsFunc(m.Tables[model.EmissionLimit], func(r model.Row) bool { return r.Commodity == p.Name }) {
			capped = p.Name
		}
		if words.SameName(p.Name, "co2") {
			carbon = p.Name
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
	d.addEmission(func(c *path) *string { return &c.Emission })
	d.addRegion(func(c *path) *string { return &c.Region })

	cut, points := capCut(d), capPoints(d)
	ways := widgets.NewOneOf(cut, points)
	tabs := widgets.NewTabs(func(i int) { d.Drop(); ways.Turn(ways.Objects[i]); d.w.Dialogs().Relayout() }, "As a cut", "As numbers")
	if len(d.Get().Points) > 0 {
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
	form.Add("Cut by", nil, forms.BindField(d.Bindings, "80%", func(c *path) *float64 { return &c.Cut.Share }, words.ExactPercent, forms.ParseShare))
	form.Add("By the year", nil, forms.BindField(d.Bindings, "", func(c *path) *int { return &c.Cut.By }, words.UnlessZero, forms.ParseYear))
	base := forms.BindField(d.Bindings, "", func(c *path) *float64 { return &c.Cut.Base }, words.UnlessZero, forms.OrElse(0, forms.ParseNumber))
	form.Add("Below a base of", nil, base)
	form.Add("Starting in", nil, forms.BindField(d.Bindings, fmt.Sprintf("The start, %d", first), func(c *path) *int { return &c.Cut.From }, words.UnlessZero, forms.OrElse(0, forms.ParseYear)))
	d.Updates = append(d.Updates, func(c path) {
		if own := ownCap(d.model, c, cmp.Or(c.Cut.From, first)); own != "" {
			base.SetHint("The model's own cap, " + own)
		} else {
			base.SetHint("A yearly emission, in the model's own unit")
		}
	})
	return widgets.Rows(form, widgets.NewText(widgets.Muted, "The cap falls in a straight line from the base, and then stays."))
}

func capPoints(d *editDialog[model.CapPath]) fyne.CanvasObject {
	years := slices.Concat(words.RoundYears(d.model.Periods), lists.Map(d.Get().Points, func(p model.CapPoint) int { return p.Year }))
	years = slices.Compact(slices.Sorted(slices.Values(years)))
	table := widgets.NewPlainTable()
	table.Editable = func(_, column int) bool { return column == 1 }
	table.OnEdit = func(changes []widgets.Change) error {
		return d.Change(func(c *model.CapPath) error {
			points := slices.Clone(c.Points)
			for _, change := range changes {
				points = slices.DeleteFunc(points, func(p model.CapPoint) bool { return p.Year == years[change.Row] })
				if limit, err := forms.OrNil(forms.ParseNumber)(change.Text); err != nil {
					return err
				} else if limit != nil {
					points = append(points, model.CapPoint{Year: years[change.Row], Limit: *limit})
				}
			}
			c.Points = slices.SortedFunc(slices.Values(points), func(a, b model.CapPoint) int { return a.Year - b.Year })
			return nil
		})
	}
	d.Updates = append(d.Updates, func(c model.CapPath) {
		table.Set([]string{"Year", "Cap in this scenario", "The model's own"}, lists.Map(years, func(year int) []widgets.Cell {
			row := []widgets.Cell{words.YearCell(year), {}, words.Faint(words.TextCell(ownCap(d.model, c, year)))}
			if i := slices.IndexFunc(c.Points, func(p model.CapPoint) bool { return p.Year == year }); i >= 0 {
				row[1] = words.ExactCell(c.Points[i].Limit)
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
			return words.Joined(" ", words.Amount(r.Value), r.Unit)
		}
	}
	return ""
}
