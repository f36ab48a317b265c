// Package kinds knows the words that analysts use for each kind of cost.
package kinds

import (
	"regexp"
	"strings"

	"github.com/ballast-energy/ballast/internal/text/prose"
	"github.com/ballast-energy/ballast/uncertainty"
)

var (
	remark     = regexp.MustCompile(`\(.*\)|\[.*\]`)
	investment = regexp.MustCompile(`^(specific )?(capex|capital|invest(ment)?s?|overnight( capital)?|cost ?invest|capital ?cost)( (costs?|expenditure|price))?$`)
	fuel       = regexp.MustCompile(`^(fuels?|variable|cost ?variable|variable ?cost|import|commodity|price)( (costs?|prices?))?$`)
)

// Of reads such as CAPEX, "capital cost ($/kW)" or "fuel price".
func Of(text string) (uncertainty.Kind, bool) {
	switch words := strings.Join(prose.Words(remark.ReplaceAllString(text, "")), " "); {
	case investment.MatchString(words):
		return uncertainty.Investment, true
	case fuel.MatchString(words):
		return uncertainty.Fuel, true
	}
	return "", false
}
