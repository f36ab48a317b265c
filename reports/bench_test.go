package reports

import (
	"math/rand/v2"
	"testing"

	"github.com/ballast-energy/ballast/assets/presets"
	"github.com/ballast-energy/ballast/internal/testkit/testfiles"
	"github.com/ballast-energy/ballast/model/temoa"
	"github.com/ballast-energy/ballast/robust"
	"github.com/ballast-energy/ballast/uncertainty"
)

// usSource has the size of a whole US study. Only its naive and robust plans
// are solved: the robust one stands in for the other budgets, and the draws are random numbers.
func usSource(b *testing.B) Source {
	const draws, shocks = 2000, 50
	m, _, err := temoa.Read(testfiles.Path(b, "models/2020/US_National.sql"))
	if err != nil {
		b.Fatal(err)
	}
	src := must(solved(m, presets.US(), func(n float64) robust.Request { return robust.Request{Gamma: 0.07 * n} }))(b)
	s, random := src.Study, rand.New(rand.NewPCG(1, 2))
	for _, gamma := range uncertainty.DefaultSweep().Counts(s.Parameters) {
		plan := *s.Robust
		plan.Gamma = gamma
		s.Sweep = append(s.Sweep, &plan)
		s.Price = append(s.Price, robust.PricePoint{Gamma: gamma, NaiveStressed: plan.Objective, RobustStressed: plan.Objective, OwnAtNominal: plan.NominalCost})
	}
	for k := range shocks {
		s.Importance = append(s.Importance, s.Robust.Risks[:k+1])
	}
	s.Stress = &robust.Stress{Sampling: robust.Sampling{Draws: draws}}
	for _, o := range []*robust.Outcomes{&s.Stress.Naive, &s.Stress.Robust} {
		o.Mean = s.Robust.Objective
		for range draws {
			o.Costs = append(o.Costs, o.Mean*(1+0.002*random.NormFloat64()))
		}
	}
	return src
}

// BenchmarkSaveUSStudy draws every figure in three formats, and writes the workbook and the summary.
func BenchmarkSaveUSStudy(b *testing.B) {
	src, dir := usSource(b), b.TempDir()
	for b.Loop() {
		b.ReportMetric(float64(len(must(New(src).SaveStudy(b.Context(), dir, Page))(b))), "files")
	}
}

// BenchmarkLiveMix is the drawing that follows a move of the slider, on a high-density screen.
func BenchmarkLiveMix(b *testing.B) {
	src := must(solvedExample())(b)
	r := New(src)
	for b.Loop() {
		r.LiveMix(src.Study.Naive, src.Study.Robust, View{}).Draw(Screen{Width: 1800, Height: 1100, Scale: 2})
	}
}
