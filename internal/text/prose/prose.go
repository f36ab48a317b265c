// Package prose puts numbers, lists and command lines into sentences, for messages and reports alike.
package prose

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

var english = message.NewPrinter(language.BritishEnglish)

// Sprintf is [fmt.Sprintf] with thousands separators, and so not for years.
func Sprintf(format string, args ...any) string { return english.Sprintf(format, args...) }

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

// Words gives the runs of letters and digits, subscripts among them, in a text, in lower case.
func Words(text string) []string {
	return strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsNumber(r) })
}

// Capital starts s with a capital letter.
func Capital(s string) string {
	first, size := utf8.DecodeRuneInString(s)
	if size == 0 {
		return s
	}
	return string(unicode.ToUpper(first)) + s[size:]
}

// List gives "a, b and c", with semicolons if the items have commas.
func List(items []string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	if strings.Contains(strings.Join(items, ""), ",") {
		return strings.Join(items[:last], "; ") + "; and " + items[last]
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}

// Sentences joins those that are not empty.
func Sentences(sentences ...string) string {
	var kept []string
	for _, s := range sentences {
		if s != "" {
			kept = append(kept, s)
		}
	}
	return strings.Join(kept, " ")
}
