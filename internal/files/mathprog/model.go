package mathprog

import (
	"regexp"
	"slices"
	"strings"
)

var modelStatement = regexp.MustCompile(`(?m)^[ \t]*(minimize|maximize)\s+\w+\s*:`)

// IsModel reports whether a text states an objective, and so is a model file and not data.
func IsModel(text string) bool {
	return (strings.Contains(text, "minimize") || strings.Contains(text, "maximize")) && modelStatement.MatchString(text)
}

var (
	remarkOrString = regexp.MustCompile(`#[^\n]*|(?s:/\*.*?(?:\*/|$))|"[^"\n]*"|'[^'\n]*'`)
	firstWord      = regexp.MustCompile(`^\s*(\w*)`)
	declaration    = regexp.MustCompile(`^\s*(?:set|param)\s+(\w+)`)
	notNewline     = regexp.MustCompile(`[^\n]`)
)

// Rows cuts a model file down to its declarations, its objective and its rows, on their own
// lines. It leaves out every statement that can read or write a file, and all from "solve" on.
// It also lists the sets and parameters that the model expects from its data.
func Rows(text string) (kept string, needs []string) {
	blank := func(s string) string { return notNewline.ReplaceAllString(s, " ") }
	text = remarkOrString.ReplaceAllStringFunc(strings.ReplaceAll(text, "\r\n", "\n"), func(s string) string {
		if s[0] == '#' || s[0] == '/' {
			return blank(s)
		}
		return s
	})
	// In the shape, no string hides a semicolon or a brace.
	shape := remarkOrString.ReplaceAllStringFunc(text, func(s string) string { return strings.Repeat("'", len(s)) })
	var out strings.Builder
	for at := 0; at < len(shape); {
		word := firstWord.FindStringSubmatch(shape[at:])[1]
		if slices.Contains([]string{"solve", "data", "end"}, word) {
			break
		}
		n := statementLength(shape[at:], word == "for")
		if statement := text[at : at+n]; slices.Contains([]string{"printf", "display", "table", "check", "for"}, word) {
			out.WriteString(blank(statement))
		} else {
			out.WriteString(statement)
		}
		if found := declaration.FindStringSubmatch(shape[at : at+n]); found != nil && !strings.Contains(shape[at:at+n], ":=") && !strings.Contains(shape[at:at+n], "default") {
			needs = append(needs, found[1])
		}
		at += n
	}
	return out.String() + "\nend;\n", needs
}

var blockStart = regexp.MustCompile(`\}\s*:?\s*$`)

// statementLength measures a statement: to its semicolon or, for a loop with a block, to the brace that closes that.
func statementLength(shape string, loop bool) int {
	depth, block := 0, false
	for i := range len(shape) {
		switch shape[i] {
		case '{':
			if depth++; loop && depth == 1 {
				block = blockStart.MatchString(shape[:i])
			}
		case '}':
			if depth--; block && depth == 0 {
				return i + 1
			}
		case ';':
			if !block {
				return i + 1
			}
		}
	}
	return len(shape)
}
