// Package temoa reads the databases of every generation of Temoa, as SQLite
// files, SQL dumps or .dat files, into a [model.Model].
package temoa

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ballast-energy/ballast/internal/files/archive"
	"github.com/ballast-energy/ballast/internal/files/safefile"
	"github.com/ballast-energy/ballast/internal/files/sheet"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/notice"
)

// Read reads a database, a dump or a .dat file, whatever its extension. The list holds every
// finding; the error, if any, is bad input. Read reports what it cannot
// translate: whether the model makes sense is for [model.Model.Check] to say.
func Read(path string) (*model.Model, notice.List, error) {
	data, err := safefile.Read(path)
	if err != nil {
		return nil, nil, err
	}
	name := filepath.Base(path)
	m, found, err := parse(name, data)
	if log, statErr := os.Stat(path + "-wal"); statErr == nil && log.Size() > 0 {
		found.Warnf(notice.Place{File: name}, "Another program has this database open, and its latest changes (in %s-wal) were not read. "+
			"Close that program, then open the file again.", name)
	}
	return m, found, err
}

var dumpStart = regexp.MustCompile(`(?im)^\s*(CREATE\s+TABLE|INSERT\s+(OR\s+\w+\s+)?INTO|REPLACE\s+INTO|BEGIN\s+TRANSACTION|PRAGMA\s)`)

// Recognise reports whether a file's contents are those of an SQLite database, or start as a dump of one does.
func Recognise(data []byte) bool {
	const head = 1 << 16
	return bytes.HasPrefix(data, []byte(sqliteMark)) || !archive.Recognise(data) && dumpStart.MatchString(sheet.DecodeText(data[:min(len(data), head)]))
}

func parse(file string, data []byte) (*model.Model, notice.List, error) {
	db, err := load(file, data)
	if err != nil {
		return nil, nil, err
	}
	r := &reader{db: db, found: db.found, names: map[string]string{}, faults: map[string]int{}}
	if r.generation, err = r.recognise(); err != nil {
		return nil, nil, err
	}
	if err := r.refuseFork(); err != nil {
		return nil, nil, err
	}
	r.m = &model.Model{Name: strings.TrimSuffix(file, filepath.Ext(file)), Convention: r.generation.convention()}
	if err := r.declarations(); err != nil {
		return nil, r.found, err
	}
	r.tables()
	r.guessMoney()
	r.reportUnread()
	r.noteCodePage(data)
	if err := r.found.Err(); err != nil {
		return nil, r.found, err
	}
	return r.m, r.found, nil
}

// noteCodePage shows a name whose letters rest on a guess, since no file says which code page it is in.
func (r *reader) noteCodePage(data []byte) {
	// UTF-16 and SQLite files have zero bytes.
	if utf8.Valid(data) || bytes.IndexByte(data, 0) >= 0 {
		return
	}
	names, texts := slices.Concat(r.m.Regions, r.techNames()), []string(nil)
	for _, c := range r.m.Commodities {
		names, texts = append(names, c.Name), append(texts, c.Description)
	}
	for _, t := range r.m.Technologies {
		texts = append(texts, t.Description)
	}
	foreign, at := func(text string) bool { return len(text) != utf8.RuneCountInString(text) }, notice.Place{File: r.db.file}
	if r.db.guess != "" && slices.ContainsFunc(slices.Concat(names, texts), foreign) {
		r.found.Warnf(at, "%s", r.db.guess)
	} else if i := slices.IndexFunc(names, foreign); i >= 0 && os.Getenv(sheet.CodePageVariable) == "" {
		r.found.Notef(at, "This file is not UTF-8, so it was read as Windows-1252. If a name such as %q looks wrong, save the file as UTF-8.", names[i])
	}
}

// reader translates one database.
type reader struct {
	db         *database
	generation generation
	m          *model.Model
	found      notice.List

	names  map[string]string // each text as stored, and its clean form
	faults map[string]int    // errors so far, by table
}
