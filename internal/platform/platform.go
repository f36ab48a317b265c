// Package platform holds the little that differs between Windows, macOS and
// Linux: file dialogs, messages that need no window of ours, opening a
// document, files opened from the Finder, and the crash log.
package platform

import (
	"path/filepath"
	"slices"
	"strings"
)

// Purpose is what a file dialog is for.
type Purpose int

// The purposes of a file dialog.
const (
	OpenFile Purpose = iota
	SaveFile
	PickFolder
)

// Request describes a file dialog.
type Request struct {
	Purpose Purpose
	Title   string
	// Folder is where the dialog starts, and Name is the file name that it offers.
	Folder, Name string
	// Kind names the files that have one of Extensions, which are written with their dot.
	Kind       string
	Extensions []string
}

// WithExtension adds the first of Extensions to a path that has none of them.
func (r Request) WithExtension(path string) string {
	if len(r.Extensions) == 0 || slices.Contains(r.Extensions, strings.ToLower(filepath.Ext(path))) {
		return path
	}
	return path + r.Extensions[0]
}

// Dialog shows the system's own file dialog over the window with the handle
// owner, and waits. It returns "" if the user cancels, and touches no file.
// Call it off the main goroutine.
type Dialog func(r Request, owner uintptr) (path string, err error)
