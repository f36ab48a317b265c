// Package safefile reads and writes users' files. A file is written whole or
// not at all, and a failure is a bad-input error that says what to do.
package safefile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/ballast-energy/ballast/notice"
)

// Write replaces the file at path with what write produces. The bytes go to a
// new file beside it, which is synced and then renamed, so a failure or a crash
// leaves the old file as it was. An error of write's own is returned unchanged.
func Write(path string, write func(io.Writer) error) error {
	target, old, err := writable(path)
	if err != nil {
		return err
	}
	// The name is short so that it fits wherever the target's does.
	const randomLetters = 8
	temporary := filepath.Join(filepath.Dir(target), ".~"+rand.Text()[:randomLetters]+".tmp")
	f, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666) //nolint:gosec // A document, with the user's umask.
	if err != nil {
		return writeError(target, err)
	}
	defer os.Remove(temporary) //nolint:errcheck // It is already gone after the rename.
	if old != nil {
		_ = f.Chmod(old.Mode().Perm()) // Some file systems have no permissions to keep.
	}
	if err := fill(f, target, write); err != nil {
		return err
	}
	if err := rename(temporary, target); err != nil {
		return writeError(target, err)
	}
	return nil
}

// WriteBytes is [Write] for contents that are already in memory.
func WriteBytes(path string, data []byte) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// Writable returns the error that [Write] can foresee for path, so that long work need not be lost to it.
func Writable(path string) error {
	_, _, err := writable(path)
	return err
}

// writable resolves path, and describes the file that is there now, if any.
// An absolute path is what lets Go pass Windows' limit of 260 characters.
func writable(path string) (target string, old fs.FileInfo, err error) {
	if target, err = filepath.Abs(path); err != nil {
		return "", nil, writeError(path, err)
	}
	if linked, err := filepath.EvalSymlinks(target); err == nil {
		target = linked
	}
	at := place(target)
	if folder, err := os.Stat(filepath.Dir(target)); err != nil || !folder.IsDir() {
		return "", nil, writeError(target, errors.Join(fs.ErrNotExist, err))
	}
	old, err = os.Stat(target)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return target, nil, nil
	case err != nil:
		return "", nil, writeError(target, err)
	case !old.Mode().IsRegular():
		return "", nil, notice.Bad(at, "This is a folder or a device, not a file. Choose another name.")
	case old.Mode().Perm()&0o200 == 0:
		return "", nil, notice.Bad(at, "The file is read-only. Choose another name, or allow changes to it.")
	}
	if lock := lockFile(target); lock != "" {
		return "", nil, notice.Bad(at, "%s If it is not open, delete the hidden file %s beside it.", heldOpen, lock)
	}
	return target, old, nil
}

// fill writes, syncs and closes f.
func fill(f *os.File, target string, write func(io.Writer) error) error {
	defer f.Close() //nolint:errcheck // For failures; success closes it below.
	buffer := bufio.NewWriter(f)
	failed := write(buffer)
	// The buffer remembers a fault of the disk, which is the cause of any other.
	if err := buffer.Flush(); err != nil {
		return writeError(target, err)
	}
	if failed != nil {
		return failed
	}
	if err := errors.Join(f.Sync(), f.Close()); err != nil {
		return writeError(target, err)
	}
	return nil
}

// lockFile names the mark that Excel or LibreOffice keeps beside a document
// while it is open. Only Windows would refuse the rename by itself; elsewhere
// the spreadsheet would later save its old contents over ours.
func lockFile(path string) string {
	folder, name := filepath.Split(path)
	for _, lock := range []string{"~$" + name, ".~lock." + name + "#"} {
		if _, err := os.Lstat(filepath.Join(folder, lock)); err == nil {
			return lock
		}
	}
	return ""
}

func place(path string) notice.Place { return notice.Place{File: filepath.Base(path)} }
