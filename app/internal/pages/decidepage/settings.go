package decidepage

import (
	"strconv"

	"github.com/ballast-energy/ballast/app/internal/parts/forms"
	"github.com/ballast-energy/ballast/app/internal/parts/glossary"
	"github.com/ballast-energy/ballast/app/internal/parts/words"
	"github.com/ballast-energy/ballast/app/study"
	"github.com/ballast-energy/ballast/robust"
	"github.com/ballast-energy/ballast/uncertainty"
	"github.com/ballast-energy/ballast/widgets"
)

// openSettings edits how the chosen scenario's plan is chosen. Each field takes effect at once, and can be undone.
func (v *decideView) openSettings() {
	type choosing = robust.Choosing
	w := v.w
	b := &forms.Bindings[choosing]{Get: func() choosing { return w.Scenario().Choosing }}
	b.Change = func(change func(*choosing) error) error {
		defer w.Dialogs().Relayout()
		return w.ChangeScenario(func(s *study.Scenario) error { return change(&s.Choosing) })
	}
	form := widgets.NewForm()
	form.Add("Commit until", glossary.Commit.Help(), forms.BindField(b, "The end: hold every investment", func(c *choosing) *int { return &c.CommitUntil }, words.UnlessZero, forms.OrElse(0, forms.ParseYear)))
	form.Add("Random futures", glossary.Linked.Help(), forms.BindField(b, "2,000, or fewer if you commit until a year", func(c *choosing) *int { return &c.Draws }, words.UnlessZero, forms.OrElse(0, forms.ParseWhole)))
	form.Add("Robust plans", glossary.Budget.Help(), forms.BindField(b, "2%, 7%, 100%", func(c *choosing) *uncertainty.Budgets { return &c.Budgets }, forms.SweepText, forms.OrElse(nil, forms.ParseSweep)))
	form.Add("Seed", glossary.Seed.Help(), forms.BindField(b, "1", func(c *choosing) *uint64 { return &c.Seed },
		func(seed uint64) string { return strconv.FormatUint(seed, 10) }, forms.OrElse(1, forms.ParseSeed)))
	b.Refresh()
	var dialog *widgets.Dialog
	done := func() {
		if b.Commit() {
			dialog.Close()
		}
	}
	for _, f := range b.Fields {
		f.OnEnter = done
	}
	note := widgets.NewText(widgets.Muted, "Nobody fixes the plants of 2050 today. Commit until a near year, and later investments are chosen again in each future. That takes longer, and shows which of today's decisions matter.")
	dialog = w.Dialogs().Show("How to choose", 42, widgets.Rows(form, note), widgets.Answer{Text: "Done", Do: done, Primary: true, Stay: true})
	b.Fields[0].Focus(w.Canvas())
}
