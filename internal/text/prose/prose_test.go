package prose

import (
	"math"
	"strings"
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
)

func TestCommandLineQuotes(t *testing.T) {
	got := CommandLine("ballast", "my plan.ballast", "--gamma=7%", "Gas*", "$ million", "it's $")
	if want := `ballast "my plan.ballast" --gamma=7% "Gas*" '$ million' 'it'\''s $'`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestNumbers(t *testing.T) {
	expect.Texts(t,
		Number(2471), "2,471", Number(172.97), "173", Number(0.5), "0.5", Number(-1234567.8), "−1,234,568",
		Fixed(-0.001, 1), "0.0", Fixed(math.NaN(), 1), "–", Count(1, "draw"), "1 draw", Count(2000, "draw"), "2,000 draws",
	)
}

func TestPercentNeverRoundsToACertainty(t *testing.T) {
	expect.Texts(t,
		Percent(0), "0%", Percent(1e-9), "under 0.01%", Percent(0.0034), "0.34%", Percent(0.097), "9.7%",
		Percent(0.996), "99.6%", Percent(0.9996), "over 99.9%", Percent(1), "100%",
	)
}

func TestPhrases(t *testing.T) {
	abc := []string{"a", "b", "c"}
	expect.Texts(t,
		Sprintf("%d draws", 2000), "2,000 draws",
		Few(Years([]int{2020, 2030}), 2, ", "), "2020, 2030", Few(abc, 2, "; "), "a; b and 1 more",
		List(abc), "a, b and c", List([]string{"a, 1", "b"}), "a, 1; and b",
		Choices("a"), `"a"`, Choices(abc...), `"a", "b" or "c"`,
		strings.Join(Words("E_Coal (Élan-2), CO₂"), " "), "e coal élan 2 co₂",
	)
}
