package uncertainty

import (
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/uncertainty/internal/toy"
)

type byYear = map[int]float64

func category(name string, kind Kind, ranges byYear) Category {
	return Category{Name: name, Kind: kind, Ranges: ranges, Autocorrelation: new(0.5)}
}

func member(category, technology string) Member {
	return Member{Category: category, Technology: technology}
}

// outline gives a line a series: its name, and for each year the ranges of its costs, in percent.
func outline(set *Set) []string {
	var lines []string
	for _, s := range set.Series {
		line := s.Name + ":"
		for _, p := range s.Parameters {
			var ranges []string
			for _, c := range p.Costs {
				ranges = append(ranges, fmt.Sprintf("%.10g", 100*c.Range))
			}
			line += fmt.Sprintf(" %d=%s", p.Year, strings.Join(ranges, "/"))
		}
		lines = append(lines, line)
	}
	return lines
}

func resolves(t *testing.T, m *model.Model, in *Inputs, want ...string) {
	t.Helper()
	_, _ = resolved(t, m, in, want...)
}

func resolved(t *testing.T, m *model.Model, in *Inputs, want ...string) (*Set, notice.List) {
	t.Helper()
	before := in.Clone()
	set, notices, err := Resolve(m, in)
	if err != nil {
		t.Fatal(err)
	}
	if got := outline(set); !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
	if !reflect.DeepEqual(in, before) {
		t.Error("Resolve changed its inputs")
	}
	return set, notices
}

func refused(t *testing.T, m *model.Model, in *Inputs, words ...string) {
	t.Helper()
	set, notices, err := Resolve(m, in)
	if set != nil || err == nil {
		t.Errorf("accepted, though it should say %q", words)
	}
	expect.Says(t, notices, notice.Error, words...)
}

func TestRangeThroughTime(t *testing.T) {
	for want, ranges := range map[string]byYear{
		"gas import: 2020=10 2030=20 2040=30": {2020: 0.1, 2040: 0.3},
		"gas import: 2030=15 2040=20":         {2025: 0.1, 2035: 0.2},
		"gas import: 2020=40 2030=40 2040=40": {1990: 0.4},
		"gas import: 2030=10 2040=20":         {2020: 0, 2060: 0.4},
		"gas import: 2020=10 2040=10":         {2020: 0.1, 2030: 0, 2040: 0.1},
	} {
		resolves(t, toy.Model(), &Inputs{Categories: []Category{category("gas", Fuel, ranges)}, Members: []Member{member("gas", "gas import")}}, want)
	}
}

func TestOnlyCostsThatExistAreParameters(t *testing.T) {
	in := &Inputs{
		Categories: []Category{category("plant", Investment, byYear{2020: 0.1}), category("fuel", Fuel, byYear{2020: 0.5})},
		Members:    []Member{member("plant", "*"), member("fuel", "gas plant"), member("fuel", "waste import")},
	}
	set, notices := resolved(t, toy.Model(), in,
		"gas plant: 2020=10 2030=10 2040=10", "solar farm: 2020=10 2030=10 2040=10", "solar roof: 2020=10 2040=10", "wind farm: 2030=10 2040=10",
		"gas plant: 2020=50 2030=50/50 2040=50/50/50", "waste import: 2020=50 2030=50 2040=50")
	if worst := set.Series[5].Parameters[0].Costs[0].Worst(); set.N() != 16 || worst != -1 || len(notices) > 0 {
		t.Errorf("N = %d, a cost of −2 rises to %g, and there are the findings %v", set.N(), worst, notices)
	}
}

func solar(members ...Member) *Inputs {
	return &Inputs{
		Categories: []Category{category("low", Investment, byYear{2040: 0.1}), category("high", Investment, byYear{2040: 0.9})},
		Members:    members,
	}
}

func TestMembers(t *testing.T) {
	m := toy.Model()
	resolves(t, m, solar(member("low", "solar*"), member(" HIGH", "Solar  Roof")), "solar farm: 2040=10", "solar roof: 2040=90")
	resolves(t, m, solar(member("low", "solar*"), member("low", "s???r farm"), member("low", "solar*")), "solar farm: 2040=10", "solar roof: 2040=10")
	resolves(t, m, solar(member("low", "solar*"), member("high", "*farm"), member("high", "solar farm")),
		"solar farm: 2040=90", "solar roof: 2040=10", "wind farm: 2040=90")
	refused(t, m, solar(member("low", "solar*"), member("high", "*farm")), "Two patterns", `"solar farm"`, "solar*", "*farm")
	refused(t, m, solar(member("low", "solar farm"), member("high", "solar farm")), `"low"`, `"high"`, "Keep one")
	refused(t, m, solar(member("hihg", "solar farm")), "no category", `Did you mean "high"`)
	_, notices := resolved(t, m, solar(member("low", "wind farm"), member("high", "gas import")), "wind farm: 2040=10")
	expect.Says(t, notices, notice.Warning, `"gas import" has no investment cost`)
}

func TestMoveTogether(t *testing.T) {
	in := &Inputs{
		Categories: []Category{{Name: "fuels", Kind: Fuel, Ranges: byYear{2030: 0.5}, Autocorrelation: new(0.0), MoveTogether: true}},
		Members:    []Member{member("fuels", "gas import"), member("fuels", "oil import")},
	}
	// A plan buys one unit of each fuel, so its exposure is the sum of the rises.
	oneShock := func(set *Set) float64 {
		var exposures [][]float64
		for _, s := range set.Series {
			exposure := make([]float64, len(s.Parameters))
			for i, p := range s.Parameters {
				for _, c := range p.Costs {
					exposure[i] += c.Worst() - c.Nominal
				}
			}
			exposures = append(exposures, exposure)
		}
		extra, _ := set.WorstExtra(Strongest, exposures, 1)
		return extra
	}
	together, _ := resolved(t, toy.Model(), in, "fuels: 2030=50/50 2040=50/50")
	in.Categories[0].MoveTogether = false
	apart, _ := resolved(t, toy.Model(), in, "gas import: 2030=50 2040=50", "oil import: 2030=50 2040=50")
	if together.N() != 2 || apart.N() != 4 || oneShock(together) != 4+5 || oneShock(apart) != 5 {
		t.Errorf("together, N = %d and a shock costs %g; apart, %d and %g", together.N(), oneShock(together), apart.N(), oneShock(apart))
	}
}

func worst(technology string, kind Kind, year int, cost float64) WorstCase {
	return WorstCase{Technology: technology, Kind: kind, Year: year, Cost: cost}
}

func TestWorstCases(t *testing.T) {
	in := solar(member("low", "solar*"))
	in.WorstCases = []WorstCase{
		worst("solar farm", Investment, 2020, 1250), worst("solar farm", Investment, 2040, 1000), worst("solar farm", Investment, 2040, 1000),
		worst("solar roof", Investment, 2040, 1000), worst("waste import", Fuel, 2030, 1),
	}
	set, _ := resolved(t, toy.Model(), in, "solar farm: 2020=25 2040=100", "waste import: 2030=150")
	if a, b := set.Series[0].Autocorrelation, set.Series[1].Autocorrelation; a != 0.5 || b != 0 {
		t.Errorf("ρ is %g with a category and %g without", a, b)
	}
	for words, w := range map[string]WorstCase{
		"below its nominal cost of 800": worst("solar farm", Investment, 2030, 799),
		"is zero":                       worst("solar roof", Investment, 2030, 100),
		"no period starts":              worst("solar farm", Investment, 2025, 2000),
		"differs by vintage":            worst("gas plant", Fuel, 2030, 9),
		"not a number":                  worst("solar farm", Investment, 2030, math.NaN()),
		"million times":                 worst("solar farm", Investment, 2030, 1e300),
	} {
		refused(t, toy.Model(), &Inputs{WorstCases: []WorstCase{w}}, words)
	}
}

func TestRegions(t *testing.T) {
	m := toy.Model("North", "South", "West")
	in := func(region string, m Member) Member { m.Region = region; return m }
	farm := member("low", "solar farm")
	if set, _ := resolved(t, m, solar(farm), "solar farm: 2040=10/10/10"); set.N() != 1 {
		t.Errorf("N = %d for a series that its regions share", set.N())
	}
	resolves(t, m, solar(in("all", farm)), "solar farm: 2040=10/10/10")
	resolves(t, m, solar(in("north", farm), in("West", farm)), "solar farm (North): 2040=10", "solar farm (West): 2040=10")
	resolves(t, m, solar(farm, in("South", member("high", "solar farm"))), "solar farm: 2040=10/10", "solar farm (South): 2040=90")
	resolves(t, m, solar(in("North", member("low", "wind*")), in("South", member("high", "wind ????"))), "wind farm (North): 2040=10", "wind farm (South): 2040=90")
	refused(t, m, solar(in("Nort", farm)), "no region", `Did you mean "North"`)

	together := solar(in("North", farm), in("South", member("low", "wind farm")))
	together.Categories[0].MoveTogether = true
	resolves(t, m, together, "low: 2040=10/10")

	// The nominal costs are 500, 1,000 and 2,000.
	overridden := solar(farm)
	overridden.WorstCases = []WorstCase{worst("solar farm", Investment, 2040, 1500)}
	refused(t, m, overridden, "below its nominal cost of 2000")
	overridden.WorstCases[0].Region = "South"
	resolves(t, m, overridden, "solar farm: 2040=10/10", "solar farm (South): 2040=50")
}

func TestTradeRouteIsARegion(t *testing.T) {
	m := toy.Model("North", "South")
	m.Technologies = append(m.Technologies, model.Technology{Name: "line"})
	for _, route := range []string{"North-South", "South-North"} {
		m.Add(model.Efficiency, model.Row{Key: model.Key{Region: route, Tech: "line", Input: "electricity", Output: "electricity", Vintage: 2040}, Value: 1})
		m.Add(model.InvestmentCost, model.Row{Key: model.Key{Region: route, Tech: "line", Vintage: 2040}, Value: 50})
	}
	resolves(t, m, solar(member("low", "line")), "line: 2040=10/10")
	resolves(t, m, solar(Member{Category: "low", Technology: "line", Region: "North-South"}), "line (North-South): 2040=10")
}

func TestExplain(t *testing.T) {
	e, notices := Explain(toy.Model("North", "South").Index(), solar(member("low", "solar*"), Member{Category: "high", Technology: "wind farm", Region: "South"}))
	want := Effect{
		Technologies: []string{"solar farm", "solar roof"}, Parameters: 2, Lowest: []float64{0, 0, 0.1}, Highest: []float64{0, 0, 0.1}, Falls: []float64{0, 0, 0},
		Autocorrelation: 0.5, AutocorrelationSource: "as given",
	}
	if len(notices) > 0 || !reflect.DeepEqual(e.Categories[0], want) {
		t.Errorf("%+v, %v", e.Categories[0], notices)
	}
	var uncovered []string
	for _, c := range e.Uncovered {
		uncovered = append(uncovered, fmt.Sprint(c.Technology, c.Regions))
	}
	if len(uncovered) != 6 || uncovered[1] != "wind farm[North]" {
		t.Errorf("uncovered: %q", uncovered)
	}
}

func TestEditsAreChecked(t *testing.T) {
	for words, edit := range map[string]func(*Inputs){
		"below nominal":     func(in *Inputs) { in.Categories[0].Ranges[2040] = -0.1 },
		"too large":         func(in *Inputs) { in.Categories[0].Ranges[2040] = math.NaN() },
		"is 1.5":            func(in *Inputs) { in.Categories[0].Autocorrelation = new(1.5) },
		"has no name":       func(in *Inputs) { in.Categories[1].Name = " " },
		"is also in":        func(in *Inputs) { in.Categories[1].Name = "LOW" },
		"investment or":     func(in *Inputs) { in.Categories[1].Kind = "fixed" },
		"names no":          func(in *Inputs) { in.Members[0].Technology = "" },
		`colour of "Solar"`: func(in *Inputs) { in.Charts = []ChartGroup{{Chart: "Power", Group: "Solar", Colour: "sunny"}} },
	} {
		in := solar(member("low", "solar*"))
		edit(in)
		refused(t, toy.Model(), in, words)
	}
}

func TestAdvice(t *testing.T) {
	in := solar(member("low", "wind farm"))
	in.Categories[0].Autocorrelation = nil
	_, notices := resolved(t, toy.Model(), in, "wind farm: 2040=10")
	expect.Says(t, notices, notice.Warning, `"low" has no autocorrelation`)
	expect.Says(t, notices, notice.Note, `"high" covers no cost`)
	in.Categories[0].Ranges = nil
	_, notices = resolved(t, toy.Model(), in)
	expect.Says(t, notices, notice.Note, "No cost is uncertain")
}

func TestInputsSurviveJSON(t *testing.T) {
	in := solar(Member{Category: "low", Technology: "solar*", Region: "R", At: notice.Place{File: "a.xlsx", Cell: "B2"}})
	in.Categories[1].Autocorrelation = new(0.0)
	in.Evidence = []Evidence{{Category: "low", Criterion: "C3", Year: 2030, High: new(0.0)}}
	text, err := json.Marshal(in)
	var back Inputs
	if err != nil || json.Unmarshal(text, &back) != nil || !reflect.DeepEqual(&back, in) {
		t.Errorf("%s gives %+v, %v", text, back, err)
	}
}
