package prose

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var plainWord = regexp.MustCompile(`^[\pL\pN_.,:=%+/-]+$`)

// CommandLine joins words as they are typed in a shell, quoting those that need it.
func CommandLine(words ...string) string {
	quoted := slices.Clone(words)
	for i, w := range quoted {
		switch {
		case plainWord.MatchString(w):
		case strings.ContainsAny(w, "$`\"\\!"):
			quoted[i] = "'" + strings.ReplaceAll(w, "'", `'\''`) + "'"
		default:
			quoted[i] = fmt.Sprintf(`"%s"`, w)
		}
	}
	return strings.Join(quoted, " ")
}
