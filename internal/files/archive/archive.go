// Package archive unpacks a zip or gzip file, within the size limits.
package archive

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ballast-energy/ballast/internal/files/limits"
	"github.com/ballast-energy/ballast/internal/files/safefile"
	"github.com/ballast-energy/ballast/notice"
)

const (
	zipMark, gzipMark = "PK\x03\x04", "\x1f\x8b"
	// mostFiles is far more than the files of a folder of CSV files.
	mostFiles = 5000
)

// Recognise reports whether a file's contents are those of a zip or a gzip file.
func Recognise(data []byte) bool {
	return bytes.HasPrefix(data, []byte(zipMark)) || bytes.HasPrefix(data, []byte(gzipMark))
}

// IsWorkbook reports whether they are those of the zip file that is an Excel workbook.
func IsWorkbook(data []byte) bool {
	if !bytes.HasPrefix(data, []byte(zipMark)) {
		return false
	}
	z, _ := zip.NewReader(bytes.NewReader(data), int64(len(data))) // A damaged one has no reader.
	return z != nil && slices.ContainsFunc(z.File, func(f *zip.File) bool { return strings.EqualFold(f.Name, "xl/workbook.xml") })
}

// unpacker writes files beneath a folder, and counts their size.
type unpacker struct {
	dir  string
	at   notice.Place
	size int64
}

// Unpack writes an archive's files into an empty folder, and lists every file and folder that it made.
// Hidden files, links and names that lead outside the folder are left out.
func Unpack(file, dir string) (made []string, err error) {
	data, err := safefile.Read(file)
	if err != nil {
		return nil, err
	}
	base := filepath.Base(file)
	name := strings.TrimSuffix(base, filepath.Ext(base))
	if !filepath.IsLocal(name) {
		name = "model"
	}
	u := &unpacker{dir: dir, at: notice.Place{File: base}}
	if bytes.HasPrefix(data, []byte(gzipMark)) {
		err = u.write(name, func() (io.ReadCloser, error) { return gzip.NewReader(bytes.NewReader(data)) })
	} else {
		err = u.unzip(data, name)
	}
	if _, bad := errors.AsType[notice.List](err); bad {
		return nil, err
	} else if err != nil {
		return nil, notice.Bad(u.at, "This archive cannot be unpacked (%v). It may be damaged or cut short: get a fresh copy, or unpack it yourself.", err)
	}
	err = filepath.WalkDir(dir, func(path string, _ fs.DirEntry, err error) error {
		made = append(made, path)
		return err
	})
	return made[1:], err
}

func (u *unpacker) unzip(data []byte, folder string) error {
	z, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return err
	}
	if len(z.File) > mostFiles {
		return notice.Bad(u.at, "This archive has more than %d files. Unpack it, and open the model in it.", mostFiles)
	}
	for _, f := range z.File {
		const encrypted = 1
		name := strings.ReplaceAll(f.Name, `\`, "/")
		switch {
		case !f.Mode().IsRegular(), strings.HasSuffix(name, "/"), !filepath.IsLocal(name), strings.HasPrefix(path.Base(name), "."):
		case f.Flags&encrypted != 0:
			return notice.Bad(u.at, "This archive has a password. Unpack it, and open the model in it.")
		default:
			if err := u.write(filepath.Join(folder, name), f.Open); err != nil {
				return err
			}
		}
	}
	return nil
}

func (u *unpacker) write(name string, open func() (io.ReadCloser, error)) error {
	from, err := open()
	if err != nil {
		return err
	}
	defer from.Close() //nolint:errcheck // It is only read.
	target := filepath.Join(u.dir, name)
	if err := os.MkdirAll(filepath.Dir(target), 0o700); err != nil {
		return err
	}
	to, err := os.Create(target)
	if err != nil {
		return err
	}
	n, err := io.Copy(to, io.LimitReader(from, limits.FileSize.Max()+1))
	u.size += n
	if tooLarge := errors.Join(limits.FileSize.Check(u.at, n), limits.UnzippedSize.Check(u.at, u.size)); tooLarge != nil {
		err = tooLarge
	}
	return errors.Join(err, to.Close())
}
