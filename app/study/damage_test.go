package study

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
	"github.com/ballast-energy/ballast/internal/testkit/testfiles"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/reports"
)

// wantRefusedOrUsable is what must hold for any file: it is refused in words, or can be shown and saved.
func wantRefusedOrUsable(t *testing.T, data []byte, draw bool) {
	p, err := decode(data, "p.ballast")
	if err != nil {
		wantBadInput(t, err, "p.ballast")
		return
	}
	for _, s := range p.Scenarios() {
		_, _, unprepared := p.Prepare(s)
		report, unreported := p.Report(s.ID)
		for _, err := range []error{unprepared, unreported} {
			if _, bad := errors.AsType[notice.List](err); err != nil && !bad {
				t.Fatal(err)
			}
		}
		if unreported != nil {
			continue
		}
		report.Summary()
		for _, entry := range report.Figures() {
			if f := report.Figure(entry.Kind, reports.View{}); f != nil && draw {
				expect.OK(t, f.Write(io.Discard, reports.SVG, reports.Page))
			}
		}
	}
	_, err = decode(encoded(t, p), "p.ballast")
	expect.OK(t, err)
}

// FuzzProject changes the documents within the archive, whose checksums would stop most changes to the file itself.
func FuzzProject(f *testing.F) {
	good := encoded(f, variedProject(f))
	entries := unzipped(f, good)
	for name, text := range entries {
		f.Add(name, []byte(text))
	}
	f.Add("", good)
	f.Fuzz(func(t *testing.T, name string, data []byte) {
		if _, known := entries[name]; known {
			changed := maps.Clone(entries)
			changed[name] = string(data)
			data = testfiles.Zip(t, changed)
		}
		wantRefusedOrUsable(t, data, true)
	})
}

// TestAnyOneFieldMayBeWrong reaches what a fuzzer seldom does: sound JSON with one senseless value.
func TestAnyOneFieldMayBeWrong(t *testing.T) {
	entries := unzipped(t, encoded(t, variedProject(t)))
	for name, text := range entries {
		if !strings.HasSuffix(name, ".json") {
			continue
		}
		spoil([]byte(text), "", func(path string, spoilt json.RawMessage) {
			t.Run(name+path, func(t *testing.T) {
				changed := maps.Clone(entries)
				changed[name] = string(spoilt)
				wantRefusedOrUsable(t, testfiles.Zip(t, changed), false)
			})
		})
	}
}

// spoil gives the document with each of its values made wrong in turn. Of a list, it goes into the first item alone.
func spoil(document json.RawMessage, path string, try func(path string, spoilt json.RawMessage)) {
	var object map[string]json.RawMessage
	var list []json.RawMessage
	wrong := []string{"null"}
	switch {
	case json.Unmarshal(document, &object) == nil:
		for _, key := range slices.Sorted(maps.Keys(object)) {
			spoil(object[key], path+"."+key, func(path string, value json.RawMessage) {
				changed := maps.Clone(object)
				changed[key] = value
				text, _ := json.Marshal(changed)
				try(path, text)
			})
		}
	case json.Unmarshal(document, &list) == nil && len(list) > 0:
		spoil(list[0], path+".0", func(path string, value json.RawMessage) {
			text, _ := json.Marshal(append([]json.RawMessage{value}, list[1:]...))
			try(path, text)
		})
		wrong = append(wrong, fmt.Sprintf("[%s]", list[0]))
	case document[0] == '"':
		wrong = append(wrong, `"?"`)
	default:
		wrong = append(wrong, "-1", "2000000000")
	}
	for _, value := range wrong {
		try(fmt.Sprintf("%s=%.10s", path, value), json.RawMessage(value))
	}
}
