package platform

/*
#cgo LDFLAGS: -framework Foundation
void ballastWatchFinder(void);
*/
import "C"

import (
	"errors"
	"strings"

	"github.com/sqweek/dialog"
)

// SystemDialog returns Cocoa's open and save panels.
func SystemDialog() Dialog { return showDialog }

func showDialog(r Request, _ uintptr) (path string, err error) {
	extensions := make([]string, len(r.Extensions))
	for i, e := range r.Extensions {
		extensions[i] = strings.TrimPrefix(e, ".")
	}
	file := dialog.File().Title(r.Title).SetStartDir(r.Folder).SetStartFile(r.Name).Filter(r.Kind, extensions...)
	switch r.Purpose {
	case OpenFile:
		path, err = file.Load()
	case SaveFile:
		path, err = file.Save()
	case PickFolder:
		path, err = dialog.Directory().Title(r.Title).SetStartDir(r.Folder).Browse()
	}
	if errors.Is(err, dialog.ErrCancelled) {
		return "", nil
	}
	return path, err
}

// opened holds the one file that waits to be opened: a window shows one project.
var opened = make(chan string, 1)

// OpenedFiles delivers the files that the user opens from the Finder or drops
// on the Dock. Call it before GLFW starts, since the first arrives during launch.
func OpenedFiles() <-chan string {
	C.ballastWatchFinder()
	return opened
}

//export ballastFileOpened
func ballastFileOpened(path *C.char) {
	select {
	case opened <- C.GoString(path):
	default:
	}
}
