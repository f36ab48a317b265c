package sheet

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// CodePageVariable names the environment variable that sets the code page of text that is not Unicode, such as 1250.
const CodePageVariable = "BALLAST_CODE_PAGE"

// codePage is one of Windows' encodings of one byte a letter.
type codePage struct {
	number  int
	name    string
	charmap *charmap.Charmap
	script  *unicode.RangeTable
	// alphabets are the letters beyond ASCII of each language that it serves or, for another script than Latin, the commonest letters.
	alphabets []string
}

// codePages are in the order in which they win a tie.
var codePages = []codePage{
	{1252, "Western European", charmap.Windows1252, unicode.Latin, []string{
		"àâçéèêëîïôùûüœ", "äöüßé", "áéíóúüñ", "áàâãçéêíóôõú", "àèéìòù", "åäöé", "æøåé", "áðéíóúýþæö",
	}},
	{1250, "Central European", charmap.Windows1250, unicode.Latin, []string{
		"ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ",
	}},
	{1251, "Cyrillic", charmap.Windows1251, unicode.Cyrillic, []string{"оеаинтсрвлкмдпуяыьгзбчйі"}},
	{1254, "Turkish", charmap.Windows1254, unicode.Latin, []string{"çğıiöşüâ"}},
	{1257, "Baltic", charmap.Windows1257, unicode.Latin, []string{"ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"}},
	{1253, "Greek", charmap.Windows1253, unicode.Greek, []string{"αοιετσνηυρπκμλςάέίόήύγ"}},
	{1256, "Arabic", charmap.Windows1256, unicode.Arabic, []string{"اليمونرتبةعدسفهكقح"}},
	{1255, "Hebrew", charmap.Windows1255, unicode.Hebrew, []string{"יוהלאתמרבשנםדעח"}},
	{874, "Thai", charmap.Windows874, unicode.Thai, []string{"านรอกเงมยลวดทสตะไฟพหิีั่้"}},
}

// foreignWords lists the first words of a text that have bytes beyond ASCII and are not UTF-8.
func foreignWords(data []byte) (words [][]byte) {
	const most = 2000
	for line := range bytes.Lines(data) {
		if utf8.Valid(line) || mostlyUTF8(line) {
			continue
		}
		start := 0
		for i := 0; i <= len(line) && len(words) < most; i++ {
			if i < len(line) && (line[i] >= utf8.RuneSelf && line[i] != 0xa0 || unicode.IsLetter(rune(line[i]))) {
				continue
			}
			if !utf8.Valid(line[start:i]) {
				words = append(words, line[start:i])
			}
			start = i + 1
		}
	}
	return words
}

func (p codePage) decode(word []byte) []rune {
	letters := make([]rune, len(word))
	for i, b := range word {
		letters[i] = p.charmap.DecodeByte(b)
	}
	return letters
}

// fit rates how much like one of the page's languages the words are, from -1 to 1 a letter.
func (p codePage) fit(words [][]byte) (best float64) {
	for i, alphabet := range p.alphabets {
		score := 0.0
		for _, word := range words {
			score += p.rate(p.decode(word), alphabet)
		}
		if i == 0 || score > best {
			best = score
		}
	}
	return best
}

func (p codePage) rate(word []rune, alphabet string) (score float64) {
	plain := 0
	for _, r := range word {
		if r < utf8.RuneSelf {
			plain++
		}
	}
	// A Latin word has some plain letters, and a word of another script has none. One letter alone shows neither.
	const long = 3
	strange := p.script == unicode.Latin && plain == 0 && len(word) >= long || p.script != unicode.Latin && (plain > 0 || len(word) < long)
	for i, r := range word {
		switch {
		case r < utf8.RuneSelf:
		case strings.ContainsRune("€–—‘’“”«»·", r), i == 0 && strings.ContainsRune("£°µ×±", r), i == len(word)-1 && strings.ContainsRune("£°²³", r):
			score++
		case strange, !unicode.Is(p.script, r), unicode.IsUpper(r) && i > 0 && unicode.IsLower(word[i-1]):
			score--
		case strings.ContainsRune(alphabet, unicode.ToLower(r)):
			score++
		}
	}
	return score
}

// guessPage picks the page that the user has set, or else the one that fits best. The system's own wins a tie.
func guessPage(words [][]byte) (page codePage, set bool) {
	asked := strings.TrimFunc(os.Getenv(CodePageVariable), func(r rune) bool { return !unicode.IsDigit(r) })
	if i := slices.IndexFunc(codePages, func(p codePage) bool { return fmt.Sprint(p.number) == asked }); i >= 0 {
		return codePages[i], true
	}
	own := systemCodePage()
	rating := func(p codePage) float64 {
		if p.number == own {
			return p.fit(words) + 0.5
		}
		return p.fit(words)
	}
	return slices.MaxFunc(codePages, func(a, b codePage) int { return cmp.Compare(rating(a), rating(b)) }), false
}

// guessText says which page was guessed, with a word that shows it. It is "" where the guess is the
// Western page and the words leave no doubt, since that is how most such files are saved.
func guessText(page codePage, words [][]byte) string {
	letters := 0
	for _, word := range words {
		for _, b := range word {
			if b >= utf8.RuneSelf {
				letters++
			}
		}
	}
	if page.number == codePages[0].number && page.fit(words) == float64(letters) {
		return ""
	}
	sample := slices.MaxFunc(words, func(a, b []byte) int { return len(a) - len(b) })
	return fmt.Sprintf("The file is not in UTF-8, so it was read as %s text (Windows-%d), which gives %q. If that is wrong, save it as UTF-8, or set %s to its code page.",
		page.name, page.number, Shorten(string(page.decode(sample))), CodePageVariable)
}
