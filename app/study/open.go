package study

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/assets/example"
	"github.com/ballast-energy/ballast/internal/safefile"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/model/temoa"
	"github.com/ballast-energy/ballast/model/workbook"
	"github.com/ballast-energy/ballast/notice"
)

// Extensions lists the kinds of file that Open reads, with their dots.
func Extensions() []string { return []string{Extension, ".xlsx", ".sql", ".sqlite", ".db"} }

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

// Example starts a project on the built-in model and its ranges.
func Example() (*Project, error) {
	m, err := example.Model()
	if err != nil {
		return nil, err
	}
	ranges, err := example.Ranges()
	if err != nil {
		return nil, err
	}
	return newProject(newModelInput(m, File{Name: "Built-in example"}, nil), newRangesInput(ranges, File{Name: "Built-in example ranges"}, nil)), nil
}

// Open opens a project, or starts one on a model: a Temoa database or dump, a
// model workbook, or a folder of CSV files. A model that fails its checks is
// refused, with every error. The list has every finding.
func Open(path string) (p *Project, list notice.List, err error) {
	defer contain(&err)
	if extension(path) == Extension {
		if p, err = load(path); err != nil {
			return nil, Findings(err), err
		}
		return p, p.Warnings(), nil
	}
	m, list, err := readModel(path)
	if err != nil {
		return nil, list, err
	}
	return newProject(m, newRangesInput(nil, File{}, nil)), list, nil
}

// ReplaceModel reads another model, or the same one again, and keeps the
// ranges, the scenarios and the money unit. The list has every finding.
func (p *Project) ReplaceModel(path string) (list notice.List, err error) {
	defer contain(&err)
	if extension(path) == Extension {
		err := notice.Bad(notice.Place{File: filepath.Base(path)}, "This is a whole project, not a model. Open it instead.")
		return Findings(err), err
	}
	m, list, err := readModel(path)
	if err != nil {
		return list, err
	}
	return list, p.edit("Replace the model", func(s *state) error {
		money := m.model.Money
		if money == (model.Money{}) {
			money = s.priced.Money
		}
		s.model, s.priced = m, withMoney(m.model, money)
		return nil
	})
}

// SaveModel writes the model, with no scenario's edits, as a workbook.
func (p *Project) SaveModel(path string) error {
	_, err := p.SaveEditedModel(path, model.Edits{})
	return err
}

// SaveEditedModel writes the model as a workbook with the edits made. The list has every finding.
func (p *Project) SaveEditedModel(path string, e model.Edits) (notice.List, error) {
	s := p.state()
	edited := p.applyEdits(s.model, e)
	list := slices.Concat(s.model.findings(), edited.findings)
	if err := edited.findings.Err(); err != nil {
		return list, err
	}
	return list, workbook.Write(path, withMoney(edited.model, s.priced.Money))
}

func readModel(path string) (*modelInput, notice.List, error) {
	m, read, err := readerFor(path)(path)
	if err != nil {
		return nil, withErrors(read, err), err
	}
	file, err := identify(path)
	if err != nil {
		return nil, withErrors(read, err), err
	}
	if m.Name == "" {
		m.Name = strings.TrimSuffix(file.Name, filepath.Ext(file.Name))
	}
	in := newModelInput(m, file, read)
	list := in.findings()
	return in, list, list.Err()
}

// readerFor also sends the spreadsheets that cannot be read to the workbook's reader, which says how to convert them.
func readerFor(path string) func(string) (*model.Model, notice.List, error) {
	info, err := os.Stat(path)
	if err == nil && info.IsDir() || slices.Contains([]string{".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".csv"}, extension(path)) {
		return workbook.Read
	}
	return temoa.Read
}

// withErrors makes sure that a reader's findings include its error.
func withErrors(list notice.List, err error) notice.List {
	if list.Err() != nil {
		return list
	}
	return append(list, Findings(err)...)
}

// identify hashes a file, or the names and contents of a folder's CSV files.
func identify(path string) (File, error) {
	full, err := filepath.Abs(path)
	if err != nil {
		return File{}, safefile.ReadError(path, err)
	}
	h := sha256.New()
	files := []string{full}
	entries, err := os.ReadDir(full)
	folder := err == nil
	if folder {
		files = nil
		for _, e := range entries {
			if ext := extension(e.Name()); !e.IsDir() && (ext == ".csv" || ext == ".tsv") && !strings.HasPrefix(e.Name(), "~$") {
				files = append(files, filepath.Join(full, e.Name()))
			}
		}
	}
	for _, f := range files {
		data, err := safefile.Read(f)
		if err != nil {
			return File{}, err
		}
		if folder {
			fmt.Fprintf(h, "%s %d\n", filepath.Base(f), len(data))
		}
		h.Write(data)
	}
	return File{Name: filepath.Base(full), Path: full, SHA256: hex.EncodeToString(h.Sum(nil))}, nil
}

// ChangedOnDisk reports whether the file can still be read, and is no longer as it was.
func (f File) ChangedOnDisk() bool {
	if f.Path == "" {
		return false
	}
	now, err := identify(f.Path)
	return err == nil && now.SHA256 != f.SHA256
}
