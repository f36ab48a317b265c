package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
)

func TestNoCommandLosesAFileThatItReplaces(t *testing.T) {
	t.Parallel()
	const work = "my own work"
	island, ranges := tinyModel(t), tinyRanges(t)
	for name, args := range map[string][]string{
		"ranges.xlsx":   {"template", island, "OUT"},
		"model.xlsx":    {"convert", island, "OUT"},
		"data.txt":      {"convert", islandWith(t, ""), "OUT"},
		"other.ballast": {"convert", island, "OUT"},
		"program.mps":   {"solve", island, "--write-mps", "OUT"},
		"saved.ballast": {"study", island, ranges, "--draws=0", "--format=svg", "--out", "DIR", "--save", "OUT"},
		"briefing.docx": {"study", island, ranges, "--draws=0", "--format=svg", "--out", "DIR"},
	} {
		out := written(t, name, work)
		for i, arg := range args {
			args[i] = strings.NewReplacer("OUT", out, "DIR", filepath.Dir(out)).Replace(arg)
		}
		kept := strings.Replace(name, ".", " (old 1).", 1)
		wantText(t, ballast(t, done, args...).stderr, "kept as "+kept)
		old, err := os.ReadFile(filepath.Join(filepath.Dir(out), kept))
		expect.OK(t, err)
		expect.Texts(t, string(old), work)
		// What Ballast itself wrote into a study's folder is no one's work.
		if name == "briefing.docx" && strings.Contains(ballast(t, done, args...).stderr, "kept as") {
			t.Error("an untouched briefing is kept too")
		}
	}
}

func TestFlagsMayStandAnywhere(t *testing.T) {
	t.Parallel()
	island, dir := tinyModel(t), t.TempDir()
	_, ranges, _ := strings.Cut(tinyRanges(t), "=")
	for command, paths := range map[string][]string{
		"check": {island}, "solve": {island}, "sweep": {island}, "stress": {island}, "choose": {island}, "study": {island},
		"convert": {island, filepath.Join(dir, "out.ballast")}, "template": {island, filepath.Join(dir, "out.xlsx")},
	} {
		flags := append([]string{"--uncertainty", ranges, "--json"}, map[string][]string{
			"stress": {"--draws", "5"}, "choose": {"--draws", "20"}, "study": {"--draws", "0", "--format", "svg", "--out", dir},
		}[command]...)
		for at := range len(paths) + 1 {
			wantText(t, ballast(t, done, slices.Concat([]string{command}, paths[:at], flags, paths[at:])...).stdout, `"status"`)
		}
	}
	wantText(t, ballast(t, wrongUsage, "convert", "a", "--json", "b", "c").stderr, "not 3 names")
}
