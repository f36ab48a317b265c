package workbook

import (
	"math"
	"slices"

	"github.com/ballast-energy/ballast/internal/files/sheet"
	"github.com/ballast-energy/ballast/model"
)

const (
	settingHeader = "Setting"
	valueHeader   = "Value"

	conventionSetting = "Convention"
	discountSetting   = "Discount rate"
	moneyScaleSetting = "Money scale"

	// usualLoanRate is Temoa's default.
	usualLoanRate = 0.05
	// rateFormat keeps a written rate from being bare, and so from being ambiguous.
	rateFormat sheet.Format = "0.0##%"
)

// setting is a row of the Settings sheet, bound to the field that it fills.
type setting struct {
	name, meaning string
	value         sheet.Value
	choices       []string
	// read is given a cell that is not blank.
	read func(sheet.Cell)
}

func settings(m *model.Model) []setting {
	o := &m.Options
	return []setting{
		text("Name", &m.Name, "What the model is called in the window and in reports."),
		text("Description", &m.Description, "What it covers, and where its numbers come from."),
		choice(conventionSetting, &m.Convention, model.AllConventions(),
			"The generation of Temoa, or the kind of OSeMOSYS, whose mathematics applies. Changing it changes the results. Default: Temoa 4."),
		text("Money symbol", &m.Money.Symbol, "Such as $, € or kr."),
		positive(moneyScaleSetting, &m.Money.Scale, "What a cost of 1 stands for: 1,000,000 if costs are in millions."),
		rate(discountSetting, &m.DiscountRate, "The yearly rate at which future costs are discounted. Required."),
		rate("Default loan rate", &m.DefaultLoanRate, "The interest on an investment that has no row in the Loan rate sheet. Default: 5%."),
		year("Base year", &m.BaseYear, "The year that costs are discounted to. Default: the first period."),
		choice("Time sequencing", &o.Sequencing,
			[]model.Sequencing{model.SeasonalTimeslices, model.ConsecutiveDays, model.RepresentativePeriods, model.ManualSequencing},
			"Temoa 4 only. Which slice follows which: seasonal_timeslices (the default), consecutive_days, representative_periods or manual."),
		positive("Days per period", &o.DaysPerPeriod, "Temoa 4 only. The days that the seasons stand for. Default: 365."),
		choice("Reserve method", &o.ReserveMethod, []model.ReserveMethod{model.StaticReserve, model.DynamicReserve},
			"Temoa 4 only. Firm capacity is counted by its credit (static, the default) or by what can run in each slice (dynamic)."),
	}
}

func text(name string, field *string, meaning string) setting {
	return setting{name, meaning, sheet.Text(*field).As(sheet.AsText), nil, func(c sheet.Cell) { *field = c.Text() }}
}

func choice[T ~string](name string, field *T, choices []T, meaning string) setting {
	return setting{name, meaning, sheet.Text(string(*field)), words(choices), func(c sheet.Cell) { *field, _ = sheet.Choice(c, choices...) }}
}

func words[T ~string](choices []T) []string {
	out := make([]string, len(choices))
	for i, c := range choices {
		out[i] = string(c)
	}
	return out
}

// unlessZero leaves the cell blank for a field whose zero means "not given".
func unlessZero(v float64) sheet.Value {
	if v == 0 {
		return sheet.Value{}
	}
	return sheet.Num(v)
}

func positive(name string, field *float64, meaning string) setting {
	return setting{name, meaning, unlessZero(*field), nil, func(c sheet.Cell) { *field = readPositive(c, name) }}
}

func readPositive(c sheet.Cell, name string) float64 {
	n, ok := c.Number()
	if ok && n.Value <= 0 {
		c.Errorf("%s must be above 0. Correct it, or leave it empty.", name)
	}
	return n.Value
}

func year(name string, field *int, meaning string) setting {
	return setting{name, meaning, unlessZero(float64(*field)), nil, func(c sheet.Cell) { *field, _ = c.Year() }}
}

func rate(name string, field *float64, meaning string) setting {
	return setting{name, meaning, sheet.Num(*field).As(rateFormat), nil, func(c sheet.Cell) { *field, _ = readRate(c) }}
}

// readRate refuses a bare 5, which was surely meant as 5% but says 500%.
func readRate(c sheet.Cell) (float64, bool) {
	n, ok := c.Number()
	if ok && !n.Percent && math.Abs(n.Value) >= 1 {
		c.Errorf("A rate of %g is ambiguous. Write %[1]g%% with its sign, or as the fraction %.6g.", n.Value, n.Value/100)
		return 0, false
	}
	return n.Value, ok
}

func (r *reader) readSettings() {
	r.m.Convention, r.m.DefaultLoanRate = model.Temoa4, usualLoanRate
	t, ok := r.table(sheet.Layout{Sheet: settingsSheet, Columns: []sheet.Column{{Name: settingHeader}, {Name: valueHeader}}})
	if !ok {
		return
	}
	all, given := settings(r.m), map[string]sheet.Cell{}
	for _, row := range t.Rows {
		s, ok := r.findSetting(row.Cell(settingHeader), all)
		c := row.Cell(valueHeader)
		if !ok || c.Absent() {
			continue
		}
		if first, twice := given[s.name]; twice && first.Text() != c.Text() {
			c.Errorf("%s is set differently in %s. Delete one of the two rows.", s.name, within(first.At()))
		}
		given[s.name] = c
		s.read(c)
	}
	if _, ok := given[discountSetting]; !ok {
		r.book.Errorf(t.At, "There is no discount rate. Give the setting %s a value, such as 5%%.", discountSetting)
	}
	if _, ok := given[conventionSetting]; !ok {
		r.book.Warnf(t.At, "No convention is named, so %s is used. Give the setting %s a value to confirm it.", model.Temoa4, conventionSetting)
	}
	if _, ok := given[moneyScaleSetting]; !ok && r.m.Money.Symbol != "" {
		r.book.Errorf(t.At, "There is a money symbol but no scale. Give the setting %s a value: 1000000 if costs are in millions, else 1.", moneyScaleSetting)
	}
}

func (r *reader) findSetting(c sheet.Cell, all []setting) (setting, bool) {
	typed, ok := c.Name()
	if !ok {
		return setting{}, false
	}
	if i := slices.IndexFunc(all, func(s setting) bool { return sheet.Same(s.name, typed) }); i >= 0 {
		return all[i], true
	}
	known := make([]string, len(all))
	for i, s := range all {
		known[i] = s.name
	}
	c.Errorf("There is no setting named %q.%s Correct it, or delete the row.", sheet.Shorten(typed), r.book.Suggest(typed, known))
	return setting{}, false
}

func (w *writer) writeSettings() {
	const valueWidth, meaningWidth = 45, 65
	all := settings(w.m)
	var rows [][]sheet.Value
	for _, s := range all {
		rows = append(rows, []sheet.Value{sheet.Text(s.name), s.value, sheet.Text(s.meaning)})
	}
	extent := w.declaration(settingsSheet, rows,
		heading(settingHeader),
		sheet.Heading{Name: sheet.Text(valueHeader), Width: valueWidth, Wrap: true, Left: true},
		sheet.Heading{Name: sheet.Text("Meaning"), Width: meaningWidth, Wrap: true})
	for i, s := range all {
		w.book.DropDown(extent, i, 1, s.choices)
	}
}
