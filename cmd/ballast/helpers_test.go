package main

import (
	"bytes"
	"encoding/json"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
	tiny "github.com/ballast-energy/ballast/internal/testkit/tinymodel"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/model/workbook"
	ranges "github.com/ballast-energy/ballast/uncertainty/workbook"
)

type output struct{ stdout, stderr string }

// ballast runs a command, which must end with that status.
func ballast(tb testing.TB, want exitStatus, args ...string) output {
	tb.Helper()
	var stdout, stderr bytes.Buffer
	if got := run(tb.Context(), args, &stdout, &stderr); got != want {
		tb.Fatalf("ballast %s ended with %d, want %d:\n%.2000s", strings.Join(args, " "), got, want, &stderr)
	}
	return output{stdout.String(), stderr.String()}
}

// answer is the promised JSON fields, spelt out here so that renaming one fails a test.
type answer struct {
	Status     string   `json:"status"`
	Gamma      float64  `json:"gamma"`
	Parameters float64  `json:"uncertain_parameters"`
	Objective  float64  `json:"objective"`
	Nominal    float64  `json:"nominal_cost"`
	Protection float64  `json:"protection"`
	Warnings   []string `json:"warnings"`
	Errors     []string `json:"errors"`
	Costs      []struct {
		Technology string  `json:"technology"`
		Amount     float64 `json:"amount"`
	} `json:"costs"`
	Held      map[string]float64 `json:"held"`
	Plans     []answer           `json:"plans"`
	Draws     int                `json:"draws"`
	Naive     map[string]float64 `json:"naive"`
	Robust    map[string]float64 `json:"robust"`
	Files     []string           `json:"files"`
	Scenarios json.RawMessage    `json:"scenarios"`
}

// ask runs a command with --json, whose whole output must be one object.
func ask(tb testing.TB, want exitStatus, args ...string) (a answer) {
	tb.Helper()
	out := ballast(tb, want, append([]string{"--json"}, args...)...)
	expect.OK(tb, json.Unmarshal([]byte(out.stdout), &a))
	return a
}

// exact is the relative tolerance on an optimum.
const exact = 1e-6

func wantNear(tb testing.TB, what string, got, want, tolerance float64) {
	tb.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		tb.Errorf("%s is %.10g, want %.10g within %g of itself", what, got, want, tolerance)
	}
}

func wantText(tb testing.TB, text string, parts ...string) {
	tb.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			tb.Errorf("%q is not in:\n%s", part, text)
		}
	}
}

// tinyModel writes the tiny model as a workbook, after any changes.
func tinyModel(tb testing.TB, changes ...func(*model.Model)) string {
	tb.Helper()
	m := tiny.Model()
	for _, change := range changes {
		change(m)
	}
	path := filepath.Join(tb.TempDir(), "island.xlsx")
	expect.OK(tb, workbook.Write(path, m))
	return path
}

// tinyRanges gives the flag for the tiny model's ranges.
func tinyRanges(tb testing.TB) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "ranges.xlsx")
	expect.OK(tb, ranges.Write(path, tiny.Ranges(), nil))
	return "--uncertainty=" + path
}
