// Package expect has the assertions that the tests of several packages share.
package expect

import (
	"slices"
	"strings"
	"testing"

	"github.com/ballast-energy/ballast/notice"
)

// OK stops a test at an error.
func OK(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// Says fails a test unless one finding of that severity holds all of the words.
func Says(tb testing.TB, findings notice.List, severity notice.Severity, words ...string) {
	tb.Helper()
	for _, line := range findings.Only(severity).Strings() {
		if !slices.ContainsFunc(words, func(w string) bool { return !strings.Contains(line, w) }) {
			return
		}
	}
	tb.Errorf("no %s says %q among:\n%v", severity, words, findings)
}

// Texts takes pairs of what a test got and what it wants.
func Texts(tb testing.TB, pairs ...string) {
	tb.Helper()
	for i := 0; i < len(pairs); i += 2 {
		if got, want := pairs[i], pairs[i+1]; got != want {
			tb.Errorf("got %q, want %q", got, want)
		}
	}
}
