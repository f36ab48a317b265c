package app

import (
	"cmp"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"github.com/ballast-energy/ballast/app/study"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/uncertainty"
	"github.com/ballast-energy/ballast/widgets"
)

// scenariosView lists the scenarios, and edits the chosen one.
type scenariosView struct {
	w      *Window
	list   *widgets.Picker
	delete *widgets.Button

	bound          *bindings[study.Scenario]
	shown          latch[study.ScenarioID]
	name, discount *widgets.Field
	edits          *editList
	temoa4         fyne.CanvasObject
	banner         *widgets.Banner
	said           latch[string]
}

func newScenariosPage(w *Window) *page {
	v := &scenariosView{w: w, edits: newEditList(w), banner: widgets.NewBanner()}
	v.bound = &bindings[study.Scenario]{get: w.scenario, change: w.changeScenario, refused: func(err error) { w.fail("The scenario was not changed.", err) }}
	v.list = widgets.NewPicker(12.5, 2.2, func(i int) { w.choose(w.project.Scenarios()[i].ID) })
	v.delete = widgets.NewButton("Delete", theme.DeleteIcon(), v.deleteChosen)
	side := widgets.Card(widgets.Column(v.list.Scrolling(), nil,
		widgets.NewButton("Add a scenario", theme.ContentAddIcon(), w.addScenario),
		widgets.Equal(widgets.NewButton("Copy", theme.ContentCopyIcon(), v.copyChosen), v.delete)))
	changes := widgets.Rows(v.about(), widgets.NewText(widgets.Heading, "Changes to the model"), v.edits.content, v.banner)
	body := widgets.Beside(0.54, widgets.Card(widgets.AtLeast(27, 0, changes)), widgets.Card(widgets.AtLeast(25, 0, v.settings())))
	return &page{
		content: widgets.Across(container.NewVScroll(body), []fyne.CanvasObject{side}),
		refresh: v.refresh, step: v.list.Step, focus: v.list, name: v.name,
	}
}

func (v *scenariosView) about() fyne.CanvasObject {
	form := widgets.NewForm()
	v.name = bindField(v.bound, "", func(s *study.Scenario) *string { return &s.Name }, asIs, asTyped)
	form.Add("Name", nil, v.name)
	form.Add("Notes", nil, bindField(v.bound, "What this scenario is for", func(s *study.Scenario) *string { return &s.Notes }, asIs, asTyped))
	return form
}

func (v *scenariosView) settings() fyne.CanvasObject {
	type scenario = study.Scenario
	b, form := v.bound, widgets.NewForm()
	v.discount = bindField(b, "", func(s *scenario) **float64 { return &s.Edits.DiscountRate }, optional(exactPercent), orNil(parseShare))
	form.Add("Discount rate", discountTerm.help(), v.discount)
	form.Add("Range scaling", scalingTerm.help(), bindField(b, "1", func(s *scenario) *float64 { return &s.RangeScale }, exact, orElse(1, parseNumber)))
	form.Add("Shock rule", ruleTerm.help(), bindChoice(b, func(s *scenario) *uncertainty.Rule { return &s.Rule }, uncertainty.Rules(), capital))
	form.Add("Budget Γ", budgetTerm.help(), bindField(b, "7%", func(s *scenario) *uncertainty.Budget { return &s.Budget }, uncertainty.Budget.String, uncertainty.ParseBudget))
	form.Add("Sweep", sweepTerm.help(), bindField(b, "None", func(s *scenario) *uncertainty.Budgets { return &s.Sweep }, sweepText, orElse(nil, parseSweep)))
	form.Add("Draws", drawsTerm.help(), bindField(b, "0", func(s *scenario) *int { return &s.Sampling.Draws }, strconv.Itoa, orElse(0, parseWhole)))
	form.Add("Seed", seedTerm.help(), bindField(b, "1", func(s *scenario) *uint64 { return &s.Sampling.Seed },
		func(seed uint64) string { return strconv.FormatUint(seed, 10) }, orElse(1, parseSeed)))
	correlated := widgets.NewCheck("Correlated draws", func(on bool) { b.set(func(s *scenario) { s.Sampling.Correlated = on }) })
	b.updates = append(b.updates, func(s scenario) { correlated.Set(s.Sampling.Correlated) })
	form.Add("", correlatedTerm.help(), correlated)
	v.temoa4 = v.temoa4Settings()
	return widgets.Rows(widgets.NewText(widgets.Heading, "Settings"), form, v.temoa4)
}

// temoa4Settings are those that Temoa 4 keeps outside its database.
func (v *scenariosView) temoa4Settings() fyne.CanvasObject {
	type scenario = study.Scenario
	const unchanged = "As in the model"
	b, form := v.bound, widgets.NewForm()
	form.Add("Time sequencing", sequencingTerm.help(), bindChoice(b, func(s *scenario) *model.Sequencing { return &s.Edits.Options.Sequencing },
		[]model.Sequencing{"", model.SeasonalTimeslices, model.ConsecutiveDays, model.RepresentativePeriods, model.ManualSequencing},
		func(s model.Sequencing) string { return cmp.Or(capital(s), unchanged) }))
	form.Add("Days per period", daysTerm.help(), bindField(b, unchanged, func(s *scenario) *float64 { return &s.Edits.Options.DaysPerPeriod }, unlessZero, orElse(0, parseNumber)))
	form.Add("Reserve margin", reserveTerm.help(), bindChoice(b, func(s *scenario) *model.ReserveMethod { return &s.Edits.Options.ReserveMethod },
		[]model.ReserveMethod{"", model.StaticReserve, model.DynamicReserve},
		func(r model.ReserveMethod) string { return cmp.Or(capital(r), unchanged) }))
	form.Hidden = v.w.scenario().Edits.Options == (model.Options{})
	more := widgets.NewCheck("Show the settings for modellers", func(on bool) { widgets.SetVisible(form, on); v.w.refresh() })
	more.Set(!form.Hidden)
	return widgets.Rows(more, form)
}

func (v *scenariosView) refresh() {
	w, scenarios, m := v.w, v.w.project.Scenarios(), v.w.project.Model()
	v.list.Set(each(scenarios, func(s study.Scenario) widgets.Item {
		return widgets.Item{Text: s.Name, Mark: resultMark(w.project.Result(s.ID))}
	}), indexOf(scenarios, w.chosen))
	widgets.SetEnabled(len(scenarios) > 1, v.delete)
	if v.shown.changed(w.chosen) {
		v.bound.drop()
	}
	v.bound.refresh()
	v.discount.SetHint(exactPercent(m.DiscountRate) + ", as in the model")
	widgets.SetVisible(v.temoa4, m.Convention.Rules().SequencedStorage)
	v.edits.refresh()
	if p, fresh := w.prepare(); fresh {
		v.showFindings(p.ofEdits)
	}
}

func (v *scenariosView) showFindings(list notice.List) {
	if !v.said.changed(list.Error()) {
		return
	}
	if errs := list.Only(notice.Error); len(errs) > 0 {
		v.w.announce(v.banner, widgets.Failure, "This scenario cannot run as it is.", errs)
	} else {
		v.w.announce(v.banner, toneOf(list), "", each(list, func(n notice.Notice) notice.Notice { n.At = notice.Place{}; return n }))
	}
}

func (w *Window) addScenario() {
	w.turnToNew(w.project.AddScenario(study.NewScenario("New scenario")))
}

func (v *scenariosView) copyChosen() { v.w.turnToNew(v.w.project.CopyScenario(v.w.chosen)) }

// turnToNew shows a scenario that has just been made, ready to be named.
func (w *Window) turnToNew(s study.Scenario, err error) {
	if err != nil {
		w.fail("No scenario was added.", err)
		return
	}
	w.chosen = s.ID
	w.show(scenariosPage)
	w.pages[scenariosPage].name.Focus(w.window.Canvas())
}

func (v *scenariosView) deleteChosen() {
	w, name := v.w, v.w.scenario().Name
	if err := w.project.DeleteScenario(w.chosen); err != nil {
		w.fail("“"+name+"” was not deleted.", err)
		return
	}
	w.frame.status.say("Deleted “"+name+"”. Undo brings it back, with its results.", "")
	w.refresh()
}
