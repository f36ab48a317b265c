package safefile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"github.com/ballast-energy/ballast/notice"
)

const heldOpen = "The file is open in Excel or another program. Close it there and try again."

func writeError(path string, err error) error {
	at, folder := place(path), filepath.Dir(path)
	switch {
	case isHeldOpen(err):
		return notice.Bad(at, heldOpen)
	case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.EROFS):
		return notice.Bad(at, "The folder %s is read-only, or not yours to write in. Choose another folder.", folder)
	case errors.Is(err, fs.ErrNotExist):
		return notice.Bad(at, "The folder %s does not exist. Create it, or choose another.", folder)
	case isDiskFull(err):
		return notice.Bad(at, "The disk is full. Free some space, or choose another disk.")
	case errors.Is(err, syscall.ENAMETOOLONG):
		return notice.Bad(at, "The name is too long. Choose a shorter one.")
	}
	return notice.Bad(at, "The file cannot be written (%v). Choose another name or folder.", cause(err))
}

// ReadError puts a failure to open or read the file at path into a user's words.
func ReadError(path string, err error) error {
	at := place(path)
	switch {
	case errors.As(err, new(notice.List)):
		return err
	case isHeldOpen(err):
		return notice.Bad(at, heldOpen)
	case errors.Is(err, fs.ErrNotExist):
		return notice.Bad(at, "There is no such file in %s. Check the name and the folder.", folderOf(path))
	case errors.Is(err, fs.ErrPermission):
		return notice.Bad(at, "You do not have permission to read this file. Ask for access, or for a copy.")
	}
	return notice.Bad(at, "The file cannot be read (%v). Copy it to this computer and try again.", cause(err))
}

func folderOf(path string) string {
	if folder := filepath.Dir(path); folder != "." {
		return "the folder " + folder
	}
	return "this folder"
}

// cause strips the paths from a system error, since one may be of our temporary file.
func cause(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}
