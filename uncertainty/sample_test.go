package uncertainty

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
)

func column(d Draws, draws, parameter int) []float64 {
	values := make([]float64, draws)
	for i := range values {
		values[i] = d.At(i, parameter)
	}
	return values
}

func TestEachStratumIsDrawnOnce(t *testing.T) {
	for _, rho := range []float64{0, 0.6, 1 - 1e-16, 1} {
		set := &Set{Series: []Series{seriesOf("a", rho, 2020, 2021, 2030)}}
		for _, draws := range []int{1, 2, 3, 17, 64, 2000} {
			for _, correlated := range []bool{false, true} {
				for parameter := range 3 {
					values := column(set.Sample(0, draws, 1, correlated), draws, parameter)
					slices.Sort(values)
					for stratum, v := range values {
						if at := v * float64(draws); !(at > float64(stratum) && at < float64(stratum+1)) {
							t.Fatalf("ρ = %g, %d draws, correlated %t: stratum %d holds %g", rho, draws, correlated, stratum, v)
						}
					}
				}
			}
		}
	}
}

// A draw is its own rank to within 1 / draws, so Pearson's correlation of draws is Spearman's.
func TestRankCorrelation(t *testing.T) {
	const draws = 40000
	years := []int{2020, 2025, 2027, 2040}
	for _, rho := range []float64{0, 0.3, 0.6, 0.996, 1} {
		set := &Set{Series: []Series{seriesOf("a", rho, years...)}}
		for _, correlated := range []bool{false, true} {
			d := set.Sample(0, draws, 7, correlated)
			for a := range years {
				for b := range a {
					want := 0.0
					if correlated {
						want = math.Pow(rho, float64(years[a]-years[b])/5)
					}
					allowed := 4*(1-want*want)/math.Sqrt(draws) + 1e-12 // about four standard errors
					if got := stat.Correlation(column(d, draws, a), column(d, draws, b), nil); math.Abs(got-want) > allowed {
						t.Errorf("ρ = %g, correlated %t, %d and %d: %.4f, want %.4f", rho, correlated, years[b], years[a], got, want)
					}
				}
			}
		}
	}
}

// The spread of a plan's cost is right only if the series' draws are uncorrelated in sum, not just in pairs.
func TestSeriesAreIndependent(t *testing.T) {
	const draws = 2000
	p := nationalPlan()
	for _, correlated := range []bool{false, true} {
		sums := make([]float64, draws)
		for series := range p.Series {
			for i, v := range column(p.Sample(series, draws, 1, correlated), draws, 3) {
				sums[i] += v
			}
		}
		ratio := stat.Variance(sums, nil) / (float64(len(p.Series)) / 12)
		if math.Abs(ratio-1) > 4*math.Sqrt(2.0/draws) {
			t.Errorf("correlated %t: the variance of the sum is %.3f of that of independent draws", correlated, ratio)
		}
	}
}

func TestSeedDecidesTheDraws(t *testing.T) {
	set := &Set{Series: []Series{seriesOf("a", 0.5, 2020, 2025)}}
	for _, correlated := range []bool{false, true} {
		sample := func(seed uint64) []float64 { return column(set.Sample(0, 50, seed, correlated), 50, 1) }
		if first := sample(1); !slices.Equal(first, sample(1)) || slices.Equal(first, sample(2)) {
			t.Errorf("correlated %t: the draws do not follow from the seed", correlated)
		}
	}
}

func BenchmarkSample(b *testing.B) {
	p := nationalPlan()
	for name, correlated := range map[string]bool{"independent": false, "correlated": true} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				for series := range p.Series {
					d := p.Sample(series, 2000, 1, correlated)
					for parameter := range p.Series[series].Parameters {
						column(d, 2000, parameter)
					}
				}
			}
		})
	}
}
