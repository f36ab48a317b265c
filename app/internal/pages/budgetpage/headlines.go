package budgetpage

import (
	"math"

	"github.com/ballast-energy/ballast/app/internal/parts/glossary"
	"github.com/ballast-energy/ballast/app/internal/parts/words"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/reports"
	"github.com/ballast-energy/ballast/robust"
	"github.com/ballast-energy/ballast/widgets"
)

// noFigure stands for a figure that is not there, or not yet.
const noFigure = "–"

// headlines are the four figures that sum up a naive and a robust plan.
type headlines struct{ Naive, Protected, Hedging, Saving *widgets.Tile }

func newHeadlines() headlines {
	return headlines{
		widgets.NewTile("Naive plan", glossary.Naive.Help()), widgets.NewTile("Protected cost", glossary.Protected.Help()),
		widgets.NewTile("Hedging costs", glossary.Hedging.Help()), widgets.NewTile("Hedging saves", glossary.Stress.Help()),
	}
}

// set takes nil for whatever is not known yet.
func (h headlines) set(unit model.Money, naive, plan *robust.Plan, price *robust.PricePoint) {
	total := func(p *robust.Plan) string {
		if p == nil {
			return noFigure
		}
		return reports.Money(unit, p.Objective)
	}
	h.Naive.Set(total(naive), "if all goes well")
	h.Protected.Set(total(plan), "the robust plan at worst")
	if naive == nil || price == nil {
		h.Hedging.Set(noFigure, "if all goes well")
		h.Saving.Set(noFigure, "if shocks strike")
		return
	}
	extra, share := difference(unit, price.OwnAtNominal-naive.Objective, naive.Objective)
	h.Hedging.Set(extra, share+"if all goes well")
	saved, share := difference(unit, price.NaiveStressed-price.RobustStressed, price.NaiveStressed)
	h.Saving.Set(saved, share+"if shocks strike")
}

// difference words an amount, and its share of a total as the start of a phrase.
func difference(unit model.Money, amount, total float64) (money, share string) {
	// Held capacities may rise by a ten-millionth, so a smaller gap than this is no gap.
	const noise = 1e-6
	switch {
	case math.Abs(amount) <= noise*math.Abs(total):
		return "Nothing", ""
	case total > 0:
		share = words.Percent(amount/total) + " "
	}
	return reports.Money(unit, amount), share
}
