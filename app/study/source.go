package study

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"os"
	"path/filepath"

	"github.com/ballast-energy/ballast/internal/files/safefile"
	"github.com/ballast-energy/ballast/internal/files/sheet"
)

// File says where a model or its ranges came from.
type File struct {
	Name string `json:"name,omitempty"`
	// Path is where it was last seen. Path and SHA256 are "" for what is built in, which the version identifies.
	Path   string `json:"path,omitempty"`
	SHA256 string `json:"sha256,omitempty"`
	// Edited is set once the project's copy differs from the file.
	Edited bool `json:"edited,omitempty"`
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
			if sheet.IsSheetFile(e) {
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
