package library

import (
	"maps"
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/assets/presets"
	"github.com/ballast-energy/ballast/uncertainty"
)

// usEntries gives, for each category of the US preset, the entry that has evidence on the same cost.
var usEntries = map[string]string{
	"gas CC": "Gas power", "gas CT": "Gas turbines", "gas CCS": "Gas power with capture", "nuclear plant": "Nuclear power",
	"solar PV": "Solar PV", "solar thermal": "Solar thermal power", "onshore wind": "Onshore wind", "Li-ion": "Batteries",
	"bio-IGCC": "Biomass power", "EV": "Electric cars", "PHEV": "Plug-in hybrid cars",
	"natural gas": "Natural gas", "coal": "Coal", "oil": "Oil and oil products", "biomass": "Wood and residues", "uranium": "Uranium",
}

// USWide is the US preset with each range raised to the library's, in the years in which that is the wider.
// Like the preset it has rises only, so that the two can be compared.
func USWide() *uncertainty.Inputs {
	in := presets.US()
	in.About += "\nThis is the wide version: each range is the greater of that reconstruction's and that of the built-in library's evidence. " +
		"Oil and coal then follow world price history, which overstates US retail and mine prices."
	entries := categories(slices.Sorted(maps.Keys(in.Categories[0].Ranges)))
	for i := range in.Categories {
		c := &in.Categories[i]
		k := slices.IndexFunc(entries, func(e uncertainty.Category) bool { return e.Name == usEntries[c.Name] })
		if k < 0 {
			continue
		}
		widened := false
		for year, rise := range entries[k].Ranges {
			if rise > c.Ranges[year] {
				c.Ranges[year], widened = rise, true
			}
		}
		if widened {
			c.Criterion, c.Source = entries[k].Criterion, entries[k].Source+" Or, where wider: "+strings.TrimSuffix(c.Source, ".")+"."
		}
	}
	return in
}
