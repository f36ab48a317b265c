package main

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/app/study"
	"github.com/ballast-energy/ballast/model"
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
	// routine is the notes that any model has, which only the check command lists.
	routine notice.List
	// flags holds pairs of a scenario's row, as a message names it, and the flag that made it.
	flags []string
}

func newSession(ctx context.Context, stdout, stderr io.Writer) *session {
	return &session{ctx: ctx, out: bufio.NewWriter(stdout), err: stderr, bar: newProgressBar(stderr)}
}

// warn keeps the warnings and notes among findings, and prints the first few new ones.
func (s *session) warn(findings notice.List) {
	const most = 8
	seen := map[notice.Notice]bool{}
	for _, n := range slices.Concat(s.findings, s.routine) {
		seen[n] = true
	}
	fresh := slices.DeleteFunc(slices.Clone(findings), func(n notice.Notice) bool { return n.Severity == notice.Error || seen[n] })
	s.findings = append(s.findings, fresh...)
	if s.quiet {
		return
	}
	s.bar.clear()
	fresh = slices.Concat(fresh.Only(notice.Warning), fresh.Only(notice.Note))
	s.printFindings(fresh[:min(len(fresh), most)])
	if len(fresh) > most {
		fmt.Fprintf(s.err, "… and %d more, which \"ballast check\" lists.\n", len(fresh)-most)
	}
}

// note passes on what the planner says of a plan's budget and its backstops. That nothing is uncertain has been said already.
func (s *session) note(p *robust.Plan) []string {
	var notes notice.List
	for _, text := range p.Notes {
		if strings.HasPrefix(text, model.LeansOnBackstop) {
			notes.Warnf(notice.Place{}, "%s", text)
		} else if p.Parameters > 0 {
			notes.Notef(notice.Place{}, "%s", text)
		}
	}
	s.warn(notes)
	return notes.Strings()
}

func (s *session) warnings() []string { return s.worded(s.findings.Strings()) }

// worded makes messages name a flag where they would name the row of a scenario that it made.
func (s *session) worded(messages []string) []string {
	pairs := strings.NewReplacer(s.flags...)
	out := make([]string, len(messages))
	for i, m := range messages {
		out[i] = pairs.Replace(m)
	}
	return out
}

func (s *session) printFindings(list notice.List) {
	for i, text := range s.worded(list.Strings()) {
		fmt.Fprintf(s.err, "%s: %s\n", list[i].Severity, printable(text))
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
