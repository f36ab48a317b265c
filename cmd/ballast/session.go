package main

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/ballast-energy/ballast/app/study"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/robust"
)

// session is the surroundings of one command.
type session struct {
	ctx context.Context
	out *bufio.Writer
	err io.Writer
	bar *progressBar

	json, quiet bool
	workers     int
	// command repeats the run.
	command  string
	findings notice.List
}

func newSession(ctx context.Context, stdout, stderr io.Writer) *session {
	return &session{ctx: ctx, out: bufio.NewWriter(stdout), err: stderr, bar: newProgressBar(stderr)}
}

// warn keeps the warnings and notes among findings, and prints the first few new ones.
func (s *session) warn(findings notice.List) {
	const most = 8
	seen := map[notice.Notice]bool{}
	for _, n := range s.findings {
		seen[n] = true
	}
	fresh := slices.DeleteFunc(slices.Clone(findings), func(n notice.Notice) bool { return n.Severity == notice.Error || seen[n] })
	s.findings = append(s.findings, fresh...)
	if s.quiet {
		return
	}
	s.bar.clear()
	fresh = slices.Concat(fresh.Only(notice.Warning), fresh.Only(notice.Note))
	printFindings(s.err, fresh[:min(len(fresh), most)])
	if len(fresh) > most {
		fmt.Fprintf(s.err, "… and %d more, which \"ballast check\" lists.\n", len(fresh)-most)
	}
}

// note passes on what the planner says of plans' budgets.
func (s *session) note(plans ...*robust.Plan) {
	for _, p := range plans {
		var notes notice.List
		for _, text := range p.Notes {
			notes.Notef(notice.Place{}, "%s", text)
		}
		s.warn(notes)
	}
}

func (s *session) warnings() []string { return s.findings.Strings() }

func printFindings(w io.Writer, list notice.List) {
	for _, n := range list {
		fmt.Fprintf(w, "%s: %s\n", n.Severity, printable(n.String()))
	}
}

func (s *session) printJSON(v any) error {
	e := json.NewEncoder(s.out)
	e.SetIndent("", "  ")
	e.SetEscapeHTML(false)
	return e.Encode(v)
}

// orEmpty makes a list print as [] and not as null.
func orEmpty[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}

func (s *session) progress(p study.Progress) {
	if !s.quiet {
		s.bar.show(p)
	}
}

// repeatable gives a command line without what differs from one machine to the
// next and changes no result: folders, and the flags that only say how to work.
func repeatable(parsed *kong.Context) string {
	words := []string{"ballast"}
	seen := map[*kong.Flag]bool{}
	for _, p := range parsed.Path {
		switch {
		case p.Command != nil:
			words = append(words, p.Command.Name)
		case p.Positional != nil && p.Positional.Target.CanInterface():
			if path, ok := p.Positional.Target.Interface().(string); ok {
				words = append(words, filepath.Base(path))
			}
		case p.Flag != nil && !seen[p.Flag]:
			seen[p.Flag] = true
			words = append(words, flagWords(p.Flag, parsed.Args)...)
		}
	}
	return study.CommandLine(words...)
}

// flagWords finds each use of a flag among args.
func flagWords(f *kong.Flag, args []string) (words []string) {
	name := "--" + f.Name
	switch f.Name {
	case "workers", "json", "quiet", "save":
		return nil
	case "out":
		return []string{name, "results"}
	case "uncertainty":
		return []string{name, filepath.Base(f.Target.String())}
	}
	for i, arg := range args {
		switch {
		case strings.HasPrefix(arg, name+"="), arg == name && f.IsBool():
			words = append(words, arg)
		case arg == name && i+1 < len(args):
			words = append(words, arg, args[i+1])
		}
	}
	return words
}
