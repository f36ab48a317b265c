package safefile

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/ballast-energy/ballast/internal/files/limits"
	"github.com/ballast-energy/ballast/notice"
)

// Read returns a file's contents, within [limits.FileSize]. Every error is bad input.
func Read(path string) ([]byte, error) {
	full, err := filepath.Abs(path)
	if err != nil {
		return nil, ReadError(path, err)
	}
	return read(disk{}, full, path)
}

// ReadFS is [Read] for a file of fsys.
func ReadFS(fsys fs.FS, name string) ([]byte, error) { return read(fsys, name, name) }

func read(fsys fs.FS, name, shown string) ([]byte, error) {
	at := place(shown)
	if document, ok := strings.CutPrefix(at.File, "~$"); ok {
		return nil, notice.Bad(at, "This is the lock file that Excel keeps while a workbook is open. Open %s instead.", document)
	}
	// Stat comes first because opening a pipe would wait for ever.
	info, err := fs.Stat(fsys, name)
	if err != nil {
		return nil, ReadError(shown, err)
	}
	if !info.Mode().IsRegular() {
		return nil, notice.Bad(at, "This is a folder or a device, not a file. Choose a file.")
	}
	if err := limits.FileSize.Check(at, info.Size()); err != nil {
		return nil, err
	}
	data, err := fs.ReadFile(fsys, name)
	if err != nil {
		return nil, ReadError(shown, err)
	}
	return data, nil
}

// disk opens the system's own paths, which unlike those of os.DirFS need not be UTF-8.
type disk struct{}

func (disk) Open(path string) (fs.File, error)     { return os.Open(path) } //nolint:gosec // The user chose it.
func (disk) Stat(path string) (fs.FileInfo, error) { return os.Stat(path) }
