// Package wildcard matches names against the patterns that users type, in ranges and in scenarios alike.
package wildcard

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Match reports whether a name fits a pattern, in any letter case. As in Excel,
// * stands for any run of characters and ? for any one; all else is literal.
func Match(pattern, name string) bool {
	// On a mismatch only the latest star need take one more character.
	var afterStar, starEnd string
	starred := false
	for name != "" {
		p, pSize := utf8.DecodeRuneInString(pattern)
		n, nSize := utf8.DecodeRuneInString(name)
		switch {
		case p == '*':
			pattern = pattern[pSize:]
			afterStar, starEnd, starred = pattern, name, true
		case pattern != "" && (p == '?' || p == n || unicode.ToLower(p) == unicode.ToLower(n)):
			pattern, name = pattern[pSize:], name[nSize:]
		case starred:
			_, size := utf8.DecodeRuneInString(starEnd)
			starEnd = starEnd[size:]
			pattern, name = afterStar, starEnd
		default:
			return false
		}
	}
	return strings.Trim(pattern, "*") == ""
}

// IsPattern reports whether a text holds a wildcard.
func IsPattern(text string) bool { return strings.ContainsAny(text, "*?") }
