package osemosys

import (
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/internal/files/parameter"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/notice"
)

// infer tells from the sets and parameters that the data have which model file they were made for.
func (r *reader) infer() {
	m, has := r.m, r.declared
	muio := has["UDC"] || has["TechnologyActivityByModeUpperLimit"]
	// MUIO has had storage since it has had the sets of stores that cycle.
	cycling := has[parameter.Daily.String()] || has[parameter.Yearly.String()]
	// The Kenyan forks give own rates by year and constraints on demand, or keep the charge rates that MUIO dropped.
	own := r.given[parameter.OwnRate]
	yearlyRates := muio && own != nil && own.yearly() || has["UDCMultiplierDemand"]
	halfFull := cycling && (yearlyRates || has["StorageMaxChargeRate"])
	// The first MUIO, like the model files before preprocessing, has no list of modes.
	early := muio && !cycling && !has[parameter.FuelAlias]
	horizon := r.given[parameter.Named("TotalTechnologyModelPeriodActivityUpperLimit")]

	if m.Convention = model.OSeMOSYS; muio {
		m.Convention = model.MUIO
	}
	choices := map[string]bool{
		parameter.EveryMode:      !has[modesSet] && (early || !muio && !has[parameter.FuelAlias]),
		parameter.ZeroIsNoLimit:  early || horizon != nil && horizon.fallback == 0,
		parameter.ShareOfDemand:  early,
		parameter.LaterYearRules: early,
		parameter.StoresRestart:  cycling,
		parameter.RestartShare:   halfFull,
		parameter.LastWeeksFree:  cycling,
		parameter.StraightStores: cycling && !has["StorageMaxChargeRate"],
	}
	var made []string
	for _, name := range parameter.Choices {
		row := model.Row{Key: model.Key{Other: name}}
		if choices[name] {
			row.Value = 1
			if name == parameter.RestartShare {
				row.Value, name = 0.5, "Half of new storage is full as a year restarts"
			}
			made = append(made, name+".")
		}
		m.Add(model.Formulation, row)
	}
	if yearlyRates && !has["DepreciationMethod"] {
		for _, region := range m.Regions {
			m.Add(model.Depreciation, model.Row{Key: model.Key{Region: region}, Value: 2})
		}
		made = append(made, "Plants lose value in a straight line.")
	}
	r.found.Notef(notice.Place{File: r.file}, "The data fit %s. %s", m.Convention, strings.Join(append(made,
		`Countries change the model file: "ballast check --against" tests these choices on yours.`), " "))
	r.noteSigns()
}

// noteSigns points out the negative numbers that the long model file silently forbids.
func (r *reader) noteSigns() {
	for _, t := range []model.Table{model.VariableCost, model.EmissionFactor} {
		rows := r.m.Tables[t]
		if i := slices.IndexFunc(rows, func(row model.Row) bool { return row.Value < 0 }); i >= 0 && r.m.Convention == model.OSeMOSYS {
			r.found.Notef(rows[i].At, "%s has a negative value. Ballast counts it, as the short and fast model files do; the long one would keep that mode from running.", rows[i].Tech)
		}
	}
}
