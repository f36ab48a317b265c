package main

import (
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
	"github.com/ballast-energy/ballast/internal/testkit/testfiles"
)

// question is the rows of expected.csv that differ only in Γ and the quantity.
type question struct {
	model, uncertainty string
	flags              []string
	rows               []expectation
}

type expectation struct {
	testfiles.Expectation
	gamma string
}

func questions(t *testing.T) []*question {
	var all []*question
	for _, row := range testfiles.Expected(t, "expected.csv") {
		flags, gamma := slices.Clone(row.Flags), "0"
		if i := slices.Index(flags, "--gamma"); i >= 0 {
			gamma = flags[i+1]
			flags = slices.Delete(flags, i, i+2)
		}
		i := slices.IndexFunc(all, func(q *question) bool {
			return q.model == row.Model && q.uncertainty == row.Uncertainty && slices.Equal(q.flags, flags)
		})
		if i < 0 {
			i, all = len(all), append(all, &question{model: row.Model, uncertainty: row.Uncertainty, flags: flags})
		}
		all[i].rows = append(all[i].rows, expectation{row, gamma})
	}
	return all
}

// each runs a test for every question, side by side.
func each(t *testing.T, test func(*testing.T, *question)) {
	for _, q := range questions(t) {
		t.Run(strings.Join(append([]string{strings.TrimPrefix(q.model, "models/")}, q.flags...), " "), func(t *testing.T) {
			skipLarge(t, q.model)
			t.Parallel()
			test(t, q)
		})
	}
}

func skipLarge(t *testing.T, model string) {
	const large = 300_000 // bytes of SQL
	info, err := os.Stat(testfiles.Path(t, model))
	if expect.OK(t, err); testing.Short() && path.Ext(model) == ".sql" && info.Size() > large {
		t.Skip("a large model")
	}
}

func (q *question) ask(t *testing.T, command string, flags ...string) answer {
	args := slices.Concat([]string{command, testfiles.Path(t, q.model)}, q.flags, flags)
	if q.uncertainty != "" {
		args = append(args, "--uncertainty", testfiles.Path(t, q.uncertainty))
	}
	return ask(t, done, args...)
}

// TestExpectedValues has one sweep answer all of a question's rows but those of Monte Carlo.
func TestExpectedValues(t *testing.T) {
	each(t, func(t *testing.T, q *question) {
		var gammas, flags []string
		for _, r := range q.rows {
			if !slices.Contains(gammas, r.gamma) {
				gammas = append(gammas, r.gamma)
			}
			if strings.HasPrefix(r.Quantity, "held.") {
				flags = []string{"--hold"}
			}
		}
		plans := q.ask(t, "sweep", append(flags, "--gamma", strings.Join(gammas, ","))...).Plans
		stressed := map[string]answer{}
		for _, r := range q.rows {
			a := plans[slices.Index(gammas, r.gamma)]
			part, field, _ := strings.Cut(r.Quantity, ".")
			if part == "naive" || part == "robust" {
				if _, asked := stressed[r.gamma]; !asked {
					stressed[r.gamma] = q.ask(t, "stress", "--gamma", r.gamma)
				}
				a = stressed[r.gamma]
			}
			got := map[string]float64{
				"objective": a.Objective, "uncertain_parameters": a.Parameters,
				"held": a.Held[field], "naive": a.Naive[field], "robust": a.Robust[field],
			}[part]
			wantNear(t, r.Quantity+" at Γ = "+r.gamma, got, r.Value, r.Tolerance)
		}
	})
}

func TestEveryModelSurvivesExcel(t *testing.T) {
	each(t, func(t *testing.T, q *question) {
		for _, r := range q.rows {
			if r.gamma == "0" && r.Quantity == "objective" {
				workbook := filepath.Join(t.TempDir(), "model.xlsx")
				ballast(t, done, "convert", testfiles.Path(t, q.model), workbook)
				wantNear(t, "the workbook's optimum", ask(t, done, append([]string{"solve", workbook}, q.flags...)...).Objective, r.Value, r.Tolerance)
			}
		}
	})
}

func TestThePresetFitsTheUSModel(t *testing.T) {
	us := testfiles.Path(t, "models/2020/US_National.sql")
	preset := ask(t, done, "check", us, "--preset", "us").Parameters
	if workbook := ask(t, done, "check", us, "--uncertainty", testfiles.Path(t, "uncertainty/us.xlsx")).Parameters; preset != workbook || preset == 0 {
		t.Errorf("the preset has %v parameters and the workbook %v", preset, workbook)
	}
}
