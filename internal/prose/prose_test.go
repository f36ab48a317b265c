package prose

import (
	"strings"
	"testing"
)

func TestPhrases(t *testing.T) {
	abc := []string{"a", "b", "c"}
	for _, c := range []struct{ got, want string }{
		{Sprintf("%d draws", 2000), "2,000 draws"},
		{Few(Years([]int{2020, 2030}), 2, ", "), "2020, 2030"},
		{Few(abc, 2, "; "), "a; b and 1 more"},
		{Choices("a"), `"a"`},
		{Choices(abc...), `"a", "b" or "c"`},
		{strings.Join(Words("E_Coal (Élan-2)"), " "), "e coal élan 2"},
	} {
		if c.got != c.want {
			t.Errorf("got %s, want %s", c.got, c.want)
		}
	}
}

func TestCommandLineQuotes(t *testing.T) {
	got := CommandLine("ballast", "my plan.ballast", "--gamma=7%", "Gas*", "$ million", "it's $")
	if want := `ballast "my plan.ballast" --gamma=7% "Gas*" '$ million' 'it'\''s $'`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
