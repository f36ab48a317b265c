package mathprog

import (
	"strings"
	"unicode/utf8"

	"github.com/ballast-energy/ballast/notice"
)

type kind uint8

const (
	endOfText kind = iota
	word           // a name or a number
	quoted
	mark  // punctuation, or ":="
	fault // its text says what is wrong
)

// Token is a name, a number or a mark, and where it stands.
type Token struct {
	Text string
	Line int

	kind          kind
	offset, start int // of the token, and of its line
}

func (t Token) is(text string) bool { return t.kind == mark && t.Text == text }

func (t Token) isWord(text string) bool { return t.kind == word && t.Text == text }

func (t Token) isSymbol() bool { return t.kind == word || t.kind == quoted }

// scanner reads tokens from a place in a text. A copy of it reads on from the same place.
type scanner struct {
	file, text          string
	offset, line, start int
	// token is the next one, not yet taken.
	token Token
}

func newScanner(file, text string) *scanner {
	if !strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n") // the line ends of old Macs
	}
	for _, unseen := range [][2]string{{"\u00a0", " "}, {"\u200b", ""}, {"\ufeff", ""}} {
		text = strings.ReplaceAll(text, unseen[0], unseen[1])
	}
	s := &scanner{file: file, text: text, line: 1}
	s.take()
	return s
}

// take returns the next token, and reads the one after it.
func (s *scanner) take() Token {
	t := s.token
	if t.kind != fault {
		s.token = s.scan()
	}
	return t
}

// skip takes the next token if it is that mark.
func (s *scanner) skip(text string) bool {
	found := s.token.is(text)
	if found {
		s.take()
	}
	return found
}

func (s *scanner) advance(n int) {
	passed := s.text[s.offset : s.offset+n]
	if last := strings.LastIndexByte(passed, '\n'); last >= 0 {
		s.line, s.start = s.line+strings.Count(passed, "\n"), s.offset+last+1
	}
	s.offset += n
}

func isWordByte(c byte) bool {
	return c >= '0' && c <= '9' || c|0x20 >= 'a' && c|0x20 <= 'z' || c == '_' || c == '.' || c == '+' || c == '-' || c >= utf8.RuneSelf
}

func (s *scanner) scan() Token {
	for {
		rest := s.text[s.offset:]
		t := Token{Line: s.line, offset: s.offset, start: s.start}
		n := 1
		switch {
		case rest == "":
			return t
		case rest[0] == ' ' || rest[0] >= '\t' && rest[0] <= '\r':
		case rest[0] == '#':
			if n = strings.IndexByte(rest, '\n'); n < 0 {
				n = len(rest)
			}
		case strings.HasPrefix(rest, "/*"):
			if n = strings.Index(rest[2:], "*/") + 4; n < 4 {
				t.kind, t.Text = fault, "A remark opens here with /* and is never closed. Close it with */."
			}
		case rest[0] == '\'' || rest[0] == '"':
			t.kind, t.Text, n = unquote(rest)
		case isWordByte(rest[0]):
			for n < len(rest) && isWordByte(rest[n]) {
				n++
			}
			t.kind, t.Text = word, rest[:n]
		default:
			if strings.HasPrefix(rest, ":=") {
				n++
			}
			t.kind, t.Text = mark, rest[:n]
		}
		if t.kind != fault {
			s.advance(n)
		}
		if t.kind != endOfText {
			return t
		}
	}
}

// unquote reads the quoted text that s starts with, in which a doubled mark stands for itself.
func unquote(s string) (k kind, text string, n int) {
	q := s[:1]
	for n = 1; n < len(s) && s[n] != '\n'; n++ {
		if s[n] != q[0] {
			continue
		}
		if n++; !strings.HasPrefix(s[n:], q) {
			return quoted, strings.ReplaceAll(s[1:n-1], q+q, q), n
		}
	}
	return fault, "A quotation mark opens here and is not closed on its line. Close it, or remove it.", 0
}

func (s *scanner) place(t Token) notice.Place {
	return notice.Place{File: s.file, Line: max(t.Line, 1), Column: 1 + utf8.RuneCountInString(s.text[t.start:t.offset])}
}

// expected is the error for a token that is not what the syntax needs.
func (s *scanner) expected(t Token, what string) error {
	switch t.kind {
	case fault:
		return notice.Bad(s.place(t), "%s", t.Text)
	case endOfText:
		return notice.Bad(s.place(t), "The file ends where %s should come. It may be cut short, or lack a semicolon.", what)
	}
	const most = 40
	return notice.Bad(s.place(t), "Here stands %.*q, where %s should come. Mend it in a text editor.", most, t.Text, what)
}
