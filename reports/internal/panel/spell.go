package panel

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/internal/text/prose"
	"github.com/ballast-energy/ballast/model"
)

// service is what the code of an OSeMOSYS demand stands for, and what the equipment that meets it is called.
type service struct {
	code            *regexp.Regexp
	name, equipment string
}

func newService(code, name, equipment string) service {
	return service{regexp.MustCompile(code), name, equipment}
}

var services = []service{
	newService(`^TRA.*CAR`, "cars", "car"), newService(`^TRA.*BUS`, "buses", "bus"), newService(`^TRA.*MCY`, "motorcycles", "motorcycle"),
	newService(`^TRA.*HDV`, "heavy vehicles", "heavy vehicle"), newService(`^TRA.*LDV`, "light vehicles", "light vehicle"),
	newService(`^TRA.*(RLY|RAIL)`, "rail", "train"), newService(`^TRA.*AIR`, "aviation", "aircraft"),
	newService(`(COK|CKG).*RUR`, "rural cooking", "stove"), newService(`(COK|CKG).*URB`, "urban cooking", "stove"),
	newService(`(COK|CKG).*COM|^COM.*(COK|CKG)`, "commercial cooking", "stove"), newService(`COK|CKG`, "cooking", "stove"),
	newService(`(HET|HEA).*IND|^IND.*(HET|HEA)`, "industrial heat", "boiler"),
}

// blends are fuels whose codes the reader of a model leaves alone. GAS is petrol only where it is blended with ethanol.
var blends = []service{
	newService(`^DSL`, "diesel", ""), newService(`^(GSL|GASETH)`, "petrol", ""), newService(`^JET`, "jet fuel", ""), newService(`^PEL`, "wood pellets", ""),
	newService(`^HFO`, "heavy fuel oil", ""), newService(`^LFO`, "light fuel oil", ""), newService(`^COA`, "coal", ""),
}

func serviceOf(code string, among []service) service {
	if i := slices.IndexFunc(among, func(s service) bool { return s.code.MatchString(code) }); i >= 0 {
		return among[i]
	}
	return service{}
}

// spelledOut returns a model, sharing its tables, in which the codes of OSeMOSYS have descriptions that a minister can read.
// Equipment is named by the fuels that it takes and the demand that it meets; what cannot be told keeps its code.
func spelledOut(m *model.Model) *model.Model {
	if !m.Convention.IsOSeMOSYS() {
		return m
	}
	spelled, paths := *m, map[string][]model.Path{}
	spelled.Technologies, spelled.Commodities = slices.Clone(m.Technologies), slices.Clone(m.Commodities)
	generated := map[string]bool{}
	for _, p := range m.Index().Processes {
		if paths[p.Tech.Name] == nil {
			paths[p.Tech.Name] = p.Paths
		}
		for _, path := range p.Paths {
			generated[path.Output] = generated[path.Output] || strings.HasSuffix(p.Tech.Description, "power plant")
		}
	}
	described := map[string]string{}
	for i := range spelled.Commodities {
		c := &spelled.Commodities[i]
		switch {
		case c.Kind == model.EndUse:
			c.Description = cmp.Or(c.Description, serviceOf(c.Name, services).name)
		case c.Kind == model.Physical && generated[c.Name] && strings.HasPrefix(c.Name, "EXP"):
			c.Description = "electricity" // for export alone
		case c.Kind == model.Physical:
			c.Description = cmp.Or(c.Description, serviceOf(c.Name, blends).name)
		}
		described[c.Name] = c.Description
	}
	for i := range spelled.Technologies {
		if t := &spelled.Technologies[i]; t.Description == "" && len(paths[t.Name]) > 0 {
			t.Description = equipment(t, paths[t.Name], described)
		}
	}
	return &spelled
}

func equipment(t *model.Technology, paths []model.Path, described map[string]string) string {
	const power = "electricity"
	var fuels []string
	for _, p := range paths {
		fuels = append(fuels, described[p.Input])
	}
	fuels = slices.Compact(slices.Sorted(slices.Values(fuels)))
	noun, electric := serviceOf(paths[0].Output, services).equipment, slices.Contains(fuels, power)
	switch {
	case t.Sector == "exports" && (electric || described[paths[0].Output] == power):
		return "Electricity trade"
	case len(fuels) == 1 && electric && described[paths[0].Output] == power && (t.Storage || strings.Contains(t.Name, "BESS")):
		return "Electricity storage"
	case len(fuels) == 1 && electric && described[paths[0].Output] == power && strings.Contains(t.Name, "TRN"):
		return "Electricity transmission"
	case noun == "" || fuels[0] == "" || paths[0].Input == model.FromOutside:
		return ""
	case len(fuels) == 1 && electric:
		return "Electric " + noun
	case len(fuels) == 2 && electric:
		return "Plug-in hybrid " + noun
	}
	return prose.Capital(strings.Join(fuels, " and ")) + " " + noun
}
