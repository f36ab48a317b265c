package app

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/ballast-energy/ballast/app/study"
	"github.com/ballast-energy/ballast/reports"
	"github.com/ballast-energy/ballast/robust"
	"github.com/ballast-energy/ballast/uncertainty"
	"github.com/ballast-energy/ballast/widgets"
)

// budgetView is the slider for Γ, with the plan that follows it.
type budgetView struct {
	w *Window
	// held is the budget under the user's hand. It joins the scenario when they let go.
	held *uncertainty.Budget
	// worst is set when the budget can go no higher.
	worst bool

	slider                *widgets.Slider
	budget, chance        *widgets.Field
	meaning, caveat, busy *widgets.Text
	headlines             headlines
	banner                *widgets.Banner
	said                  latch[string]
	figure                *figureView
	drawn                 latch[[2]*robust.Plan]
	report                latch[*reports.Report]
}

// budgetStops gives each percentage point its stop as far as the paper's sweep goes, where plans change most.
func budgetStops() (stops []widgets.Stop) {
	for v := 0.0; v <= 100; v++ {
		stop := widgets.Stop{Value: v}
		if v <= 25 && int(v)%5 == 0 || v == 50 || v == 100 {
			stop.Label = exact(v) + "%"
		}
		if v <= 25 || v <= 50 && int(v)%5 == 0 || int(v)%10 == 0 {
			stops = append(stops, stop)
		}
	}
	return stops
}

func newBudgetPage(w *Window) *page {
	v := &budgetView{
		w: w, meaning: widgets.NewText(widgets.Heading, ""), caveat: widgets.NewText(widgets.Muted, ""),
		busy: widgets.NewText(widgets.Muted, "").Clipped(), headlines: newHeadlines(), banner: widgets.NewBanner(), figure: newFigureView(w),
	}
	v.slider = widgets.NewSlider(budgetStops(), v.slid)
	v.budget = widgets.NewField("7%", w.takeBudget)
	v.chance = widgets.NewField("10%", v.takeChance)
	form := widgets.NewForm()
	form.Add("Budget Γ", budgetTerm.help(), v.budget)
	form.Add("Chance of overrun", chanceTerm.help(), v.chance)
	h := v.headlines
	left := widgets.Column(widgets.Card(widgets.Rows(form, v.caveat)), []fyne.CanvasObject{
		widgets.Card(widgets.Rows(v.slider, widgets.Tight(v.meaning, v.busy))), widgets.Equal(h.hedging, h.saving), widgets.Equal(h.naive, h.protected),
	})
	body := widgets.Beside(0.37, container.NewVScroll(left), widgets.Card(v.figure.content))
	return &page{content: widgets.Column(body, []fyne.CanvasObject{v.banner}), refresh: v.refresh, figure: v.figure, focus: v.slider}
}

func (v *budgetView) slid(value float64, settled bool) {
	budget := uncertainty.Budget{Value: value, Percent: true}
	if v.held = &budget; settled {
		v.held = nil
		err := v.w.setBudget(budget)
		if err == nil {
			return // it has refreshed the window
		}
		v.w.fail("The budget was not changed.", err)
	}
	v.w.refresh()
}

func (w *Window) setBudget(b uncertainty.Budget) error {
	return w.changeScenario(func(s *study.Scenario) error { s.Budget = b; return nil })
}

func (w *Window) takeBudget(text string) error {
	b, err := uncertainty.ParseBudget(text)
	if err != nil {
		return unplaced(err)
	}
	return w.setBudget(b)
}

func (v *budgetView) takeChance(text string) error {
	chance, err := parseShare(text)
	p, _ := v.w.prepare()
	n := p.parameters()
	switch {
	case err != nil:
		return err
	case n == 0:
		return widgets.Refusal("No cost is uncertain, so no budget has a chance of being passed.")
	case chance <= 0 || chance > uncertainty.ProbabilityBound(0, n):
		return widgets.Refusal("Give a chance above 0%% and at most %s, which is the naive plan's.", percent(uncertainty.ProbabilityBound(0, n)))
	}
	return v.w.setBudget(uncertainty.Budget{Value: math.Round(100*uncertainty.GammaFor(chance, n)) / 100})
}

func (v *budgetView) refresh() {
	w, s := v.w, v.w.scenario()
	if v.held != nil {
		s.Budget = *v.held
	}
	p, fresh := w.prepare()
	v.showBudget(s, p.parameters(), fresh)
	if !w.running() {
		w.live.ask(w, s)
	}
	a := w.live.answer
	if a.Scenario.ID != s.ID {
		a = study.Answer{}
	}
	v.showPlan(a)
	v.showFault(a, fresh && p.Case != nil && p.parameters() == 0)
}

func (v *budgetView) showBudget(s study.Scenario, n int, fresh bool) {
	gamma := min(s.Budget.Count(n), float64(n))
	v.worst = n > 0 && gamma == float64(n)
	v.budget.Set(s.Budget.String())
	switch {
	case s.Budget.Percent:
		v.slider.Set(s.Budget.Value)
	case n > 0:
		v.slider.Set(100 * gamma / float64(n))
	}
	if n == 0 && !fresh {
		v.meaning.Set("Counting the uncertain costs…")
	} else {
		v.meaning.Set(capital(uncertainty.InWords(gamma, n)))
	}
	v.chance.Set(chanceText(uncertainty.ProbabilityBound(gamma, n)))
	caveat := uncertainty.BoundCaveat
	if r := v.w.project.Result(s.ID); v.held == nil && !r.Stale && r.Study != nil && r.Study.Stress != nil {
		caveat += " In the last run, " + percent(r.Study.Stress.AboveProtection) + " of them did."
	}
	v.caveat.Set(caveat)
}

func chanceText(chance float64) string {
	if chance > 0 && chance < 1e-5 {
		return "below 0.001%"
	}
	return percent(chance)
}

func (v *budgetView) showPlan(a study.Answer) {
	v.headlines.set(v.w.project.Model().Money, a.Naive, a.Plan, a.Price)
	if plans, report := v.drawn.changed([2]*robust.Plan{a.Naive, a.Plan}), v.report.changed(a.Report); plans || report {
		if a.Report == nil {
			v.figure.set(reports.Entry{}, nil)
		} else {
			v.figure.set(a.Report.MixChoices(), func(view reports.View) *reports.Figure { return a.Report.LiveMix(a.Naive, a.Plan, view) })
		}
	}
	busy := "Drag right to plan for more bad luck."
	if v.worst {
		busy = "Drag left to plan for less bad luck."
	}
	switch v.figure.absent = "There is no plan to show."; {
	case v.w.running():
		busy = "The plan follows again after the run."
		v.figure.absent = busy
	case v.w.live.waiting && a.Plan == nil:
		v.figure.absent = "Finding the first plans, which can take a minute on a national model. Later ones start from these, and come sooner."
	case v.w.live.slow():
		busy = "Solving… Still showing the last plan, for Γ = " + a.Scenario.Budget.String() + "."
	}
	v.busy.Set(busy)
	v.figure.refresh()
}

func (v *budgetView) showFault(a study.Answer, certain bool) {
	switch w := v.w; {
	case a.Err != nil:
		if headline, causes := explain(a.Err); v.said.changed(headline + causes.Error()) {
			w.announce(v.banner, widgets.Failure, headline, causes)
		}
	case certain:
		if v.said.changed("certain") {
			v.banner.Say(widgets.Info, "No cost is uncertain yet, so every budget gives the naive plan.",
				widgets.NewButton("Add cost ranges", nil, func() { w.show(uncertaintyPage) }))
		}
	case v.said.changed(""):
		v.banner.Clear()
	}
}
