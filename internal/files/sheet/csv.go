package sheet

import (
	"cmp"
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"strings"

	"github.com/ballast-energy/ballast/notice"
)

// separators are tried in this order; the header decides between them.
const separators = ",;\t|"

// csvFile is a sheet of a folder. Its separator is 0 until it is known.
type csvFile struct {
	book      *Book
	at        notice.Place
	text      string
	separator rune
	firstRow  int
	// folderMark gives the decimal mark that all the files of the folder show.
	folderMark func() decimalMark
}

var separatorLine = regexp.MustCompile(`(?i)^"?sep=([,;\t|])"?[,;\t|]*\n`)

func (f *csvFile) load(rate func(*grid) int) (*grid, error) {
	if strings.HasPrefix(f.text, zipMark) || strings.Contains(f.text, "\x00") {
		return nil, notice.Bad(f.at, "This is not a text file, whatever its name says. Save the sheet again as CSV.")
	}
	f.text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(f.text)
	f.firstRow = 1
	if found := separatorLine.FindStringSubmatch(f.text); found != nil {
		f.separator, f.text, f.firstRow = rune(found[1][0]), f.text[len(found[0]):], 2
	} else if rate != nil {
		f.guessSeparator(rate)
	}
	f.separator = cmp.Or(f.separator, f.book.csvSeparator, ',')
	g, err := f.parse(f.book, f.separator, false)
	if err != nil {
		return nil, err
	}
	if g.joint = string(f.separator) + " "; f.separator != ',' {
		f.book.csvSeparator = f.separator
		if g.mark = markOf(f.text); g.mark == unknownMark {
			g.mark = f.folderMark()
		}
		if g.mark == unknownMark && f.separator == ';' {
			g.mark = eitherMark
		}
	}
	return g, nil
}

func (f *csvFile) guessSeparator(rate func(*grid) int) {
	best := 0
	for _, separator := range separators {
		if g, err := f.parse(&Book{}, separator, true); err == nil {
			if score := rate(g); score > best {
				best, f.separator = score, separator
			}
		}
	}
}

// parse reads the file, or with headOnly as much of it as could hold a header. Rows are numbered by line.
func (f *csvFile) parse(b *Book, separator rune, headOnly bool) (*grid, error) {
	text := tightenQuotes(f.text, byte(separator)) //nolint:gosec // Separators are ASCII.
	r := csv.NewReader(strings.NewReader(text))
	r.Comma, r.FieldsPerRecord, r.LazyQuotes, r.ReuseRecord = separator, -1, true, true
	g := &grid{book: b, at: f.at}
	for !headOnly || len(g.rows) < headerRows {
		start := r.InputOffset()
		record, err := r.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, notice.Bad(f.at, "The file is not valid CSV (%v). Save the sheet again as CSV.", err)
		}
		row, _ := r.FieldPos(0)
		row += f.firstRow - 1
		if !headOnly && swallowsLines(text[start:r.InputOffset()], separator) {
			return nil, notice.Bad(g.place(row, -1), "A quotation mark opens here and is not closed, or the file is cut short. Close it or remove it.")
		}
		for column, field := range record {
			if err := g.set(row, column, textEntry(unprotect(Clean(field)))); err != nil {
				return nil, err
			}
		}
		if last := len(g.rows) - 1; separator == ',' && last >= 0 && g.rows[last].number == row {
			g.rows[last].fields = len(record)
		}
	}
	return g, nil
}

// swallowsLines reports whether a record runs over several lines only because stray quotation marks are tolerated.
func swallowsLines(record string, separator rune) bool {
	if !strings.Contains(strings.Trim(record, "\n"), "\n") {
		return false
	}
	strict := csv.NewReader(strings.NewReader(record))
	strict.Comma = separator
	_, err := strict.Read()
	return errors.Is(err, csv.ErrQuote)
}

// tightenQuotes removes the spaces around a quoted field, which encoding/csv would take for part of it.
func tightenQuotes(text string, separator byte) string {
	if !strings.Contains(text, ` "`) && !strings.Contains(text, `" `) {
		return text
	}
	var out strings.Builder
	ends := string(separator) + "\n"
	for text != "" {
		if field := strings.TrimLeft(text, " "); strings.HasPrefix(field, `"`) {
			n := quotedLength(field)
			out.WriteString(field[:n])
			text = field[n:]
			if rest := strings.TrimLeft(text, " "); rest == "" || strings.Contains(ends, rest[:1]) {
				text = rest
			}
		}
		n := strings.IndexAny(text, ends) + 1
		if n == 0 {
			n = len(text)
		}
		out.WriteString(text[:n])
		text = text[n:]
	}
	return out.String()
}

// quotedLength measures the quoted field that s starts with.
func quotedLength(s string) int {
	for i := 1; i < len(s); i++ {
		if s[i] == '"' {
			if i++; i == len(s) || s[i] != '"' {
				return i
			}
		}
	}
	return len(s)
}

// unprotect undoes the two ways in which exports keep a spreadsheet from taking text for something else: '=1+1 and ="007".
func unprotect(s string) string {
	switch {
	case len(s) > 1 && s[0] == '\'' && strings.ContainsAny(s[1:2], "=+-@"):
		return s[1:]
	case len(s) > 2 && strings.HasPrefix(s, `="`) && strings.Count(s, `"`) == 2 && strings.HasSuffix(s, `"`):
		return s[2 : len(s)-1]
	}
	return s
}

// markOf finds the decimal mark of a file that is not separated by commas, from the numbers that can be read only one way.
func markOf(text string) decimalMark {
	found := unknownMark
	for line := range strings.Lines(text) {
		if !strings.ContainsAny(line, separators[1:]) {
			continue
		}
		for field := range strings.FieldsFuncSeq(line, func(r rune) bool { return strings.ContainsRune(separators[1:], r) }) {
			mark := markShown(field)
			if mark == pointMark {
				return pointMark
			}
			found = cmp.Or(found, mark)
		}
	}
	return found
}
