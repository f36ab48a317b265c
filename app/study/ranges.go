package study

import (
	"encoding/json"
	"reflect"
	"slices"

	"github.com/ballast-energy/ballast/assets/presets"
	"github.com/ballast-energy/ballast/internal/files/sheet"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/uncertainty"
	"github.com/ballast-energy/ballast/uncertainty/workbook"
)

// ImportRanges replaces the ranges by those of an uncertainty workbook, or a
// folder of its sheets as CSV files. Ranges that do not fit the model are
// refused. The list has every finding.
func (p *Project) ImportRanges(path string) (list notice.List, err error) {
	defer contain(&err)
	in, read, err := workbook.Read(path)
	if err != nil {
		return withErrors(read, err), err
	}
	file, err := identify(sheet.Origin(path))
	if err != nil {
		return withErrors(read, err), err
	}
	return p.adopt("Import ranges", newRangesInput(in, file, read))
}

// UseUSPreset replaces the ranges by the built-in ones for the US national
// model. Their About says how far to trust them.
func (p *Project) UseUSPreset() (notice.List, error) {
	list, err := p.adopt("Use the US ranges", newRangesInput(presets.US(), File{Name: "Built-in US ranges"}, nil))
	if err != nil {
		// The findings name cells of files that the user has never seen.
		err = notice.Bad(notice.Place{}, "The built-in US ranges are for Temoa's US national model, and do not fit this one. Start from a template instead.")
		list = Findings(err)
	}
	return list, err
}

// UseTemplate replaces the ranges by a first guess at categories, with no range filled in.
func (p *Project) UseTemplate() error {
	return p.replaceRanges("Start from a template", newRangesInput(uncertainty.Guess(p.Model()), File{}, nil))
}

func (p *Project) adopt(label string, r *rangesInput) (notice.List, error) {
	_, resolved, err := uncertainty.Resolve(p.Model(), r.inputs)
	list := slices.Concat(r.read, resolved)
	if err != nil {
		return list, err
	}
	return list, p.replaceRanges(label, r)
}

func (p *Project) replaceRanges(label string, r *rangesInput) error {
	return p.edit(label, func(s *state) error {
		s.ranges = r
		return nil
	})
}

// SetRanges replaces the ranges by a copy of edited ones, under a label for
// undo. They may be half done: [uncertainty.Explain] says what is still wrong,
// and a run refuses them until it is mended.
func (p *Project) SetRanges(label string, in *uncertainty.Inputs) error {
	if _, err := json.Marshal(in); err != nil {
		return notice.Bad(notice.Place{}, "One of the values is not a number. Type it again.")
	}
	return p.edit(label, func(s *state) error {
		if reflect.DeepEqual(s.ranges.inputs, in) {
			return errUnchanged
		}
		file := s.ranges.file
		file.Edited = file.Name != ""
		s.ranges = newRangesInput(in.Clone(), file, nil)
		return nil
	})
}

// SaveRanges writes the project's ranges as an uncertainty workbook.
func (p *Project) SaveRanges(path string) error {
	s := p.state()
	return workbook.Write(path, s.ranges.inputs, s.priced)
}

// SaveTemplate writes an uncertainty workbook for the model, ready to fill in.
func (p *Project) SaveTemplate(path string) error { return workbook.Template(path, p.Model()) }
