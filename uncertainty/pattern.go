package uncertainty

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

func isPattern(text string) bool { return strings.ContainsAny(text, "*?") }

// GroupOf gives the stack of a chart that a technology belongs to: the first
// that names it, or else the first with a pattern that fits. It is nil if there is none.
func (in *Inputs) GroupOf(chart, technology string) *ChartGroup {
	var fitting *ChartGroup
	for i := range in.Charts {
		group := &in.Charts[i]
		if group.Chart != chart {
			continue
		}
		for _, pattern := range group.Technologies {
			if strings.EqualFold(pattern, technology) {
				return group
			}
			if fitting == nil && Match(pattern, technology) {
				fitting = group
			}
		}
	}
	return fitting
}
