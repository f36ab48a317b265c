package sheet

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
)

func TestNumbersAsPeopleTypeThem(t *testing.T) {
	for text, want := range map[string]Number{
		"0.216": {0.216, false}, "0,216": {0.216, false}, ",216": {0.216, false}, " '0.216\u00a0": {0.216, false},
		"21,6 %": {0.216, true}, "+21.6%": {0.216, true}, "21,6\u202f%": {0.216, true}, "2.16E1%": {0.216, true},
		"−5": {-5, false}, "(5)": {-5, false}, "1,5E-03": {0.0015, false}, "1.000": {1, false},
		"1,234.5": {1234.5, false}, "1.234,5": {1234.5, false}, "1 234,5": {1234.5, false}, "1’234.5": {1234.5, false},
		"1,000,000": {1e6, false}, "1.000.000": {1e6, false}, "12,34,567": {1234567, false}, "1234,567": {1234.567, false},
	} {
		if got, err := ParseNumber(text); err != nil || got != want {
			t.Errorf("%q gives %v, %v; want %v", text, got, err, want)
		}
	}
}

func TestWhatIsNotOneClearNumberIsRefused(t *testing.T) {
	for says, texts := range map[string][]string{
		"ambiguous":    {"1,000", "-21,600", "1,250%"},
		"not a number": {"", "NaN", "Inf", "-", "n/a", "0x10", "1_000", "1,2,3", "1 2", "5 GW", "10-20", "%", "<5"},
		"too large":    {"1e999"},
	} {
		for _, text := range texts {
			if got, err := ParseNumber(text); err == nil || !strings.Contains(err.Error(), says) {
				t.Errorf("%q gives %v, %v; want %q", text, got, err, says)
			}
		}
	}
}

func FuzzNumber(f *testing.F) {
	for _, seed := range []string{"0,216", "+21.6 %", "(1,234.5)", "1e308%", "1,000", "1e-99999999999%"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		n, err := ParseNumber(text)
		if err != nil {
			return
		}
		again, err := ParseNumber(strconv.FormatFloat(n.Value, 'g', -1, 64))
		if math.IsNaN(n.Value) || math.IsInf(n.Value, 0) || err != nil || again.Value != n.Value {
			t.Errorf("%q gives %v, and then %v, %v", text, n, again, err)
		}
	})
}

var encodings = map[string]encoding.Encoding{
	"UTF-8": utf.UTF8, "UTF-8 marked": utf.UTF8BOM, "Windows-1252": charmap.Windows1252,
	"UTF-16LE marked": utf.UTF16(utf.LittleEndian, utf.UseBOM), "UTF-16BE marked": utf.UTF16(utf.BigEndian, utf.UseBOM),
	"UTF-16LE": utf.UTF16(utf.LittleEndian, utf.IgnoreBOM), "UTF-16BE": utf.UTF16(utf.BigEndian, utf.IgnoreBOM),
	"UTF-32LE marked": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
}

func TestTextInEveryUsualEncoding(t *testing.T) {
	const text = "Énergie;5 €\n“quoted”;x\n"
	for name, e := range encodings {
		data, err := e.NewEncoder().Bytes([]byte(text))
		expect.OK(t, err)
		if got := DecodeText(data); got != text {
			t.Errorf("%s gives %q", name, got)
		}
	}
}

func TestTextInMixedEncodings(t *testing.T) {
	for data, want := range map[string]string{
		"Zo\xeb Börî\nK\xf6ln":   "Zoë Börî\nKöln",
		"\x93CAF\xc9\x94 \xe0 5": "“CAFÉ” à 5", // The bytes of É” are also one letter in UTF-8.
		"Уголь\nK\xf6ln":         "Уголь\nKöln",
	} {
		got, odd := Decode([]byte(data))
		if got != want || odd != "" {
			t.Errorf("%q gives %q, and a warning of %q", data, got, odd)
		}
	}
}
