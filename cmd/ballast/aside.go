package main

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/ballast-energy/ballast/internal/files/safefile"
	"github.com/ballast-energy/ballast/notice"
)

// replacing runs write, which replaces the file at path. If that held something else, which may be
// a user's own work, it is kept beside it, as "ranges (old 1).xlsx", with a warning that says so.
func (s *session) replacing(path string, write func() error) error {
	old, aside, err := putAside(path)
	if err != nil {
		return err
	}
	err = write()
	if aside == "" {
		return err
	}
	if now, unread := os.ReadFile(path); unread == nil && bytes.Equal(now, old) {
		_ = os.Remove(aside) // Nothing was lost, and a spare copy does no harm.
	} else {
		s.sayKept(path, aside)
	}
	return err
}

func (s *session) sayKept(path, aside string) {
	var said notice.List
	said.Warnf(notice.Place{File: filepath.Base(path)}, "There was a file of this name already. It is kept as %s.", filepath.Base(aside))
	s.warn(said)
}

// putAside copies a file to the first free name beside it. That name is "" if there is nothing to keep.
func putAside(path string) (old []byte, aside string, err error) {
	if info, missing := os.Stat(path); missing != nil || !info.Mode().IsRegular() || info.Size() == 0 {
		return nil, "", nil //nolint:nilerr // There is no file to keep.
	}
	if old, err = safefile.Read(path); err != nil {
		return nil, "", err
	}
	extension := filepath.Ext(path)
	for n := 1; ; n++ {
		aside = fmt.Sprintf("%s (old %d)%s", strings.TrimSuffix(path, extension), n, extension)
		if _, missing := os.Lstat(aside); missing != nil {
			return old, aside, safefile.WriteBytes(aside, old)
		}
	}
}

// saveProject saves a project. Saving one over itself is what was asked for, and keeps no copy.
func (s *session) saveProject(save func(path string) error, from, to string) error {
	source, _ := os.Stat(from) // The example has no file.
	if target, err := os.Stat(to); err == nil && source != nil && os.SameFile(source, target) {
		return save(to)
	}
	return s.replacing(to, func() error { return save(to) })
}

// editable are the files of a study that people go on to work in. writtenList has their hashes as Ballast wrote them.
var editable = []string{resultsWorkbook, "briefing.docx", "briefing.pptx"}

const writtenList = ".ballast-written"

func hashLine(dir, name string) string {
	data, _ := os.ReadFile(filepath.Join(dir, name)) // One that is missing has the hash of nothing.
	return fmt.Sprintf("%x  %s\n", sha256.Sum256(data), name)
}

// replacingStudy runs write, which fills a folder with a study. Documents there that are not as Ballast left them are kept.
func (s *session) replacingStudy(dir string, write func() error) error {
	list := filepath.Join(dir, writtenList)
	known, _ := os.ReadFile(list) // With no list, every document may be the user's.
	for _, name := range editable {
		if bytes.Contains(known, []byte(hashLine(dir, name))) {
			continue
		}
		_, aside, err := putAside(filepath.Join(dir, name))
		if err != nil {
			return err
		} else if aside != "" {
			s.sayKept(name, aside)
		}
	}
	if err := write(); err != nil {
		return err
	}
	var lines string
	for _, name := range editable {
		lines += hashLine(dir, name)
	}
	return safefile.WriteBytes(list, []byte(lines))
}
