// Package reports turns the results of a study into figures, a plain-language
// summary and a workbook. It solves nothing.
package reports

import (
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/robust"
	"github.com/ballast-energy/ballast/uncertainty"
)

// Source is what a report is about. Only Model is required.
type Source struct {
	// Scenario names the results in titles and comparisons.
	Scenario string
	// Model and Set are as they were solved, with the scenario's edits made.
	Model *model.Model
	Set   *uncertainty.Set
	// Ranges is what Set came from. It gives the sector panels (the Charts sheet) and the ranges' sources.
	Ranges *uncertainty.Inputs
	// Study may lack any part.
	Study      *robust.Study
	Warnings   notice.List
	Provenance Provenance
}

// Provenance is what someone needs to repeat a run. The shock rule, the
// budgets, the draws and the seed are read from the study itself.
type Provenance struct {
	Version string `json:"version,omitempty"`
	// Command is the command line that repeats the run.
	Command  string    `json:"command,omitempty"`
	Files    []File    `json:"files,omitempty"`
	Settings []Setting `json:"settings,omitempty"`
}

// File identifies an input.
type File struct {
	// Role is such as "Model" or "Uncertainty".
	Role   string `json:"role"`
	Name   string `json:"name"`
	SHA256 string `json:"sha256"`
}

// Setting is a choice that shaped a run, such as a scenario's edit, in a user's words.
type Setting struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// Report presents one Source, which must not change afterwards. It is safe for concurrent use.
type Report struct {
	src Source
}

// New prepares a report. It works out the model's sector panels, so keep the
// result and use [Report.With] as more of a study arrives.
func New(src Source) *Report { return &Report{src: src} }

// With returns a report on another study of the same model and ranges, at no cost.
func (r *Report) With(study *robust.Study) *Report {
	next := *r
	next.src.Study = study
	return &next
}
