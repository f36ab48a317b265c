package library

import (
	"cmp"
	"strings"
	"testing"

	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/uncertainty"
)

// system makes a model from lines of name|description|inputs|output. Every technology has both kinds of cost.
func system(lines ...string) *model.Model {
	m := &model.Model{Regions: []string{"R"}, Periods: []int{2020}, HorizonEnd: 2030}
	declared := map[string]bool{}
	for _, line := range lines {
		parts := strings.Split(line, "|")
		m.Technologies = append(m.Technologies, model.Technology{Name: parts[0], Description: parts[1]})
		key := model.Key{Region: "R", Tech: parts[0], Vintage: 2020}
		m.Add(model.InvestmentCost, model.Row{Key: key, Value: 100})
		for input := range strings.SplitSeq(cmp.Or(parts[2], "ethos"), ",") {
			path := key
			path.Input, path.Output = input, parts[3]
			m.Add(model.Efficiency, model.Row{Key: path, Value: 1})
			for _, name := range []string{input, parts[3]} {
				if !declared[name] {
					declared[name], m.Commodities = true, append(m.Commodities, model.Commodity{Name: name, Kind: model.Physical})
				}
			}
		}
		key.Period = 2020
		m.Add(model.VariableCost, model.Row{Key: key, Value: 5})
	}
	return m
}

// wantMatches takes lines for [system] that end in "|entry", and looks at one kind of cost. Others only stand by.
func wantMatches(t *testing.T, kind uncertainty.Kind, others []string, lines ...string) {
	t.Helper()
	want := map[string]string{}
	for _, line := range lines {
		parts := strings.Split(line, "|")
		want[parts[0]] = parts[4]
	}
	for _, m := range match(system(append(lines, others...)...).Index()) {
		if entry, asked := want[m.Technology]; asked && m.Kind == kind && (m.Category != entry || len(m.Reason) < 10) {
			t.Errorf("%s is %q, want %q: %s", m.Technology, m.Category, entry, m.Reason)
		}
	}
}

var supplies = []string{"s1|||NGS", "s2|||COA", "s3|||DSL", "s4|||ELC", "s5|||BIO", "s6|||H2", "s7|imported lignite||x1"}

func TestPlantsAreMatchedByWhatTheyAre(t *testing.T) {
	wantMatches(t, uncertainty.Investment, supplies,
		"E_SOLPVCEN_N|||ELC|Solar PV", "PWRSOL001||SOL|ELC001|Solar PV", "ZMBPWRWND002||WND|ELC001|Onshore wind", "PWRWOF|||ELC|Offshore wind",
		"P7|Combined cycle plant with carbon capture and storage|NGS|ELC|Gas power with capture", "P8|open cycle gas turbine|NGS|ELC|Gas turbines",
		"DAM_PP|hydro plant with storage|ELC|ELC|Hydropower", "DEMRESHEBIO||BIO|RESHEL|Biomass boilers and stoves", "TD||ELC001|ELC002|Electricity networks",
		"P12|power plant on renewable diesel||ELC|Biomass power", "P13|generator on renewable natural gas||ELC|Biomass power",
		"P9||COA|ELC|Coal power", "P10||x1|ELC|Coal power", "rooftopSolar|||ELC|Rooftop solar PV", "Parc éolien|||ELC|Onshore wind",
		"PWRTRN||ELC001|ELC002|Electricity networks", "PWRBAT||ELC|ELC|Batteries", "P11|PEM electrolysis|ELC|H2|Electrolysers",
		"TRABUSELC||ELC|TRABUS|Electric buses", "T_LDV_X|new compact plug-in hybrid vehicle|DSL,ELC|VMT|Plug-in hybrid cars",
		"T1|long haul heavy truck|DSL|TMD_HTL_DSL|Conventional road vehicles", "T2|offshore supply vessel for transport|DSL|TMD_DSL|Trains, ships and aircraft",
		"RESCOKBIO||BIO|RESCOK|Biomass cookstoves", "R1|geothermal heat pump|ELC|RSH|Heat pumps", "Home gas boiler|On the pipeline network|NGS|warmth|Gas boilers",
		"C_SC_CCCST|electric chiller for space cooling|ELC|CSC|Air conditioning", "R_LT_GSLCFL|new GSLCFL lighting|ELC|RLT|Lighting and appliances")
}

func TestDoubtfulAndUnrealTechnologiesStayUnmatched(t *testing.T) {
	lines := []string{
		"PWRCOA001||NGS|ELC|", "X17||a|b|", "SOLID||a|b|", "E51|electric storage|ELC|ELC|", "CARBON_SINK||a|b|", "COMENEFFGD|||COMELC|",
		"BACKSTOP_SOLAR|||ELC|", "PWRBST001|||ELC|", "Dummy coal import|||COA|", "P1|penalty for unserved gas||NGS|",
	}
	wantMatches(t, uncertainty.Investment, supplies, lines...)
	wantMatches(t, uncertainty.Fuel, supplies, lines...)
}

func TestOnlyAFuelsPriceIsMatchedAsFuel(t *testing.T) {
	wantMatches(t, uncertainty.Fuel, nil,
		"IMPDSL|||DSL|Oil and oil products", "MINCOA|||COA|Coal", "IMPELCNGA|||E_NGA|Natural gas", "IMPELC001|||ELC|Imported electricity",
		"S1|imported gas oil||x|Oil and oil products", "S2|liquefied petroleum gas imports||y|Oil and oil products", "S3|biodiesel imports||z|Biodiesel and its oils",
		"S4|||uranium|Uranium", "COAL_PLANT|||ELC|Coal", "WIND_FARM|||ELC|", "PWRCOA||COA|ELC|", "MYSTERY|||ELC|", "EXPDSL||DSL|abroad|")
}

func TestGASIsWhatItsUsersMakeOfIt(t *testing.T) {
	wantMatches(t, uncertainty.Fuel, []string{"BLEND||GAS|MIX", "TRACAR||MIX|TRAKM"}, "IMPGAS|||GAS|Oil and oil products")
	wantMatches(t, uncertainty.Fuel, []string{"PWRGAS||GAS|ELC"}, "IMPGAS|||GAS|Natural gas")
	wantMatches(t, uncertainty.Fuel, nil, "IMPGAS|||GAS|")
}

func TestAnalystsNamesAreRecognised(t *testing.T) {
	for name, want := range map[string]string{
		"Diesel": "Oil and oil products", "Gas": "Natural gas", "Coal": "Coal", "Coal plant": "Coal power", "Wind": "Onshore wind", "Offshore wind": "Offshore wind",
		"Utility-scale PV": "Solar PV", "Nuclear": "Nuclear power", "Hydro": "Hydropower", "Electric cars": "Electric cars", "Battery storage": "Batteries", "CCGT": "Gas power", "Apples": "", "Technology": "",
	} {
		if got, _ := Recognise(name, ""); got.Name != want {
			t.Errorf("%q is taken for %q, want %q", name, got.Name, want)
		}
	}
	if got, _ := Recognise("Coal", uncertainty.Investment); got.Name != "Coal power" {
		t.Errorf("an investment in coal is taken for %q", got.Name)
	}
}
