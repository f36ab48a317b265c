// Package words puts money, units and names as a report would print them.
package words

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ballast-energy/ballast/internal/text/prose"
)

var (
	formulas = map[string]string{"co2": "CO₂", "co2e": "CO₂e", "so2": "SO₂", "ch4": "CH₄", "n2o": "N₂O", "nox": "NOx", "h2": "H₂"}
	word     = regexp.MustCompile(`[\pL\pN]+`)
)

// Chemical sets the usual formulas properly: "co2" becomes "CO₂".
func Chemical(s string) string {
	return word.ReplaceAllStringFunc(s, func(w string) string {
		if formula, ok := formulas[strings.ToLower(w)]; ok {
			return formula
		}
		return w
	})
}

var code = regexp.MustCompile(`^[^ ]*(_|\p{Lu}{3}|\p{Lu}\d)[^ ]*$`)

// IsCode reports whether a name is one such as E_SCR_N or CKGLPGrur, and no word.
func IsCode(name string) bool { return code.MatchString(name) }

var countable = regexp.MustCompile(`\b(car|truck|bus|vehicle|motorcycle|train|boiler|stove|furnace|heater|pump|hybrid|power plant|turbine|reactor)$`)

// Plural gives "Electric buses" for "Electric bus", and leaves alone what is not equipment that is counted.
func Plural(name string) string {
	switch {
	case !countable.MatchString(name):
		return name
	case strings.HasSuffix(name, "s"):
		return name + "es"
	}
	return name + "s"
}

// Less gives "less coal" but "fewer diesel buses".
func Less(name string) string {
	if strings.HasSuffix(name, "buses") || strings.HasSuffix(name, "s") && countable.MatchString(strings.TrimSuffix(name, "s")) && !strings.HasSuffix(name, "bus") {
		return "fewer " + name
	}
	return "less " + name
}

// Plain gives a name that reads well: the name itself unless it is a code, and then the start of its description.
func Plain(name, description string) string {
	const longest = 64
	if strings.Contains(name, " ") || !IsCode(name) && name != strings.ToUpper(name) {
		return name
	}
	text := strings.Join(strings.Fields(strings.TrimLeft(description, "# \t")), " ")
	text, _, _ = strings.Cut(text, ". ")
	for _, stop := range []string{" -- ", "; ", ", ", " ("} {
		if utf8.RuneCountInString(text) > longest || stop == " -- " {
			text, _, _ = strings.Cut(text, stop)
		}
	}
	if text = strings.TrimRight(text, ". "); text == "" || utf8.RuneCountInString(text) > longest {
		return name
	}
	return prose.Capital(Chemical(text))
}

// Slug gives a name that suits a file on any system.
func Slug(parts ...string) string {
	const longest = 90
	slug := []rune(strings.Join(prose.Words(strings.Join(parts, " ")), "-"))
	return string(slug[:min(len(slug), longest)])
}

// Lower starts s with a small letter, for the middle of a sentence, unless it starts with an abbreviation or a code.
func Lower(s string) string {
	word, _, _ := strings.Cut(s, " ")
	first, size := utf8.DecodeRuneInString(word)
	if rest := word[size:]; rest == "" || rest != strings.ToLower(rest) || strings.ContainsAny(rest, "_0123456789₂") {
		return s
	}
	return string(unicode.ToLower(first)) + s[size:]
}
