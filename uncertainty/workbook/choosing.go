package workbook

import (
	"math"
	"slices"
	"strconv"

	"github.com/ballast-energy/ballast/internal/files/sheet"
	"github.com/ballast-energy/ballast/internal/text/prose"
	"github.com/ballast-energy/ballast/uncertainty"
)

// The sheets that serve the choice of a plan: Falls, Correlations and Futures.

func (r *reader) falls() {
	l := layout(fallsSheet, []string{colCategory})
	l.Years = true
	t, _ := r.table(l)
	for _, row := range t.Rows {
		f := &fields{Row: row, ok: true}
		name := sheet.Fold(r.category(f))
		i := slices.IndexFunc(r.in.Categories, func(c uncertainty.Category) bool { return sheet.Fold(c.Name) == name })
		if i < 0 {
			continue
		}
		for k, year := range t.Years {
			r.fall(f.Year(k), &r.in.Categories[i], year)
		}
	}
}

// fall takes −20% and 20% alike, since the sheet's name gives the direction.
func (r *reader) fall(cell sheet.Cell, c *uncertainty.Category, year int) {
	if cell.Absent() {
		return
	}
	n, ok := cell.Number()
	fall := math.Abs(n.Value)
	switch earlier, seen := c.Falls[year]; {
	case !ok:
	case !n.Percent && fall > 1:
		cell.Errorf("A cost cannot fall by %.10g%%. For a fall of %g%%, write it with its percent sign.", 100*fall, fall)
	case !r.accept(cell, uncertainty.CheckFall(cell.At(), c.Name, year, fall)):
	case seen && earlier != fall:
		cell.Errorf("The fall of %q in %d is %.10g%% here, but an earlier row or a ± in Ranges gives %.10g%%. Keep one.", c.Name, year, 100*fall, 100*earlier)
	default:
		put(&c.Falls, year, fall)
	}
}

func (r *reader) correlations() {
	r.rows(layout(correlationsSheet, []string{colCategory, colWith, colCorrelation}), func(f *fields) {
		c := uncertainty.Correlation{Category: r.category(f), With: r.categoryIn(f, colWith), Value: f.number(colCorrelation).Value, At: f.Cell(colCorrelation).At()}
		if f.ok {
			r.in.Correlations = append(r.in.Correlations, c)
		}
	})
}

// futures reads a name that is written once, with blanks below it, as holding for those rows too.
func (r *reader) futures() {
	var name string
	r.rows(layout(futuresSheet, []string{colFuture, colCategory, colChange}, colFrom), func(f *fields) {
		if !f.Cell(colFuture).Blank() || name == "" {
			name = f.name(colFuture)
		}
		row := uncertainty.FutureChange{Future: name, Category: r.category(f), Change: f.change(), At: f.Cell(colChange).At()}
		if from := f.Cell(colFrom); !from.Absent() && !sheet.Same(from.Text(), "all") {
			year, ok := from.Year()
			row.From = year
			f.need(ok)
		}
		if f.ok {
			r.in.Futures = append(r.in.Futures, row)
		}
	})
}

func (f *fields) change() uncertainty.Change {
	text := f.name(colChange)
	change, err := uncertainty.ParseChange(text)
	// The cell knows its format and its file's decimal mark, which its text does not.
	if slices.ContainsFunc([]rune(text), func(r rune) bool { return r >= '0' && r <= '9' }) {
		n := f.number(colChange)
		change, err = uncertainty.ChangeBy(n.Value, n.Percent)
	}
	if err != nil && f.ok {
		f.refuse(colChange, prose.Capital(err.Error())+".")
	}
	return change
}

func (w *writer) falls() {
	years := w.years(func(c uncertainty.Category) map[int]float64 { return c.Falls })
	if len(years) == 0 {
		years = w.years(func(c uncertainty.Category) map[int]float64 { return c.Ranges })
	}
	if len(years) == 0 {
		return
	}
	columns := []sheet.Heading{w.categoryColumn()}
	for _, year := range years {
		columns = append(columns, sheet.Heading{Name: sheet.Int(year), Format: sheet.Percent, Help: "Optional: the best fall below the model's cost, such as 15%."})
	}
	// A row with no fall would only be in the way when its category is renamed.
	falling := slices.DeleteFunc(slices.Clone(w.in.Categories), func(c uncertainty.Category) bool { return len(c.Falls) == 0 })
	table(w, sheet.Page{Name: fallsSheet, Columns: columns, FrozenColumns: 1}, falling, func(c uncertainty.Category) []sheet.Value {
		return append([]sheet.Value{sheet.Text(c.Name)}, percentages(c.Falls, years)...)
	})
}

func (w *writer) correlations() {
	with := w.categoryColumn()
	with.Name = sheet.Text(colWith)
	columns := []sheet.Heading{
		helped(w.categoryColumn(), "Optional: a row for each pair of categories that tend to move together."), with,
		helped(numberColumn(colCorrelation), "From −1 to 1. A pair with no row has 0."),
	}
	table(w, sheet.Page{Name: correlationsSheet, Columns: columns}, w.in.Correlations, func(c uncertainty.Correlation) []sheet.Value {
		return []sheet.Value{sheet.Text(c.Category), sheet.Text(c.With), sheet.Num(c.Value)}
	})
}

func (w *writer) futures() {
	from := helped(numberColumn(colFrom), "The first year of the change. If empty, every year.")
	for _, period := range w.periods {
		from.Choices = append(from.Choices, strconv.Itoa(period))
	}
	from.Open = true
	columns := []sheet.Heading{
		helped(textColumn(colFuture, nameWidth), "Optional: a story's name, such as Gas crisis. Give it a row for each category that changes."),
		w.categoryColumn(),
		{
			Name: sheet.Text(colChange), Width: numberWidth, Format: sheet.Percent, Left: true, Open: true, Choices: []string{string(uncertainty.Worst), string(uncertainty.Best)},
			Help: "worst, best, or a change of the model's cost such as 40% or -20%.",
		},
		from,
	}
	table(w, sheet.Page{Name: futuresSheet, Columns: columns}, w.in.Futures, func(f uncertainty.FutureChange) []sheet.Value {
		change, from := sheet.Num(f.Change.Share).As(sheet.Percent), sheet.Value{}
		if f.Change.To != "" {
			change = sheet.Text(string(f.Change.To))
		}
		if f.From != 0 {
			from = sheet.Int(f.From)
		}
		return []sheet.Value{sheet.Text(f.Future), sheet.Text(f.Category), change, from}
	})
}
