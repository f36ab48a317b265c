package results

import (
	"strings"

	"github.com/ballast-energy/ballast/reports/internal/words"
)

// Style is how a user wants results shown. It changes no result, and its zero value leaves the choices to Ballast.
type Style struct {
	// Energy is PJ, TWh or Mtoe, and Mass is kt or Mt. They apply where the model states a unit that converts.
	Energy string `json:"energy,omitempty"`
	Mass   string `json:"mass,omitempty"`
	// Titles replace those of figures, by the figure's name.
	Titles map[string]string `json:"titles,omitempty"`
}

// Scale gives the unit in which to show amounts of a model's unit, which may be yearly or unknown.
func (r *Report) Scale(unit string) words.Scale {
	bare, yearly := strings.CutSuffix(unit, words.Yearly("x")[1:])
	if words.Joules(bare) == 0 || words.Joules(r.Style.Energy) == 0 {
		return words.Scale{Per: 1, Unit: unit}
	}
	s := words.Scale{Per: words.Joules(r.Style.Energy) / words.Joules(bare), Unit: r.Style.Energy}
	if yearly {
		s.Unit = words.Yearly(s.Unit)
	}
	return s
}

// MassScale suits emissions of up to largest, unless the user has chosen their unit.
func (r *Report) MassScale(unit string, largest float64) words.Scale {
	if from, to := words.Tonnes(unit), words.Tonnes(r.Style.Mass); from > 0 && to > 0 {
		return words.Scale{Per: to / from, Unit: r.Style.Mass}
	}
	return words.MassScale(unit, largest)
}
