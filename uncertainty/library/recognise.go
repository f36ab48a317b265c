package library

import (
	"maps"
	"slices"

	"github.com/ballast-energy/ballast/internal/text/prose"
	"github.com/ballast-energy/ballast/uncertainty"
)

// Recognise finds the entry that an analyst's name for a technology or fuel stands for, such as "Diesel" or
// "Onshore wind". With no kind, a fuel's bare name is taken for its price.
func Recognise(name string, kind uncertainty.Kind) (Entry, bool) {
	said := read(name, "")
	if why := said[petrolOrGas]; why != "" {
		delete(said, petrolOrGas)
		said[gas] = why
	}
	forms, role := withoutSector(said), maps.Clone(said)
	maps.DeleteFunc(role, func(m meaning, _ string) bool { return m == supply || carriersOf(said)[m] != "" })
	// These say that a plant is meant, though they give no meaning of their own.
	if slices.ContainsFunc(prose.Words(name), func(w string) bool {
		return slices.Contains([]string{"plant", "plants", "station", "nuclear", "reactor"}, w)
	}) {
		role["power"] = name
	}
	if len(forms) == 0 && said["combined cycle"]+said["peaker"] != "" {
		forms[gas] = name
	}
	if len(forms) == 1 && (kind == uncertainty.Fuel || kind == "" && len(role) == 0) {
		if entry := fuelEntries[sortedMeanings(forms)[0]]; entry != "" {
			return Entry{entry, uncertainty.Fuel}, true
		}
	}
	if kind == uncertainty.Fuel {
		return Entry{}, false
	}
	p := profile(said)
	for m, why := range forms {
		p["uses "+m] = why
	}
	p["makes transport"] = name // Nothing is known of what it makes, so that must not rule out a vehicle.
	for range 2 {
		for _, r := range investmentRules {
			if _, fits := r.fits(p); fits {
				return Entry{r.entry, uncertainty.Investment}, r.entry != ""
			}
		}
		p["power"] = name // A list of plants says Coal or Wind, and no more.
	}
	return Entry{}, false
}
