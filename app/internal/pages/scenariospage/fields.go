package scenariospage

import (
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/app/internal/parts/forms"
	"github.com/ballast-energy/ballast/app/internal/parts/lists"
	"github.com/ballast-energy/ballast/app/internal/parts/words"
	"github.com/ballast-energy/ballast/internal/text/prose"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/widgets"
)

func (d *editDialog[T]) addEmission(at func(*T) *string) {
	pollutants := lists.Map(forms.CommodityNames(d.model, model.Pollutant), func(n forms.Named) string { return n.Name })
	d.form.Add("Emission", nil, forms.BindChoice(d.Bindings, at, pollutants, words.AsIs))
}

// addGroup adds a field for several technologies or patterns, with a list to add from and a note of what they match.
func (d *editDialog[T]) addGroup(label, hint string, at func(*T) *string) {
	names := forms.TechnologyNames(d.model)
	add := widgets.NewButton("Add…", nil, func() {
		forms.Pick(d.w, "Add a technology", names, func(name string) { d.Set(func(t *T) { *at(t) = words.Joined(", ", *at(t), name) }) })
	})
	matches := widgets.NewText(widgets.Muted, "")
	d.Updates = append(d.Updates, func(t T) {
		var found []string
		for pattern := range strings.SplitSeq(*at(&t), ",") {
			found = append(found, forms.Matching(strings.TrimSpace(pattern), names)...)
		}
		if matches.Set(""); strings.ContainsAny(*at(&t), "*?") && found != nil {
			matches.Set("Matches " + prose.Few(slices.Compact(slices.Sorted(slices.Values(found))), words.InLine, ", "))
		}
	})
	d.form.Add(label, nil, widgets.Rows(widgets.Across(forms.BindField(d.Bindings, hint, at, words.AsIs, forms.AsTyped), nil, widgets.Rows(add)), matches))
}

// pointColumn is how a path's values read. A value of 1 there is per in the model.
type pointColumn struct {
	header string
	per    float64
	show   func(float64) widgets.Cell
	parse  func(string) (float64, error)
}

// addPoints adds a table with a row for each round year, in which a path's values are typed or pasted.
func (d *editDialog[T]) addPoints(at func(*T) *[]model.Point, column func(T) pointColumn, note string) {
	start := d.Get()
	years := slices.Concat(words.RoundYears(d.model.Periods), lists.Map(*at(&start), func(p model.Point) int { return p.Year }))
	years = slices.Compact(slices.Sorted(slices.Values(years)))
	table := widgets.NewPlainTable()
	table.Editable = func(_, column int) bool { return column == 1 }
	table.OnEdit = func(changes []widgets.Change) error {
		return d.Change(func(t *T) error {
			points, c := slices.Clone(*at(t)), column(*t)
			for _, change := range changes {
				points = slices.DeleteFunc(points, func(p model.Point) bool { return p.Year == years[change.Row] })
				if value, err := forms.OrNil(c.parse)(change.Text); err != nil {
					return err
				} else if value != nil {
					points = append(points, model.Point{Year: years[change.Row], Value: words.Tidy(*value * c.per)})
				}
			}
			*at(t) = slices.SortedFunc(slices.Values(points), func(a, b model.Point) int { return a.Year - b.Year })
			return nil
		})
	}
	d.Updates = append(d.Updates, func(t T) {
		c := column(t)
		header := []string{"Year", c.header}
		if c.per != 1 {
			header = append(header, "In the model's units")
		}
		table.Set(header, lists.Map(years, func(year int) []widgets.Cell {
			row := []widgets.Cell{words.YearCell(year), {}, {}}
			if i := slices.IndexFunc(*at(&t), func(p model.Point) bool { return p.Year == year }); i >= 0 {
				row[1], row[2] = c.show((*at(&t))[i].Value/c.per), words.Faint(words.ExactCell((*at(&t))[i].Value))
			}
			return row[:len(header)]
		}))
	})
	d.body.Add(widgets.AtLeast(0, 17, table))
	d.body.Add(widgets.NewText(widgets.Muted, note))
}
