package uncertainty

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/number"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/ballast-energy/ballast/internal/text/prose"
)

// Budget is Γ, how many shocks may strike at once. The zero value is the naive plan's.
type Budget struct {
	// Value is a count of shocks or, if Percent is set, a percentage of N: 7 for 7%.
	Value   float64
	Percent bool
}

// DefaultBudget is the paper's choice, 7% of N.
func DefaultBudget() Budget { return Budget{7, true} }

// DefaultSweep is the budgets of the paper's sector mixes: 0, 2%, 4% … 24%, 100%.
func DefaultSweep() Budgets {
	sweep := Budgets{{}}
	for percent := 2.0; percent <= 24; percent += 2 {
		sweep = append(sweep, Budget{percent, true})
	}
	return append(sweep, Budget{100, true})
}

var (
	// thousands matches "1,000", which is a thousand to some readers and one to others.
	thousands = regexp.MustCompile(`^\+?[1-9]\d{0,2},\d{3}$`)
	// listItem matches one budget of a list, with any space before its percent sign.
	listItem = regexp.MustCompile(`[^,;\s\x{a0}]+(?:[\s\x{a0}]+%)?`)
)

// ParseBudget reads a count such as "172.5" or a percentage such as "7%". A decimal comma will do.
func ParseBudget(text string) (Budget, error) {
	digits, percent := strings.CutSuffix(strings.TrimSpace(text), "%")
	digits = strings.TrimSpace(digits)
	value, err := strconv.ParseFloat(strings.Replace(digits, ",", ".", 1), 64)
	if err != nil || thousands.MatchString(digits) || math.IsInf(value, 0) || !(value >= 0) {
		return Budget{}, fmt.Errorf("%q is not a budget: give a count of shocks such as 12.5, or a percentage such as 7%%, and not below 0", text)
	}
	return Budget{math.Abs(value), percent}, nil
}

// Count is the budget as a number of shocks among n parameters. It may exceed n.
func (b Budget) Count(n int) float64 {
	if b.Percent {
		return min(b.Value*float64(n)/100, math.MaxFloat64)
	}
	return b.Value
}

// String gives what ParseBudget reads.
func (b Budget) String() string {
	text := strconv.FormatFloat(b.Value, 'f', -1, 64)
	if b.Percent {
		return text + "%"
	}
	return text
}

// MarshalText writes the budget as String does.
func (b Budget) MarshalText() ([]byte, error) { return []byte(b.String()), nil }

// UnmarshalText reads the budget as ParseBudget does.
func (b *Budget) UnmarshalText(text []byte) error {
	parsed, err := ParseBudget(string(text))
	if err == nil {
		*b = parsed
	}
	return err
}

// Budgets is the budgets of a sweep.
type Budgets []Budget

// ParseBudgets reads a list such as "0,2%,7%,100%", parted by commas,
// semicolons or spaces. Where semicolons part it, a comma between digits is a decimal comma.
func ParseBudgets(text string) (Budgets, error) {
	if strings.Contains(text, ";") {
		text = strings.ReplaceAll(strings.ReplaceAll(text, ", ", " "), ",", ".")
	}
	var list Budgets
	for _, item := range listItem.FindAllString(text, -1) {
		b, err := ParseBudget(item)
		if err != nil {
			return nil, err
		}
		list = append(list, b)
	}
	if len(list) == 0 {
		return nil, errors.New("the list of budgets is empty: give one such as 0, 2%, 7%, 100%")
	}
	return list, nil
}

// Counts is each budget as a number of shocks among n parameters.
func (l Budgets) Counts(n int) []float64 {
	counts := make([]float64, len(l))
	for i, b := range l {
		counts[i] = b.Count(n)
	}
	return counts
}

// String gives what ParseBudgets reads.
func (l Budgets) String() string {
	items := make([]string, len(l))
	for i, b := range l {
		items[i] = b.String()
	}
	return strings.Join(items, ", ")
}

// InWords says what a budget of gamma shocks among n parameters means, as in
// "up to 173 of 2,471 costs at their worst at once".
func InWords(gamma float64, n int) string {
	const fractionsBelow = 10 // from here a part of a shock is too small to mention
	digits := 0
	switch {
	case n == 0:
		return "no cost is uncertain"
	case gamma <= 0:
		return "no cost at its worst: the naive plan"
	case gamma >= float64(n) && n == 1:
		return "the one uncertain cost at its worst"
	case gamma >= float64(n):
		return prose.Sprintf("all %d costs at their worst at once", n)
	case gamma < 1:
		digits = 2
	case gamma < fractionsBelow || gamma > float64(n-1):
		digits = 1
	}
	return prose.Sprintf("up to %v of %d costs at their worst at once",
		number.Decimal(gamma, number.MaxFractionDigits(digits)), n)
}

// BoundCaveat must stand wherever [ProbabilityBound] is shown.
const BoundCaveat = "This chance assumes that costs vary independently and are as likely to fall as to rise. " +
	"It is no bound on the Monte Carlo test, where costs only rise and far more draws can exceed the protected cost."

// ProbabilityBound is 1 − Φ((Γ − 1) / √N), Bertsimas and Sim's approximation of
// the chance that costs exceed the protected level. It is 0 if nothing is
// uncertain. See [BoundCaveat].
func ProbabilityBound(gamma float64, n int) float64 {
	if n <= 0 {
		return 0
	}
	return math.Erfc((min(gamma, float64(n))-1)/math.Sqrt(2*float64(n))) / 2
}

// GammaFor is the count of shocks, from 0 to n, whose [ProbabilityBound] is nearest to probability.
func GammaFor(probability float64, n int) float64 {
	switch {
	case n <= 0 || probability >= 1:
		return 0
	case !(probability > 0):
		return float64(n)
	}
	gamma := 1 - math.Sqrt(float64(n))*distuv.UnitNormal.Quantile(probability)
	return min(max(gamma, 0), float64(n))
}
