// Package prose puts lists, counts and command lines into the text of a message.
package prose

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

var english = message.NewPrinter(language.BritishEnglish)

// Sprintf is [fmt.Sprintf] with thousands separators, and so not for years.
func Sprintf(format string, args ...any) string { return english.Sprintf(format, args...) }

// Years gives each year as text.
func Years(years []int) []string {
	texts := make([]string, len(years))
	for i, year := range years {
		texts[i] = strconv.Itoa(year)
	}
	return texts
}

// Few joins the first items and counts the rest, as in "a, b and 3 more".
func Few(items []string, most int, separator string) string {
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most], separator), len(items)-most)
	}
	return strings.Join(items, separator)
}

// Choices gives `"a", "b" or "c"`.
func Choices[T ~string](choices ...T) string {
	var text strings.Builder
	for i, choice := range choices {
		switch {
		case i > 0 && i == len(choices)-1:
			text.WriteString(" or ")
		case i > 0:
			text.WriteString(", ")
		}
		text.WriteString(strconv.Quote(string(choice)))
	}
	return text.String()
}

// Words gives the runs of letters and digits in a text, in lower case.
func Words(text string) []string {
	return strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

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
