package sheet

import (
	"cmp"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/ballast-energy/ballast/internal/files/limits"
	"github.com/ballast-energy/ballast/internal/files/safefile"
	"github.com/ballast-energy/ballast/notice"
)

func isCSV(name string) bool {
	return slices.Contains([]string{".csv", ".tsv", ".txt"}, strings.ToLower(path.Ext(name)))
}

// IsSheetFile reports whether an entry of a folder is read as one of its sheets. Hidden files and Excel's lock files are not.
func IsSheetFile(e fs.DirEntry) bool {
	return !e.IsDir() && isCSV(e.Name()) && !strings.HasPrefix(e.Name(), ".") && !strings.HasPrefix(e.Name(), "~$")
}

// Origin is what [Open] reads when given that name: a CSV file's folder, or else the name itself.
func Origin(name string) string {
	if info, err := os.Stat(name); err == nil && !info.IsDir() && isCSV(name) {
		return filepath.Dir(name)
	}
	return name
}

func openFolder(fsys fs.FS, dir, name string) (*Book, error) {
	entries, err := fs.ReadDir(fsys, dir)
	if err != nil {
		return nil, safefile.ReadError(name, err)
	}
	if name == "." {
		name = ""
	}
	b := &Book{Name: name}
	var size int64
	var texts []func() (string, error)
	folderMark := sync.OnceValue(func() decimalMark { return commonMark(texts) })
	for _, e := range entries {
		if !IsSheetFile(e) {
			continue
		}
		file := e.Name()
		if info, err := e.Info(); err == nil {
			size += info.Size()
		}
		var odd string
		text := sync.OnceValues(func() (string, error) {
			data, err := safefile.ReadFS(fsys, path.Join(dir, file))
			var s string
			s, odd = Decode(data)
			return s, err
		})
		texts = append(texts, text)
		at := notice.Place{File: file}
		b.sheets = append(b.sheets, &source{name: sheetName(file), at: at, load: func(rate func(*grid) int) (*grid, error) {
			s, err := text()
			if err != nil {
				return nil, err
			}
			if odd != "" {
				b.Warnf(at, "%s", odd)
			}
			return (&csvFile{book: b, at: at, text: s, folderMark: folderMark}).load(rate)
		}})
	}
	if len(b.sheets) == 0 {
		return nil, notice.Bad(notice.Place{File: name}, "The folder holds no CSV files. Choose an .xlsx workbook, or a folder with one CSV file for each sheet.")
	}
	dropCommonPrefix(b.sheets)
	if err := limits.UnzippedSize.Check(notice.Place{File: name}, size); err != nil {
		return nil, err
	}
	return b, nil
}

// sheetName drops the extension, and the "Workbook - " that Google Sheets puts before an exported sheet.
func sheetName(file string) string {
	name := strings.TrimSuffix(file, path.Ext(file))
	if i := strings.LastIndex(name, " - "); i >= 0 && !strings.HasPrefix(Fold(name[i+len(" - "):]), "copy") {
		return name[i+len(" - "):]
	}
	return name
}

// dropCommonPrefix drops the "Workbook-" that LibreOffice puts before every sheet when it exports them all.
func dropCommonPrefix(sheets []*source) {
	prefix := sheets[0].name
	for _, s := range sheets {
		for !strings.HasPrefix(s.name, prefix) {
			prefix = prefix[:len(prefix)-1]
		}
	}
	if n := strings.LastIndex(prefix, "-") + 1; len(sheets) > 1 {
		for _, s := range sheets {
			s.name = s.name[n:]
		}
	}
}

func commonMark(texts []func() (string, error)) decimalMark {
	found := unknownMark
	for _, text := range texts {
		s, _ := text() // A file that cannot be read is reported if it is asked for.
		mark := markOf(s)
		if mark == pointMark {
			return pointMark
		}
		found = cmp.Or(found, mark)
	}
	return found
}
