package app

import (
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2/driver"

	"github.com/ballast-energy/ballast/app/internal/host"
	"github.com/ballast-energy/ballast/internal/platform"
)

// askForPath shows a file dialog, and calls chosen unless the user cancels.
func (w *shell) askForPath(r platform.Request, chosen func(path string)) {
	r.Folder = w.settings.Folder
	if !isFolder(r.Folder) {
		r.Folder, _ = os.UserHomeDir() // without one, the dialog starts in the current folder
	}
	take := func(path string) {
		if folders := slices.DeleteFunc([]string{path, filepath.Dir(path)}, func(p string) bool { return !isFolder(p) }); len(folders) > 0 {
			w.ChangeSettings(func(s *host.Settings) { s.Folder = folders[0] })
		}
		chosen(path)
	}
	if w.systemDialog == nil {
		w.dialogs.Browse(r, take)
		return
	}
	var path string
	var err error
	owner := w.handle()
	w.choosing = true
	w.Background(func() { path, err = w.systemDialog(r, owner) }, func() {
		switch w.choosing = false; {
		case err != nil:
			log.Print(err)
			w.dialogs.Browse(r, take)
		case path != "" && r.Purpose == platform.SaveFile:
			w.dialogs.ConfirmExtension(r, path, take)
		case path != "":
			take(path)
		}
	})
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// handle is what Windows calls this window; it is 0 elsewhere.
func (w *shell) handle() (handle uintptr) {
	if native, ok := w.window.(driver.NativeWindow); ok {
		native.RunNative(func(context any) {
			if windows, ok := context.(driver.WindowsWindowContext); ok {
				handle = windows.HWND
			}
		})
	}
	return handle
}

func (w *shell) askForFolder(title string, chosen func(path string)) {
	w.askForPath(platform.Request{Purpose: platform.PickFolder, Title: title}, chosen)
}

// fileName leaves out of a user's text what some system forbids in a file's name.
func fileName(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r <= ' ' || strings.ContainsRune(`/\:*?"<>|`, r) }), " ")
}
