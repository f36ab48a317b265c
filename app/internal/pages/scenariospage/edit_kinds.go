package scenariospage

import (
	"cmp"

	"github.com/ballast-energy/ballast/app/internal/parts/forms"
	"github.com/ballast-energy/ballast/app/internal/parts/words"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/widgets"
)

var limitKind = editKind[model.TechnologyLimit]{
	button: "Ban or limit", title: "Ban or limit a technology",
	list:  func(e *model.Edits) *[]model.TechnologyLimit { return &e.Limits },
	start: func(*model.Model) model.TechnologyLimit { return model.TechnologyLimit{Kind: model.BanBuilding} },
	form: func(d *editDialog[model.TechnologyLimit]) {
		type limit = model.TechnologyLimit
		names := map[model.LimitKind]string{
			model.BanBuilding: "Build no more", model.BanUse: "Do not use at all", model.LimitCapacity: "Limit the capacity",
			model.LimitBuilding: "Limit what is built a period", model.LimitOutput: "Limit the yearly output",
		}
		isBan := func(l limit) bool { return l.Kind == model.BanBuilding || l.Kind == model.BanUse }
		d.addName("Technology", func(l *limit) *string { return &l.Technology }, forms.TechnologyNames(d.model))
		d.form.Add("Rule", nil, forms.BindChoice(d.Bindings, func(l *limit) *model.LimitKind { return &l.Kind },
			[]model.LimitKind{model.BanBuilding, model.BanUse, model.LimitCapacity, model.LimitBuilding, model.LimitOutput},
			func(k model.LimitKind) string { return names[k] }))
		amount := d.form.Add("At most", nil, widgets.Rows(forms.BindField(d.Bindings, "", func(l *limit) *float64 { return &l.Amount }, words.Exact, forms.ParseNumber),
			widgets.NewText(widgets.Muted, "In the model's own unit, for all that match together.")))
		d.Updates = append(d.Updates, func(l limit) { widgets.SetVisible(amount, !isBan(l)) })
		d.addRegion(func(l *limit) *string { return &l.Region })
		d.addYears(func(l *limit) *int { return &l.From }, func(l *limit) *int { return &l.To })
		d.finish = func(l *limit) {
			if isBan(*l) {
				l.Amount = 0
			}
		}
	},
}

var demandKind = editKind[model.DemandMultiplier]{
	button: "Demand", title: "Raise or lower a demand",
	list:  func(e *model.Edits) *[]model.DemandMultiplier { return &e.Demands },
	start: func(*model.Model) model.DemandMultiplier { return model.DemandMultiplier{Factor: 1} },
	form: func(d *editDialog[model.DemandMultiplier]) {
		type demand = model.DemandMultiplier
		d.addName("Demand", func(m *demand) *string { return &m.Demand }, forms.CommodityNames(d.model, model.EndUse))
		d.addFactor(func(m *demand) *float64 { return &m.Factor })
		d.addRegion(func(m *demand) *string { return &m.Region })
		d.addYears(func(m *demand) *int { return &m.From }, func(m *demand) *int { return &m.To })
	},
}

var costKind = editKind[model.CostMultiplier]{
	button: "Cost", title: "Raise or lower a cost",
	list:  func(e *model.Edits) *[]model.CostMultiplier { return &e.Costs },
	start: func(*model.Model) model.CostMultiplier { return model.CostMultiplier{Factor: 1} },
	form: func(d *editDialog[model.CostMultiplier]) {
		type cost = model.CostMultiplier
		d.addName("Technology", func(c *cost) *string { return &c.Technology }, forms.TechnologyNames(d.model))
		d.form.Add("Cost", nil, forms.BindChoice(d.Bindings, func(c *cost) *model.Table { return &c.Cost },
			[]model.Table{"", model.InvestmentCost, model.FixedCost, model.VariableCost},
			func(t model.Table) string { return cmp.Or(string(t), "Every cost") }))
		d.addFactor(func(c *cost) *float64 { return &c.Factor })
		d.addRegion(func(c *cost) *string { return &c.Region })
		d.addYears(func(c *cost) *int { return &c.From }, func(c *cost) *int { return &c.To })
	},
}
