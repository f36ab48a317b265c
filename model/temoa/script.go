package temoa

import (
	"iter"
	"regexp"
	"strings"
)

// statement is one command of a dump, without its semicolon.
type statement struct {
	text   string
	offset int    // in the dump
	verb   string // the first word, in capitals
	// A plain insertion is head + row, where head ends in VALUES and row is one list of constants.
	head, row string
	// open is set if the dump ends inside a quotation or a bracket.
	open bool
}

// statements splits a dump. SQLite's driver would copy the rest of the text for each command.
func statements(dump string) iter.Seq[statement] {
	return func(yield func(statement) bool) {
		for at := skipBlank(dump, 0); at < len(dump); at = skipBlank(dump, at) {
			var s statement
			s, at = scan(dump, at)
			if s.text != "" && !yield(s) {
				return
			}
		}
	}
}

// scan reads the statement that starts at start, and returns the offset after it.
func scan(dump string, start int) (statement, int) {
	s := statement{offset: start}
	var (
		previous, beforePrevious string
		trigger                  bool
		depth, row, count        int
		at, last                 = start, start
	)
	for ; at < len(dump); at = skipBlank(dump, last) {
		end, closed := tokenEnd(dump, at)
		token := dump[at:end]
		// The body of a trigger holds semicolons, and closes with "; END".
		if token == ";" && (!trigger || beforePrevious == ";" && strings.EqualFold(previous, "END")) {
			at = end
			break
		}
		switch count++; {
		case count == 1:
			s.verb = strings.ToUpper(token)
		case count <= 3 && s.verb == "CREATE" && strings.EqualFold(token, "TRIGGER"):
			trigger = true
		case token == "(":
			row = 0
			if depth == 0 && strings.EqualFold(previous, "VALUES") {
				row = at
			}
			depth++
		case token == ")":
			depth--
		}
		s.open = !closed
		beforePrevious, previous, last = previous, token, end
	}
	s.text, s.open = dump[start:last], s.open || depth > 0 && at == len(dump)
	if row > 0 && previous == ")" && (s.verb == "INSERT" || s.verb == "REPLACE") {
		s.head, s.row = dump[start:row], dump[row:last]
	}
	return s, at
}

// tokenEnd finds the end of the word, quotation or sign at dump[at]. A doubled
// quotation mark reads as two quotations in a row, which splits the same way.
func tokenEnd(dump string, at int) (end int, closed bool) {
	switch mark := dump[at]; mark {
	case '\'', '"', '`', '[':
		if mark == '[' {
			mark = ']'
		}
		n := strings.IndexByte(dump[at+1:], mark)
		if n < 0 {
			return len(dump), false
		}
		return at + n + 2, true
	}
	for end = at; end < len(dump) && inWord(dump[end]); {
		end++
	}
	return max(end, at+1), true
}

func inWord(c byte) bool {
	return c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' || c >= '0' && c <= '9' || c == '_' || c >= 0x80
}

// skipBlank passes over spaces, comments, and the byte-order mark of a file that was joined on.
func skipBlank(dump string, at int) int {
	past := func(closing string) int {
		if n := strings.Index(dump[at+2:], closing); n >= 0 {
			return at + 2 + n + len(closing)
		}
		return len(dump)
	}
	for at < len(dump) {
		switch rest := dump[at:]; {
		case rest[0] <= ' ':
			at++
		case strings.HasPrefix(rest, "--"):
			at = past("\n")
		case strings.HasPrefix(rest, "/*"):
			at = past("*/")
		case strings.HasPrefix(rest, "\ufeff"):
			at += len("\ufeff")
		default:
			return at
		}
	}
	return at
}

var hashLine = regexp.MustCompile(`(?m)^[ \t]*#`)

// hashRemarks makes SQL remarks of the lines that start with # outside a quotation. It gives the first such line, and their number.
func hashRemarks(dump string) (mended string, first, count int) {
	if !strings.Contains(dump, "#") || !hashLine.MatchString(dump) {
		return dump, 0, 0
	}
	var out strings.Builder
	copied := 0
	for at := skipBlank(dump, 0); at < len(dump); at = skipBlank(dump, at) {
		before := strings.TrimRight(dump[:at], " \t")
		if dump[at] != '#' || before != "" && before[len(before)-1] != '\n' {
			at, _ = tokenEnd(dump, at)
			continue
		}
		if count++; count == 1 {
			first = 1 + strings.Count(before, "\n")
		}
		out.WriteString(dump[copied:at] + "--")
		copied = at
		line, _, _ := strings.Cut(dump[at:], "\n")
		at += len(line)
	}
	return out.String() + dump[copied:], first, count
}
