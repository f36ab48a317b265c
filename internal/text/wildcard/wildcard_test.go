package wildcard

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
)

func TestMatchAgreesWithRegularExpressions(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	word := func(letters []rune) string {
		runes := make([]rune, random.IntN(6))
		for i := range runes {
			runes[i] = letters[random.IntN(len(letters))]
		}
		return string(runes)
	}
	for range 5000 {
		pattern, name := word([]rune("aÉ[**?")), word([]rune("aAé[*"))
		expression := strings.NewReplacer(`\*`, ".*", `\?`, ".").Replace(regexp.QuoteMeta(pattern))
		if want := regexp.MustCompile("(?i)^" + expression + "$").MatchString(name); Match(pattern, name) != want {
			t.Fatalf("Match(%q, %q) should be %t", pattern, name, want)
		}
	}
}
