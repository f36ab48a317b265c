package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/ballast-energy/ballast/app/study"
	"github.com/ballast-energy/ballast/internal/safefile"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/reports"
	"github.com/ballast-energy/ballast/robust"
)

const resultsWorkbook = "results.xlsx"

type studyCommand struct {
	modelArgument
	Out string `required:"" placeholder:"DIR" help:"The folder to write to."`
	studyFlags
	Sensitivity bool   `help:"Also vary the autocorrelations and the ranges, at the cost of more solves."`
	All         bool   `help:"Run every scenario of the project, each into a folder of its own, and compare them."`
	Save        string `placeholder:"FILE.ballast" help:"Also save a project with the results, for the window."`

	Size   reports.Size     `group:"Figures" enum:"column,page,slide" default:"page" help:"What a figure is to fill: column, page or slide."`
	Format []reports.Format `group:"Figures" enum:"png,svg,pdf" default:"png,svg,pdf" help:"The formats to write."`
	Region string           `group:"Figures" placeholder:"NAME" help:"Draw one region, not all together."`
	inputFlags
}

// studyJSON is what study prints for one scenario; summary.json has more.
type studyJSON struct {
	Status     robust.Status       `json:"status"`
	Scenario   string              `json:"scenario"`
	Gamma      float64             `json:"gamma"`
	Parameters int                 `json:"uncertain_parameters"`
	Objective  float64             `json:"objective"`
	Held       *heldJSON           `json:"held,omitempty"`
	Summary    []reports.Paragraph `json:"summary"`
	Files      []string            `json:"files"`
	Warnings   []string            `json:"warnings"`
}

// Validate is called by the parser.
func (cmd *studyCommand) Validate() error {
	switch {
	case cmd.All && cmd.Scenario != "":
		return errors.New("give --all or --scenario, not both")
	case cmd.Save != "" && !hasExtension(cmd.Save, study.Extension):
		return fmt.Errorf("--save %s must end in %s", cmd.Save, study.Extension)
	case cmd.Out == "":
		return errors.New("--out needs a folder")
	}
	return nil
}

func (cmd *studyCommand) Run(s *session) error {
	p, err := cmd.open(s, cmd.Model)
	if err != nil {
		return err
	}
	ids, err := cmd.settle(s, p)
	if err != nil {
		return err
	}
	folders := cmd.folders(p, ids)
	if err := cmd.checkOutputs(folders); err != nil {
		return err
	}
	failed := p.Run(s.ctx, study.RunOptions{Workers: s.workers, Sensitivity: cmd.Sensitivity, SkipCurrent: true, Command: s.command, Progress: s.progress}, ids...)
	s.bar.clear()
	if cmd.Save != "" {
		if err := p.Save(cmd.Save); err != nil {
			return err
		}
	}
	written, err := cmd.write(s, p, ids, folders)
	if err = errors.Join(failed, err); err != nil {
		return err
	}
	if cmd.All {
		return cmd.compare(s, p, ids, written)
	}
	if s.json {
		return s.printJSON(written[0])
	}
	written[0].print(s, cmd.Out)
	return nil
}

// settle puts the flags' changes into the scenarios to run, and refuses what cannot be run.
func (cmd *studyCommand) settle(s *session, p *study.Project) (ids []study.ScenarioID, err error) {
	scenarios := p.Scenarios()
	if !cmd.All {
		if scenarios[0], err = cmd.chosen(p); err != nil {
			return nil, err
		}
		scenarios = scenarios[:1]
	}
	for _, sc := range scenarios {
		cmd.inputFlags.change(&sc)
		cmd.studyFlags.change(&sc)
		_, findings, err := p.Prepare(sc)
		if s.warn(findings); err != nil {
			return nil, err
		}
		if _, err := p.UpdateScenario(sc); err != nil {
			return nil, err
		}
		ids = append(ids, sc.ID)
	}
	return ids, cmd.findRegion(p.Model().Regions)
}

// findRegion spells the region as the model does.
func (cmd *studyCommand) findRegion(regions []string) error {
	if cmd.Region == "" || slices.Contains(regions, cmd.Region) {
		return nil
	}
	i := slices.IndexFunc(regions, func(r string) bool { return strings.EqualFold(r, cmd.Region) })
	if i < 0 {
		return notice.Bad(notice.Place{}, "The model has no region %q. Choose one of %s.", cmd.Region, strings.Join(regions, ", "))
	}
	cmd.Region = regions[i]
	return nil
}

// folders gives each scenario's folder. Under --all they are numbered, so no two names can clash.
func (cmd *studyCommand) folders(p *study.Project, ids []study.ScenarioID) []string {
	if !cmd.All {
		return []string{cmd.Out}
	}
	const longestName = 40
	folders := make([]string, len(ids))
	for i, id := range ids {
		sc, _ := p.Scenario(id)
		words := strings.FieldsFunc(strings.ToLower(sc.Name), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
		folders[i] = filepath.Join(cmd.Out, strings.TrimRight(fmt.Sprintf("%d-%.*s", i+1, longestName, strings.Join(words, "-")), "-"))
	}
	return folders
}

// checkOutputs finds out before the long work whether its results can be written.
func (cmd *studyCommand) checkOutputs(folders []string) error {
	for _, folder := range folders {
		if err := os.MkdirAll(folder, 0o777); err != nil {
			return notice.Bad(notice.Place{File: folder}, "This folder cannot be made (%v). Choose another with --out.", errors.Unwrap(err))
		}
		if err := writable(filepath.Join(folder, resultsWorkbook), cmd.Model, cmd.Uncertainty); err != nil {
			return err
		}
	}
	if cmd.Save != "" {
		return safefile.Writable(cmd.Save)
	}
	return nil
}

// write saves the results of the scenarios that finished.
func (cmd *studyCommand) write(s *session, p *study.Project, ids []study.ScenarioID, folders []string) (written []studyJSON, err error) {
	for i, id := range ids {
		sc, _ := p.Scenario(id)
		r := p.Result(id)
		if r.Outcome != study.Finished || r.Stale || s.ctx.Err() != nil {
			cmd.disown(s, sc, folders[i])
			continue
		}
		report, err := p.Report(id)
		if err != nil {
			return nil, err
		}
		s.note(r.Study.Robust)
		s.progress(study.Progress{Stage: "Drawing the figures", Done: 1})
		files, err := saveStudy(s.ctx, report, folders[i], cmd.Region, cmd.Size, cmd.Format)
		if s.bar.clear(); err != nil {
			return nil, err
		}
		plan := r.Study.Robust
		w := studyJSON{
			Status: robust.Optimal, Scenario: sc.Name, Gamma: plan.Gamma, Parameters: plan.Parameters, Objective: plan.Objective,
			Summary: report.Summary(), Files: files, Warnings: s.warnings(),
		}
		if price, ok := r.Study.Chosen(); ok {
			w.Held = &heldJSON{Naive: r.Study.Naive.Objective, RobustNominal: price.OwnAtNominal, NaiveStressed: price.NaiveStressed}
		}
		written = append(written, w)
	}
	return written, s.ctx.Err()
}

// disown says that a scenario has no new results, so that old ones are not taken for them.
func (cmd *studyCommand) disown(s *session, sc study.Scenario, folder string) {
	var list notice.List
	if cmd.All {
		list.Warnf(notice.Place{}, "The scenario %q did not finish.", sc.Name)
	}
	if _, err := os.Stat(filepath.Join(folder, resultsWorkbook)); err == nil {
		list.Warnf(notice.Place{}, "Nothing was written to %s. The results there are from an earlier run.", folder)
	}
	s.warn(list)
}

func (w studyJSON) print(s *session, folder string) {
	for _, p := range w.Summary {
		fmt.Fprintf(s.out, "%s\n%s\n\n", printable(p.Heading), wrap(p.Text, "  "))
	}
	fmt.Fprintf(s.out, "Wrote %d files to %s. Start with %s.\n", len(w.Files), folder, resultsWorkbook)
}

// compare sets the scenarios side by side.
func (cmd *studyCommand) compare(s *session, p *study.Project, ids []study.ScenarioID, written []studyJSON) error {
	all := make([]*reports.Report, len(ids))
	for i, id := range ids {
		var err error
		if all[i], err = p.Report(id); err != nil {
			return err
		}
	}
	comparison := reports.Compare(all...)
	files, err := saveComparison(s.ctx, comparison, filepath.Join(cmd.Out, "comparison"), cmd.Region, cmd.Size, cmd.Format)
	if err != nil {
		return err
	}
	if s.json {
		return s.printJSON(struct {
			writtenJSON
			Scenarios []studyJSON `json:"scenarios"`
		}{writtenJSON{string(robust.Optimal), files, s.warnings()}, written})
	}
	headlines := comparison.Table()
	t := newTable("The scenarios side by side", 1, headlines.Header...)
	for _, row := range headlines.Rows {
		cells := make([]string, len(row))
		for i, c := range row {
			cells[i] = c.Text
		}
		t.add(cells...)
	}
	t.print(s.out)
	fmt.Fprintf(s.out, "\nWrote a folder for each scenario, and one that compares them, to %s.\n", cmd.Out)
	return nil
}
