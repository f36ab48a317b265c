package reports

import (
	"encoding/json"
	"io"
	"math"

	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/robust"
	"github.com/ballast-energy/ballast/uncertainty"
)

// summaryFile is summary.json. Money is in the model's own unit, and a part that the study lacks is left out.
type summaryFile struct {
	Model      string           `json:"model"`
	Convention model.Convention `json:"convention"`
	Scenario   string           `json:"scenario,omitempty"`
	Money      model.Money      `json:"money,omitzero"`
	Rule       uncertainty.Rule `json:"rule"`
	Gamma      float64          `json:"gamma"`
	Parameters int              `json:"uncertain_parameters"`
	Summary    []Paragraph      `json:"summary"`

	Naive       *planTotals `json:"naive,omitempty"`
	Robust      *planTotals `json:"robust,omitempty"`
	HedgingCost *float64    `json:"cost_of_hedging,omitempty"`
	Saving      *float64    `json:"saving_under_stress,omitempty"`
	Bound       float64     `json:"probability_bound"`
	Caveat      string      `json:"probability_caveat"`

	Sweep       []*planTotals       `json:"sweep,omitempty"`
	Price       []robust.PricePoint `json:"price_of_robustness,omitempty"`
	Stress      *robust.Stress      `json:"stress,omitempty"`
	Risks       []uncertainty.Shock `json:"top_risks,omitempty"`
	Sensitivity []robust.Variant    `json:"sensitivity,omitempty"`
	Warnings    []string            `json:"warnings"`
	Inputs      Provenance          `json:"inputs"`
}

type planTotals struct {
	Gamma       float64 `json:"gamma"`
	Objective   float64 `json:"objective"`
	NominalCost float64 `json:"nominal_cost"`
	Protection  float64 `json:"protection"`
}

func totalsOf(p *robust.Plan) *planTotals {
	if p == nil {
		return nil
	}
	return &planTotals{p.Gamma, p.Objective, p.NominalCost, p.Protection}
}

func (r *Report) writeJSON(w io.Writer) error {
	known := func(what result) *float64 {
		if v := what.value(r); !math.IsNaN(v) {
			return &v
		}
		return nil
	}
	m, s := r.src.Model, r.study
	file := summaryFile{
		Model: m.Name, Convention: m.Convention, Scenario: r.src.Scenario, Money: m.Money,
		Rule: r.rule(), Gamma: r.gamma(), Parameters: s.Parameters, Summary: r.Summary(),
		Naive: totalsOf(s.Naive), Robust: totalsOf(s.Robust), HedgingCost: known(hedgingCost), Saving: known(stressSaving),
		Bound: uncertainty.ProbabilityBound(r.gamma(), s.Parameters), Caveat: r.caveat(),
		Price: s.Price, Sensitivity: s.Sensitivity,
		Warnings: append(r.src.Warnings.Strings(), r.notes()...), Inputs: r.src.Provenance,
	}
	for _, p := range s.Sweep {
		file.Sweep = append(file.Sweep, totalsOf(p))
	}
	if s.Stress != nil {
		file.Stress = new(*s.Stress)
		file.Stress.Naive.Costs, file.Stress.Robust.Costs = nil, nil
	}
	if plan := r.lead(); plan != nil {
		file.Risks = plan.Risks
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(file)
}
