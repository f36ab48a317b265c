package uncertaintypage

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/ballast-energy/ballast/app/internal/parts/forms"
	"github.com/ballast-energy/ballast/app/internal/parts/glossary"
	"github.com/ballast-energy/ballast/app/internal/parts/words"
	"github.com/ballast-energy/ballast/internal/files/sheet"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/uncertainty"
	"github.com/ballast-energy/ballast/widgets"
)

// editedMark ends the source of a range that has since been typed over.
const editedMark = " (edited since)"

func (v *uncertaintyView) rangesSheet() *rangeSheet {
	return v.newSheet(rangeSheet{
		name: "Ranges", empty: "Add a category, and give it a range.",
		terms:   []*glossary.Term{glossary.Range, glossary.Category, glossary.Autocorrelation, glossary.Together, glossary.Criterion},
		length:  func() int { return len(v.in.Categories) },
		columns: v.categoryColumns,
		subject: func(row int) subject { return subject{category: v.in.Categories[row].Name} },
		add: func(grow func(func(*uncertainty.Inputs))) {
			name := "New category"
			for n := 2; v.categoryAt(name) >= 0; n++ {
				name = fmt.Sprintf("New category %d", n)
			}
			grow(func(in *uncertainty.Inputs) {
				in.Categories = append(in.Categories, uncertainty.Category{Name: name, Kind: uncertainty.Investment})
			})
		},
		remove: removeCategory,
	})
}

func (v *uncertaintyView) categoryColumns() []column {
	type inputs = uncertainty.Inputs
	columns := []column{
		{header: "Category", show: func(row int) widgets.Cell { return words.TextCell(v.in.Categories[row].Name) }, take: renameCategory},
		kindColumn(v, func(in *inputs, row int) *uncertainty.Kind { return &in.Categories[row].Kind }),
		{header: "ρ", show: v.autocorrelationCell, take: takeAutocorrelation},
	}
	years := slices.Clone(v.index.Model.Periods)
	for _, c := range v.in.Categories {
		years = slices.AppendSeq(years, maps.Keys(c.Ranges))
	}
	for _, year := range slices.Compact(slices.Sorted(slices.Values(years))) {
		columns = append(columns, column{
			header: strconv.Itoa(year),
			show:   func(row int) widgets.Cell { return v.rangeCell(row, year) },
			take:   func(in *inputs, row int, text string) error { return v.takeRange(in, row, year, text) },
		})
	}
	together := field(v, "Move together", func(in *inputs, row int) *bool { return &in.Categories[row].MoveTogether },
		func(on bool) widgets.Cell { return words.TextCell(map[bool]string{true: "yes", false: "no"}[on]) },
		func(text string) (bool, error) {
			answer, err := among([]string{"yes", "no", ""}, text)
			return answer == "yes", err
		})
	together.options = func(int) []string { return []string{"yes", "no"} }
	said := func(header string, at func(*inputs, int) *string, found func(uncertainty.Effect) string) column {
		c := field(v, header, at, words.TextCell, forms.AsTyped)
		c.show = func(row int) widgets.Cell {
			text := found(v.Categories[row])
			return widgets.Cell{Text: cmp.Or(text, *at(v.in, row)), Faint: text != *at(v.in, row)}
		}
		return c
	}
	return append(columns, together,
		column{header: "Members", show: func(row int) widgets.Cell { return words.NumberCell(float64(len(v.Categories[row].Technologies))) }},
		said("Criterion", func(in *inputs, row int) *string { return &in.Categories[row].Criterion }, func(e uncertainty.Effect) string { return e.Criterion }),
		said("Source", func(in *inputs, row int) *string { return &in.Categories[row].Source }, func(e uncertainty.Effect) string { return e.Source }))
}

func kindColumn(v *uncertaintyView, at func(*uncertainty.Inputs, int) *uncertainty.Kind) column {
	return listed(v, "Kind", at, uncertainty.Investment, uncertainty.Fuel)
}

func (v *uncertaintyView) autocorrelationCell(row int) widgets.Cell {
	if rho := v.in.Categories[row].Autocorrelation; rho != nil {
		return words.ExactCell(*rho)
	}
	rho := v.Categories[row].Autocorrelation
	return widgets.Cell{Text: strconv.FormatFloat(rho, 'g', 2, 64), Value: rho, Numeric: true, Faint: true}
}

func takeAutocorrelation(in *uncertainty.Inputs, row int, text string) error {
	c := &in.Categories[row]
	rho, err := forms.OrNil(forms.ParseNumber)(text)
	if c.Autocorrelation = rho; err != nil || rho == nil {
		return err
	}
	return uncertainty.CheckAutocorrelation(notice.Place{}, c.Name, *rho)
}

// rangeCell shows a typed range, or faintly the one that follows from other years or from evidence.
func (v *uncertaintyView) rangeCell(row, year int) widgets.Cell {
	if rise, typed := v.in.Categories[row].Ranges[year]; typed {
		return widgets.Cell{Text: words.Percent(rise), Value: rise, Numeric: true}
	}
	e, i := v.Categories[row], slices.Index(v.index.Model.Periods, year)
	if i < 0 || i >= len(e.Highest) || e.Highest[i] == 0 {
		return widgets.Cell{}
	}
	c := widgets.Cell{Text: words.Percent(e.Highest[i]), Value: e.Highest[i], Numeric: true, Faint: true}
	if lowest := words.Percent(e.Lowest[i]); lowest != c.Text {
		c.Text = lowest + "–" + c.Text
	}
	return c
}

func (v *uncertaintyView) takeRange(in *uncertainty.Inputs, row, year int, text string) error {
	c := &in.Categories[row]
	rise, err := forms.OrNil(forms.ParseShare)(text)
	if _, typed := c.Ranges[year]; err != nil || rise == nil && !typed {
		return err
	}
	if len(c.Ranges) == 0 {
		c.Ranges = map[int]float64{}
		// One typed year would otherwise take the place of all that the evidence gave.
		if e := v.Categories[row]; e.FromEvidence {
			c.Criterion, c.Source = e.Criterion, e.Source
			for i, rise := range e.Highest {
				c.Ranges[v.index.Model.Periods[i]] = rise
			}
		}
	}
	if c.Source != "" && !c.Guessed() {
		c.Source = strings.TrimSuffix(c.Source, editedMark) + editedMark
	}
	if rise == nil {
		delete(c.Ranges, year)
		return nil
	}
	c.Ranges[year] = *rise
	return uncertainty.CheckRange(notice.Place{}, c.Name, year, *rise)
}

// renameCategory takes the category's members, evidence and history along.
func renameCategory(in *uncertainty.Inputs, row int, text string) error {
	old, name := in.Categories[row].Name, sheet.Clean(text)
	if name == "" {
		return widgets.Refusal("A category needs a name.")
	}
	for i, other := range in.Categories {
		if i != row && words.SameName(other.Name, name) {
			return widgets.Refusal("Another category is called “%s”. Choose a different name.", other.Name)
		}
	}
	rename := func(mention *string) {
		if words.SameName(*mention, old) {
			*mention = name
		}
	}
	rename(&in.Categories[row].Name)
	for i := range in.Members {
		rename(&in.Members[i].Category)
	}
	for i := range in.History {
		rename(&in.History[i].Category)
	}
	for i, e := range in.Evidence {
		if rename(&in.Evidence[i].Category); e.Criterion == "C4" { // whose scenario is the category to borrow from
			rename(&in.Evidence[i].Scenario)
		}
	}
	return nil
}

func removeCategory(in *uncertainty.Inputs, row int) {
	name := in.Categories[row].Name
	in.Categories = slices.Delete(in.Categories, row, row+1)
	in.Members = slices.DeleteFunc(in.Members, func(m uncertainty.Member) bool { return words.SameName(m.Category, name) })
	in.Evidence = slices.DeleteFunc(in.Evidence, func(e uncertainty.Evidence) bool { return words.SameName(e.Category, name) })
	in.History = slices.DeleteFunc(in.History, func(o uncertainty.Observation) bool { return words.SameName(o.Category, name) })
}
