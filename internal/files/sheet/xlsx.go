package sheet

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"path"
	"strings"

	"golang.org/x/text/encoding/ianaindex"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/ballast-energy/ballast/internal/files/limits"
	"github.com/ballast-energy/ballast/notice"
)

const (
	zipMark = "PK\x03\x04"
	// compoundMark starts both an .xls file and a workbook with a password.
	compoundMark = "\xd0\xcf\x11\xe0"
	saveAsXLSX   = "Open it in Excel or LibreOffice and save it as an Excel Workbook (.xlsx)."
)

// xlsx is an open workbook. Its cells are read in one pass of our own, since
// excelize's row reader hides a cell's format and drops rows at a fault without
// a word, and its cell reader searches every merged range for every cell.
type xlsx struct {
	book    *Book
	data    []byte
	parts   map[string]*zip.File  // by lower-case path
	sheets  map[string]*worksheet // by lower-case name
	strings []string
	formats []kind // of a number, by style
	// from1904 is set if dates count from 1904.
	from1904 bool
	// zerosAreStale is set if the writer asked for a recalculation, as those do that store 0 for every formula.
	zerosAreStale bool
	calculator    calculator
}

// openBytes reads a workbook that is already in memory, and calls it name in messages.
func openBytes(name string, data []byte) (*Book, error) {
	at := notice.Place{File: name}
	if err := limits.FileSize.Check(at, int64(len(data))); err != nil {
		return nil, err
	}
	x := &xlsx{book: &Book{Name: name}, data: data, parts: map[string]*zip.File{}, sheets: map[string]*worksheet{}}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, notice.Bad(at, "%s", notAWorkbook(data))
	}
	// archive/zip fails on a part that is longer than it declares, so the declared sizes can be trusted.
	var size int64
	for _, f := range archive.File {
		size += int64(min(f.UncompressedSize64, math.MaxInt32))
		x.parts[strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(f.Name, `\`, "/"), "/"))] = f
	}
	if err := limits.UnzippedSize.Check(at, size); err != nil {
		return nil, err
	}
	if why := x.otherFormat(); why != "" {
		return nil, notice.Bad(at, "%s", why)
	}
	if err := x.readContents(); err != nil {
		return nil, damaged(at, err)
	}
	return x.book, nil
}

// notAWorkbook says what a file that is no zip archive is instead.
func notAWorkbook(data []byte) string {
	encrypted, _ := utf.UTF16(utf.LittleEndian, utf.IgnoreBOM).NewEncoder().Bytes([]byte("EncryptedPackage"))
	compound := bytes.HasPrefix(data, []byte(compoundMark))
	switch {
	case len(data) == 0:
		return "The file is empty. It may not have finished saving or downloading; get a fresh copy."
	case compound && bytes.Contains(data, encrypted):
		return "The workbook is protected by a password. Open it in Excel, remove the password (File, Info, Protect Workbook) and save it."
	case compound:
		return "This is in Excel's old .xls format. " + saveAsXLSX
	case bytes.HasPrefix(data, []byte(zipMark[:min(len(data), len(zipMark))])):
		return "The workbook is truncated or damaged. It may not have finished saving or downloading; get a fresh copy."
	}
	return "This is not an .xlsx workbook, whatever its name says. " + saveAsXLSX
}

func (x *xlsx) otherFormat() string {
	switch {
	case x.parts["xl/workbook.bin"] != nil:
		return "This is in Excel's binary .xlsb format. " + saveAsXLSX
	case x.parts["content.xml"] != nil:
		return "This is an OpenDocument file (.ods). " + saveAsXLSX
	case x.parts["index/document.iwa"] != nil:
		return "This is an Apple Numbers file. Export it from Numbers as an Excel workbook (.xlsx)."
	case x.parts["_rels/.rels"] == nil:
		return "This is a zip archive, not an .xlsx workbook. Unpack it, and choose the workbook or folder inside."
	}
	return ""
}

func damaged(at notice.Place, err error) error {
	if errors.As(err, new(notice.List)) {
		return err
	}
	return notice.Bad(at, "The workbook is damaged (%s). Open it in Excel, let it be repaired and save it, or get a fresh copy.", Shorten(err.Error()))
}

// readContents finds the sheets, and reads the texts and formats that they share.
func (x *xlsx) readContents() error {
	root, err := x.links("")
	if err != nil {
		return err
	}
	main := root["officeDocument"]
	var contents struct {
		XMLName xml.Name `xml:"workbook"`
		Dates   struct {
			From1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []struct {
			Name string `xml:"name,attr"`
			Link string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
		Calculation struct {
			OnLoad bool `xml:"fullCalcOnLoad,attr"`
		} `xml:"calcPr"`
	}
	if err := x.scan(main, func(d *xml.Decoder) error { return d.Decode(&contents) }); err != nil {
		return err
	}
	x.from1904, x.zerosAreStale = contents.Dates.From1904, contents.Calculation.OnLoad
	links, err := x.links(main)
	if err != nil {
		return err
	}
	for _, s := range contents.Sheets {
		w := &worksheet{file: x, name: s.Name, part: links[s.Link], at: notice.Place{File: x.book.Name, Table: s.Name}}
		x.sheets[strings.ToLower(s.Name)] = w
		x.book.sheets = append(x.book.sheets, &source{name: s.Name, at: w.at, load: w.load})
	}
	if part := links["sharedStrings"]; part != "" {
		if err := x.scan(part, x.readStrings); err != nil {
			return err
		}
	}
	if part := links["styles"]; part != "" {
		return x.scan(part, x.readFormats)
	}
	return nil
}

// links gives the parts that a part refers to, by their identifier and by the last word of their type.
func (x *xlsx) links(part string) (map[string]string, error) {
	folder, name := path.Split(part)
	var list struct {
		Links []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	if err := x.scan(folder+"_rels/"+name+".rels", func(d *xml.Decoder) error { return d.Decode(&list) }); err != nil {
		return nil, err
	}
	links := map[string]string{}
	for _, l := range list.Links {
		target, absolute := strings.CutPrefix(l.Target, "/")
		if !absolute {
			target = path.Join(folder, target)
		}
		links[l.ID], links[path.Base(l.Type)] = target, target
	}
	return links, nil
}

// scan hands read a decoder of a part, and then checks the part's checksum.
func (x *xlsx) scan(part string, read func(*xml.Decoder) error) error {
	f := x.parts[strings.ToLower(part)]
	if f == nil {
		return errors.New("a part of it is missing")
	}
	r, err := f.Open()
	if err != nil {
		return err
	}
	defer r.Close() //nolint:errcheck // It reads from memory.
	d := xml.NewDecoder(transform.NewReader(r, utf.BOMOverride(transform.Nop)))
	d.CharsetReader = charsetReader
	if err := read(d); err != nil {
		return err
	}
	_, err = io.Copy(io.Discard, r)
	return err
}

func charsetReader(charset string, r io.Reader) (io.Reader, error) {
	if strings.HasPrefix(strings.ToLower(charset), "utf") {
		return r, nil // Its byte-order mark has had it converted already.
	}
	e, err := ianaindex.IANA.Encoding(charset)
	if err != nil || e == nil {
		return nil, errors.New("its encoding is unknown")
	}
	return e.NewDecoder().Reader(r), nil
}
