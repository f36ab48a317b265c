package sheet

import (
	"encoding/xml"
	"regexp"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

// readFormats notes which styles show a number as a percentage or a date.
func (x *xlsx) readFormats(d *xml.Decoder) error {
	type format struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var styles struct {
		Custom []format `xml:"numFmts>numFmt"`
		Cells  []format `xml:"cellXfs>xf"`
	}
	if err := d.Decode(&styles); err != nil {
		return err
	}
	custom := map[int]kind{}
	for _, f := range styles.Custom {
		custom[f.ID] = customFormat(f.Code)
	}
	for _, f := range styles.Cells {
		k, ok := custom[f.ID]
		if !ok {
			k = builtInFormat(f.ID)
		}
		x.formats = append(x.formats, k)
	}
	return nil
}

// builtInFormat follows the numbering of ECMA-376, part 1, 18.8.30, with the East Asian and Thai formats.
func builtInFormat(id int) kind {
	switch {
	case id == 9, id == 10, id == 67, id == 68:
		return percentKind
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 45 && id <= 47, id >= 50 && id <= 58, id >= 71 && id <= 81:
		return dateKind
	}
	return numberKind
}

// literals are the parts of a format that are shown as they stand, or that set a colour, a currency or padding.
var literals = regexp.MustCompile(`(?i)"[^"]*"|[\\_*].|\[[^\]]*\]|general|standard`)

func customFormat(code string) kind {
	active := strings.ToLower(literals.ReplaceAllString(code, ""))
	switch {
	case strings.Contains(active, "%"):
		return percentKind
	case strings.Contains(code, `"%"`), strings.Contains(code, `" %"`), strings.Contains(code, `\%`):
		return signedKind
	case strings.ContainsAny(active, "ymdhs"):
		return dateKind
	}
	return numberKind
}

// numberEntry reads a stored number in the light of its style.
func (x *xlsx) numberEntry(text string, style int) entry {
	text = strings.TrimSpace(text)
	v, ok := machineNumber(text)
	if !ok {
		return textEntry(text)
	}
	k := numberKind
	if style >= 0 && style < len(x.formats) {
		k = x.formats[style]
	}
	if k == signedKind {
		return entry{text: text + "%", kind: textKind}
	}
	if k == dateKind {
		if when, err := excelize.ExcelDateToTime(v, x.from1904); err == nil && v < 1 {
			text = when.Format("15:04")
		} else if err == nil {
			text = when.Format(time.DateOnly)
		}
	}
	return entry{text: text, kind: k}
}
