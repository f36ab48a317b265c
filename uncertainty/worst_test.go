package uncertainty

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
)

// near allows for the rounding of a few dozen sums.
func near(a, b float64) bool { return math.Abs(a-b) <= 1e-10*max(1, math.Abs(a), math.Abs(b)) }

func seriesOf(name string, rho float64, years ...int) Series {
	s := Series{Name: name, Autocorrelation: rho}
	for _, year := range years {
		s.Parameters = append(s.Parameters, Parameter{year, []Cost{{Technology: name, Vintage: year, Nominal: 100, Range: 0.5}}})
	}
	return s
}

// plan is a set and a plan's exposures to it. A set of shocks is a bit for each parameter, series after series.
type plan struct {
	*Set
	exposures [][]float64
}

// randomPlan has up to ten parameters, with uneven years, ties, zeros, and ρ at both its ends.
func randomPlan(random *rand.Rand, series int) plan {
	p := plan{Set: &Set{}}
	for i := range series {
		var years []int
		var exposure []float64
		for year, n := 2020, 1+random.IntN(10/series); len(years) < n; year += []int{1, 5, 5, 10, 13}[random.IntN(5)] {
			years = append(years, year)
			exposure = append(exposure, []float64{0, 10, 10 * random.Float64(), 1000 * random.Float64()}[random.IntN(4)])
		}
		rho := []float64{0, 1, 0.5, random.Float64(), random.Float64()}[random.IntN(5)]
		p.Series, p.exposures = append(p.Series, seriesOf(string(rune('a'+i)), rho, years...)), append(p.exposures, exposure)
	}
	return p
}

// cost prices a set of shocks straight from the definition of each rule.
func (p plan) cost(rule Rule, shocks uint) float64 {
	total := 0.0
	for i, s := range p.Series {
		for v, at := range s.Parameters {
			moved := 0.0
			for u, shock := range s.Parameters {
				share := math.Pow(s.Autocorrelation, math.Abs(float64(shock.Year-at.Year))/5)
				switch {
				case shocks>>u&1 == 0:
				case rule == Additive:
					moved += share
				case rule == Strongest || u == v:
					moved = max(moved, share)
				}
			}
			total += moved * p.exposures[i][v]
		}
		shocks >>= len(s.Parameters)
	}
	return total
}

// bruteForce gives the worst cost of 0, 1 … N shocks.
func (p plan) bruteForce(rule Rule) []float64 {
	worst := make([]float64, p.N()+1)
	for shocks := range uint(1) << p.N() {
		k := bits.OnesCount(shocks)
		worst[k] = max(worst[k], p.cost(rule, shocks))
	}
	return worst
}

// protection is Σq at a price, by brute force.
func protection(worst []float64, price float64) float64 {
	most := 0.0
	for k, cost := range worst {
		most = max(most, cost-float64(k)*price)
	}
	return most
}

func forRandomPlans(t *testing.T, check func(t *testing.T, rule Rule, p plan, worst []float64)) {
	for _, rule := range Rules() {
		t.Run(string(rule), func(t *testing.T) {
			random := rand.New(rand.NewPCG(1, 2))
			for i := range 300 {
				p := randomPlan(random, 1+i%3)
				if check(t, rule, p, p.bruteForce(rule)); t.Failed() {
					t.Fatalf("case %d: %+v, exposures %v", i, p.Series, p.exposures)
				}
			}
		})
	}
}

func TestWorstExtraAgainstEverySetOfShocks(t *testing.T) {
	forRandomPlans(t, func(t *testing.T, rule Rule, p plan, worst []float64) {
		n := p.N()
		for gamma := 0.0; gamma <= float64(n)+1; gamma += 0.25 {
			k := min(int(gamma), n)
			want := worst[k] + (gamma-float64(k))*(worst[min(k+1, n)]-worst[k])
			extra, price := p.WorstExtra(rule, p.exposures, gamma)
			if !near(extra, want) {
				t.Errorf("Γ = %g: extra %g, want %g", gamma, extra, want)
			}
			if dual := gamma*price + protection(worst, price); price < 0 || !near(dual, want) {
				t.Errorf("Γ = %g: at the price %g, Γ·p + Σq = %g, want %g", gamma, price, dual, want)
			}
		}
	})
}

func TestRankGivesAWorstSetInOrder(t *testing.T) {
	forRandomPlans(t, func(t *testing.T, rule Rule, p plan, worst []float64) {
		for n := range worst {
			ranked := p.Rank(rule, p.exposures, n)
			shocks, sum, last := uint(0), 0.0, math.Inf(1)
			for _, s := range ranked {
				shocks, sum = shocks|p.bit(s), sum+s.Cost
				if s.Cost > last || s.Cost <= 0 || !near(p.cost(rule, shocks), sum) {
					t.Errorf("%d shocks: %+v is out of order, or does not add its cost", n, s)
				}
				last = s.Cost
			}
			if len(ranked) > n || bits.OnesCount(shocks) != len(ranked) || !near(sum, worst[n]) {
				t.Errorf("%d shocks: %+v cost %g, want %g", n, ranked, sum, worst[n])
			}
		}
	})
}

func (p plan) bit(shock Shock) uint {
	bit := uint(1)
	for _, s := range p.Series {
		for _, parameter := range s.Parameters {
			if s.Name == shock.Series && parameter.Year == shock.Year {
				return bit
			}
			bit <<= 1
		}
	}
	return 0
}

func TestWorstSetAgainstEverySetOfShocks(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for i := range 300 {
		p := randomPlan(random, 1)
		worst := p.bruteForce(Strongest)
		for _, price := range []float64{0, 1, 10, 500 * random.Float64(), 1e5} {
			shocks, shares := p.Series[0].WorstSet(p.exposures[0], price)
			cost, want := 0.0, protection(worst, price)
			for v, share := range shares {
				cost += share * p.exposures[0][v]
			}
			fewest := slices.IndexFunc(worst, func(w float64) bool { return near(w, cost) })
			if !near(cost-float64(shocks)*price, want) || !near(cost, worst[shocks]) || shocks != fewest {
				t.Fatalf("case %d at price %g: %d shocks with shares %v, but the worst costs are %v", i, price, shocks, shares, worst)
			}
		}
	}
}

func TestWorkedExample(t *testing.T) {
	set := &Set{Series: []Series{seriesOf("a", 0.5, 2020, 2025, 2030)}}
	for rule, want := range map[Rule][]float64{
		Strongest:   {52.5, 58.75, 65, 70},
		Additive:    {52.5, 75, 97.5, 127.5},
		Independent: {40, 50, 60, 70},
	} {
		for i, gamma := range []float64{1, 1.5, 2, 3} {
			if got, _ := set.WorstExtra(rule, [][]float64{{10, 20, 40}}, gamma); !near(got, want[i]) {
				t.Errorf("%s at Γ = %g: %g, want %g", rule, gamma, got, want[i])
			}
		}
	}
}

// One shock is worst in the middle, two at the ends: adding shocks greedily would miss that.
func TestWorstPairNeedNotHoldTheWorstSingle(t *testing.T) {
	set, exposures := &Set{Series: []Series{seriesOf("a", 0.8, 2020, 2025, 2030)}}, [][]float64{{10, 5, 10}}
	one, two := set.Rank(Strongest, exposures, 1), set.Rank(Strongest, exposures, 2)
	if one[0].Year != 2025 || two[0].Year != 2020 || two[1].Year != 2030 {
		t.Errorf("one shock: %v; two: %v", one, two)
	}
}

func TestNothingUncertainCostsNothing(t *testing.T) {
	for _, set := range []*Set{nil, {}} {
		if extra, price := set.WorstExtra(Strongest, nil, 3); extra != 0 || price != 0 || set.Rank(Strongest, nil, 3) != nil {
			t.Errorf("extra %g at price %g", extra, price)
		}
	}
}

func TestVariantsLeaveTheSetAlone(t *testing.T) {
	set := &Set{Series: []Series{seriesOf("a", 0.5, 2020, 2025)}}
	doubled, lasting := set.Scaled(2).Series[0], set.WithAutocorrelation(1).Series[0]
	if doubled.Parameters[1].Costs[0].Range != 1 || lasting.Autocorrelation != 1 || set.Scaled(0).N() != 0 {
		t.Errorf("doubled %+v, lasting %+v", doubled, lasting)
	}
	if s := set.Series[0]; s.Parameters[1].Costs[0].Range != 0.5 || s.Autocorrelation != 0.5 {
		t.Errorf("the set became %+v", s)
	}
}

func TestPaths(t *testing.T) {
	s := seriesOf("a", 0.5, 2020, 2025, 2035)
	s.Parameters[1].Costs[0].Nominal = -100
	for rule, want := range map[Rule][]float64{Strongest: {150, -75, 106.25}, Independent: {150, -100, 100}} {
		if p := s.Paths(rule); !slices.Equal(p.Worst, []float64{150, -50, 150}) || !slices.EqualFunc(p.Shocked[0], want, near) {
			t.Errorf("%s: %+v", rule, p)
		}
	}
}

func TestParseRule(t *testing.T) {
	for text, want := range map[string]Rule{"": Strongest, " Additive ": Additive, "INDEPENDENT": Independent, "worst": ""} { //nolint:gocritic // The spaces are the case.
		if got, err := ParseRule(text); got != want || (err != nil) != (want == "") {
			t.Errorf("%q gives %q, %v", text, got, err)
		}
	}
}

// nationalPlan is the size of the US model: 353 series of seven periods.
func nationalPlan() plan {
	random, p := rand.New(rand.NewPCG(5, 6)), plan{Set: &Set{}}
	for range 353 {
		exposure := make([]float64, 7)
		for i := range exposure {
			exposure[i] = random.ExpFloat64()
		}
		p.Series, p.exposures = append(p.Series, seriesOf("a", random.Float64(), 2020, 2025, 2030, 2035, 2040, 2045, 2050)), append(p.exposures, exposure)
	}
	return p
}

func BenchmarkWorstSet(b *testing.B) {
	p := nationalPlan()
	for b.Loop() {
		for i := range p.Series {
			p.Series[i].WorstSet(p.exposures[i], 1)
		}
	}
}

func BenchmarkWorstExtra(b *testing.B) {
	p := nationalPlan()
	for _, rule := range Rules() {
		b.Run(string(rule), func(b *testing.B) {
			for b.Loop() {
				p.WorstExtra(rule, p.exposures, 172.97)
			}
		})
	}
}
