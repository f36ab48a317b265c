package uncertainty

import (
	"regexp"
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/internal/text/prose"
	"github.com/ballast-energy/ballast/model"
)

// guessed is the Source of a category that [Guess] made.
const guessed = "A guess from the technologies' names: check its members"

// Guessed reports whether the category is still marked as [Guess] left it.
func (c Category) Guessed() bool { return c.Source == guessed }

// clue puts a technology in a category if its name and description have a word of each list.
type clue struct {
	category string
	needs    []*regexp.Regexp
}

func newClue(category string, wordLists ...string) clue {
	c := clue{category: category}
	for _, words := range wordLists {
		c.needs = append(c.needs, regexp.MustCompile(`\b(?:`+words+`)s?\b`))
	}
	return c
}

const (
	coalWords     = `coal|lignite|\w*bituminous`
	gasWords      = `gas|natgas|ng|nga|ngcc|cng|lng|ccgt|ocgt|methane`
	oilWords      = `oil|diesel|gasoline|petrol|petroleum|kerosene|lpg|jet fuel|dsl|gsl|gas oil`
	nuclearWords  = `nuclear|uranium|reactor|smr`
	biomassWords  = `bio\w*|beccs|wood|ethanol|corn|soy|crop|residue|pellet`
	hydrogenWords = `hydrogen|\w*h2\w*|fuel cell|electroly\w+`
	vehicleWords  = `vehicle|car|truck|lorry|lorries|van|bus|buses|suv|pickup|minivan|motorcycle|ldv|mdv|ev`
	plantWords    = `power|plant|turbine|combined cycle|station|generator|ccgt|ocgt`
	captureWords  = `ccs|beccs|captur\w+|dac`
)

// investmentClues are tried in order. What fits none is sorted by its sector.
func investmentClues() []clue {
	return []clue{
		newClue("plug-in hybrids", `phev\d*|plug in`),
		newClue("hybrid vehicles", vehicleWords, `hybrid|hyb`),
		newClue("hydrogen vehicles", vehicleWords, hydrogenWords),
		newClue("electric vehicles", vehicleWords, `electric|ev|bev|battery|\w*elc`),
		newClue("conventional vehicles", vehicleWords),
		newClue("ships, trains and aircraft", `ship|shipping|vessel|tanker|ferry|rail|train|subway|aircraft|aviation|jet passenger|hdv`),
		newClue("carbon capture", captureWords),
		newClue("pollution controls", `nox|so2|desul\w+|scrubber`),
		newClue("heat pumps", `heat pump|[ag]hp(?:he|st)?`),
		newClue("heating and cooling", `heating|heater|cooling|boiler|furnace|stove|conditioner|conditioning`),
		newClue("hydrogen and synthetic fuels", hydrogenWords+`|synthetic|methanol|tropsch`),
		newClue(storage, `battery|batteries|storage`),
		newClue("solar power", `solar|pv|photovoltaic`),
		newClue("wind power", `wind`),
		newClue("nuclear power", nuclearWords),
		newClue("hydro and geothermal power", `hydro|hydroelectric|hydropower|geothermal`),
		newClue("bioenergy", biomassWords),
		newClue("coal power", coalWords, plantWords),
		newClue("oil power", oilWords, plantWords),
		newClue("gas power", gasWords, plantWords),
		newClue("networks", `transmission|grid|interconnect\w*|pipeline`),
	}
}

func fuelClues() []clue {
	return []clue{
		newClue("uranium", nuclearWords),
		newClue("biomass", biomassWords),
		newClue("coal", coalWords),
		newClue("oil", oilWords),
		newClue("natural gas", gasWords),
	}
}

// Categories that rest on what a technology is, not on its words.
const (
	storage      = "storage"
	otherFuels   = "other fuels"
	runningCosts = "other running costs"
)

// Guess sorts every candidate cost of a model into a category, from the words
// in its technology's name and description. The categories are marked as a
// guess, and have no range yet: nothing is uncertain until one is filled in.
func Guess(m *model.Model) *Inputs {
	x := m.Index()
	g := guesser{x, investmentClues(), fuelClues(), suppliers(x)}
	in := &Inputs{About: "The categories are a first guess from the technologies' names. Check their members before you rely on them."}
	kinds := map[string]Kind{}
	for _, c := range Candidates(x) {
		category := g.category(c)
		if _, seen := kinds[category]; !seen {
			kinds[category] = c.Kind
			in.Categories = append(in.Categories, Category{Name: category, Kind: c.Kind, Source: guessed})
		}
		in.Members = append(in.Members, Member{Category: category, Technology: c.Technology})
	}
	// Fuels come first, since their prices usually matter most.
	order := func(a, b string) int { return strings.Compare(string(kinds[a])+a, string(kinds[b])+b) }
	slices.SortFunc(in.Categories, func(a, b Category) int { return order(a.Name, b.Name) })
	slices.SortStableFunc(in.Members, func(a, b Member) int { return order(a.Category, b.Category) })
	return in
}

type guesser struct {
	index            *model.Index
	investment, fuel []clue
	suppliers        map[string]bool
}

func (g guesser) category(c Candidate) string {
	t := g.index.Technology(c.Technology)
	if c.Kind == Fuel {
		if !g.suppliers[t.Name] {
			return runningCosts
		}
		if category := firstFit(g.fuel, t); category != "" {
			return category
		}
		if firstFit(g.investment, t) != "" {
			return runningCosts // such as a wind farm, which draws on nothing and buys no fuel
		}
		return otherFuels
	}
	if t.Storage {
		return storage
	}
	if category := firstFit(g.investment, t); category != "" {
		return category
	}
	return strings.Join(slices.Concat([]string{"other"}, prose.Words(t.Sector), []string{"equipment"}), " ")
}

func firstFit(clues []clue, t *model.Technology) string {
	text := strings.Join(prose.Words(t.Name+" "+t.Description), " ")
	for _, c := range clues {
		if !slices.ContainsFunc(c.needs, func(need *regexp.Regexp) bool { return !need.MatchString(text) }) {
			return c.category
		}
	}
	return ""
}

// suppliers are the technologies that draw on nothing the model makes, so that their variable cost is a fuel's price.
func suppliers(x *model.Index) map[string]bool {
	made := map[string]bool{}
	for _, p := range x.Processes {
		for _, path := range p.Paths {
			made[path.Output] = true
		}
	}
	found := map[string]bool{}
	for _, p := range x.Processes {
		if !slices.ContainsFunc(p.Paths, func(path model.Path) bool { return made[path.Input] }) {
			found[p.Tech.Name] = true
		}
	}
	return found
}
