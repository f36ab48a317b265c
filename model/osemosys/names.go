package osemosys

import (
	"regexp"
	"strings"

	"github.com/ballast-energy/ballast/internal/files/parameter"
	"github.com/ballast-energy/ballast/internal/text/prose"
	"github.com/ballast-energy/ballast/model"
)

// addNames declares the commodities and technologies. OSeMOSYS has only codes
// for them, so their kinds, sectors and descriptions come from what they do and
// from the codes that its starter kits and courses use.
func (r *reader) addNames() {
	m := r.m
	r.addCommodities()
	techs, stores := r.sets[parameter.Technology], r.sets[parameter.Store]
	named := func(t model.Table, field func(model.Row) string) map[string]bool {
		names := map[string]bool{}
		for _, row := range m.Tables[t] {
			names[field(row)] = true
		}
		return names
	}
	tech := func(row model.Row) string { return row.Tech }
	uses, makes, fills, empties := named(model.InputRatio, tech), named(model.OutputRatio, tech), named(model.Charging, tech), named(model.Discharging, tech)
	firm, outputs := named(model.CapacityCredit, tech), map[string]string{}
	for _, row := range m.Tables[model.OutputRatio] {
		if outputs[row.Tech] == "" || isElectricity(row.Output) {
			outputs[row.Tech] = row.Output
		}
	}
	for i, name := range techs.names {
		t := model.Technology{Name: name, At: techs.at[i], Storage: fills[name] && empties[name], Reserve: firm[name]}
		t.Resource = makes[name] && !uses[name] && !empties[name]
		t.Sector, t.Description = sectorOf(t, outputs[name]), describe(name)
		m.Technologies = append(m.Technologies, t)
	}
	for i, name := range stores.names {
		m.Technologies = append(m.Technologies, model.Technology{Name: name + model.StoreSuffix, Sector: "storage", Storage: true, At: stores.at[i]})
	}
	traded := named(model.TradeRoute, func(row model.Row) string { return row.Commodity })
	for _, fuel := range r.sets[parameter.Fuel].names {
		if traded[fuel] {
			m.Technologies = append(m.Technologies, model.Technology{Name: fuel + model.TradeSuffix, Sector: "trade", Unlimited: true})
		}
	}
	backstops := map[string]bool{}
	for _, name := range m.Index().Backstops() {
		backstops[name] = true
	}
	for i := range m.Technologies {
		if t := &m.Technologies[i]; backstops[t.Name] {
			t.Sector, t.Description, t.Resource = "backstop", "Backstop", false
		}
	}
}

func (r *reader) addCommodities() {
	m, demanded := r.m, map[string]bool{}
	for _, t := range []model.Table{model.Demand, model.AccumulatedDemand} {
		for _, row := range m.Tables[t] {
			demanded[row.Commodity] = true
		}
	}
	fuels, emissions := r.sets[parameter.Fuel], r.sets[parameter.Emission]
	for i, name := range fuels.names {
		c := model.Commodity{Name: name, Kind: model.Physical, At: fuels.at[i], Description: fuelCodes[strings.TrimRight(name, "0123456789")]}
		if demanded[name] {
			c.Kind = model.EndUse
		} else if isElectricity(name) {
			c.Description = "electricity"
		}
		m.Commodities = append(m.Commodities, c)
	}
	for i, name := range emissions.names {
		m.Commodities = append(m.Commodities, model.Commodity{Name: r.inModel(parameter.Emission, name), Kind: model.Pollutant, At: emissions.at[i]})
	}
	m.Commodities = append(m.Commodities,
		model.Commodity{Name: model.FromOutside, Kind: model.Source, Description: "imports and resources"},
		model.Commodity{Name: model.ToOutside, Kind: model.Waste, Description: "exports and other uses"})
}

var (
	electricity = regexp.MustCompile(`(?i)ELC|ELEC|(^|_)F?EL(\d|_|$)`)
	hydrogen    = regexp.MustCompile(`(?i)HDG|H2`)
)

func isElectricity(fuel string) bool {
	return electricity.MatchString(fuel) && !hydrogen.MatchString(fuel)
}

// fuelCodes are those whose meaning is the same in every model seen. GAS is not: it is natural gas in some, and petrol in others.
var fuelCodes = map[string]string{
	"COA": "coal", "HCO": "coal", "NGS": "natural gas", "OIL": "oil", "CRU": "crude oil", "HFO": "heavy fuel oil", "LFO": "light fuel oil",
	"DSL": "diesel", "GSL": "gasoline", "KER": "kerosene", "JET": "jet fuel", "LPG": "LPG", "URN": "uranium", "BIO": "biomass",
	"BGS": "biogas", "CHC": "charcoal", "ETH": "ethanol", "BDL": "biodiesel", "HYD": "hydro", "SOL": "solar", "SPV": "solar PV", "CSP": "solar thermal",
	"WND": "wind", "WON": "onshore wind", "WOF": "offshore wind", "GEO": "geothermal", "NUC": "nuclear", "WAS": "waste", "ELC": "electricity",
	"NH3": "ammonia", "HDG": "hydrogen", "PHS": "pumped storage", "OHC": "oil",
}

// describe spells out a code such as PWRCOA001 or IMPDSL, and is "" for any other.
func describe(name string) string {
	const code = 3
	if len(name) < 2*code {
		return ""
	}
	role, what := name[:code], name[code:2*code]
	switch fuel := fuelCodes[what]; {
	case role == "PWR" && what == "TRN":
		return "Electricity transmission"
	case role == "PWR" && what == "DIS":
		return "Electricity distribution"
	case fuel == "":
		return ""
	case role == "PWR" && what == "URN":
		return "Nuclear power plant"
	case role == "PWR":
		return prose.Capital(fuel) + " power plant"
	case role == "IMP":
		return prose.Capital(fuel) + " imports"
	case role == "MIN", role == "RNW":
		return prose.Capital(fuel) + " supply"
	case role == "EXP":
		return prose.Capital(fuel) + " exports"
	}
	return ""
}

// sectors are tried in order, on a technology's name and then on that of its output.
var sectors = []struct {
	name    string
	pattern *regexp.Regexp
}{
	{"exports", regexp.MustCompile(`(?i)^EXP|EXPORT`)},
	{"electric", regexp.MustCompile(`(?i)^PWR|^PP[A-Z_]|TRN`)},
	{"land", regexp.MustCompile(`(?i)^LND|^LAND|^CRP|FOREST`)},
	{"water", regexp.MustCompile(`(?i)^WTR|^WAT|WAT$|^RIV`)},
	{"transport", regexp.MustCompile(`(?i)^(DEM)?TRA|^TX|^TR[A-Z_]|TRADUM|TRANSPORT`)},
	{"commercial", regexp.MustCompile(`(?i)^(DEM)?COM|COM(DUM)?$|^SER`)},
	{"residential", regexp.MustCompile(`(?i)^(DEM)?RES|RES$|^R[HL]|COK|^CKG|RUR|URB|RUB$`)},
	{"industrial", regexp.MustCompile(`(?i)^(DEM)?IND|IND(DUM)?$|FACTORY`)},
	{"agriculture", regexp.MustCompile(`(?i)AGR|CRP$`)},
}

var supplies = regexp.MustCompile(`(?i)^(IMP|MIN|RNW)|IMPORT|EXTRACT`)

func sectorOf(t model.Technology, output string) string {
	if supplies.MatchString(t.Name) {
		return "supply"
	}
	for _, name := range []string{t.Name, output} {
		for _, s := range sectors {
			if s.pattern.MatchString(name) {
				return s.name
			}
		}
	}
	switch {
	case isElectricity(output), strings.EqualFold(output, "power"):
		return "electric"
	case t.Resource:
		return "supply"
	}
	return "conversion"
}
