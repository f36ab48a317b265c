package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
	"github.com/ballast-energy/ballast/internal/testkit/testfiles"
	"github.com/ballast-energy/ballast/uncertainty"
)

type covered struct {
	answer
	Coverage  float64 `json:"coverage"`
	Uncovered []struct {
		Share float64 `json:"share"`
	} `json:"uncovered"`
}

func solveCovered(t *testing.T, args ...string) (c covered) {
	t.Helper()
	expect.OK(t, json.Unmarshal([]byte(ballast(t, done, append([]string{"solve", "--json"}, args...)...).stdout), &c))
	return c
}

func TestTheLibraryCoversNationalModels(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"2020/US_National.sql", "2020/EMS_cap80.sql", "v2/CC2_IL.sql", "osemosys/laos.txt", "osemosys/kenya-power.txt"} {
		t.Run(name, func(t *testing.T) {
			if testing.Short() {
				t.Skip("a national model")
			}
			t.Parallel()
			if got := solveCovered(t, testfiles.Path(t, "models/"+name), "--preset", "library").Coverage; got < 0.85 || got > 1 {
				t.Errorf("the coverage is %v", got)
			}
		})
	}
}

func TestTheLibrarysRangesAreSaidToBeGenericAndSurviveTheTemplate(t *testing.T) {
	t.Parallel()
	direct, book := solveCovered(t, "--preset", "library", "--gamma", "7%"), filepath.Join(t.TempDir(), "ranges.xlsx")
	ballast(t, done, "template", "--preset", "library", book)
	again := solveCovered(t, "--uncertainty", book, "--gamma", "7%")
	wantNear(t, "the objective from the template", again.Objective, direct.Objective, exact)
	wantNear(t, "the coverage at another budget", solveCovered(t, "--preset", "library").Coverage, direct.Coverage, exact)
	whole := direct.Coverage
	for _, cost := range direct.Uncovered {
		whole += cost.Share
	}
	wantNear(t, "the shares with and without a range", whole, 1, exact)
	if direct.Protection <= 0 || !slices.Contains(direct.Warnings, uncertainty.GenericNote) || !slices.Contains(again.Warnings, uncertainty.GenericNote) {
		t.Errorf("the protection is %v, and the warnings are %q and %q", direct.Protection, direct.Warnings, again.Warnings)
	}
	wantText(t, ballast(t, done, "check", "--preset", "library").stdout, "Offshore wind", "“offshore” in its name")
	if got := solveCovered(t, tinyModel(t)).Coverage; got != 0 {
		t.Errorf("with no ranges the coverage is %v", got)
	}
}

func TestExpectedValuesOfSheetsOfCases(t *testing.T) {
	t.Parallel()
	rows := slices.DeleteFunc(testfiles.Expected(t, "expected-files.csv"), func(r testfiles.Expectation) bool { return r.Uncertainty == "" })
	for _, r := range rows {
		args := slices.Concat([]string{"solve", testfiles.Path(t, r.Model), "--uncertainty", testfiles.Path(t, r.Uncertainty)}, r.Flags)
		wantNear(t, r.Uncertainty, ask(t, done, args...).Objective, r.Value, r.Tolerance)
	}
	if len(rows) == 0 {
		t.Error("no row has ranges")
	}
}

func TestUnclearColumnsNameTheFlag(t *testing.T) {
	t.Parallel()
	sheet := filepath.Join(t.TempDir(), "prices.csv")
	expect.OK(t, os.WriteFile(sheet, []byte("Fuel,Ministry,Bank,\"Agency, 2nd\"\nGas supply,4,5,9\n"), 0o600))
	wantText(t, ballast(t, badInput, "solve", "--uncertainty", sheet).stderr, "prices.csv", `"Ministry"`, "--columns")
	if got := solveCovered(t, "--uncertainty", sheet, "--columns", `ministry,C,"Agency, 2nd"`, "--gamma", "100%"); got.Parameters != 7 || got.Protection <= 0 {
		t.Errorf("got %v parameters and the protection %v", got.Parameters, got.Protection)
	}
	wantText(t, ballast(t, wrongUsage, "solve", "--uncertainty", sheet, "--columns", "B").stderr, "C,D,E")
}
