// Package limits states how large an input may be. Each limit is far above
// real use: it exists so that a wrong or damaged file is refused at once,
// before it can exhaust a laptop's memory.
package limits

import (
	"github.com/ballast-energy/ballast/internal/text/prose"
	"github.com/ballast-energy/ballast/notice"
)

const megabyte = 1 << 20

// LastYear allows for any calendar. Years start at 0, since small models count from there.
const LastYear = 9999

// The limits. For scale, the US national model is a 3 MB file with 8 periods and 12 slices.
const (
	FileSize     Limit = iota // bytes in one file
	UnzippedSize              // bytes in a workbook or project once unpacked, or in a folder of CSV files
	Rows                      // rows in one table
	Cells                     // cells in one workbook, blanks to the left of a filled cell included
	Periods                   // periods in a model
	Slices                    // time slices in a year
	Draws                     // Monte Carlo draws
)

// Limit is one kind of size that is bounded.
type Limit int

var bounds = [...]struct {
	most         int64
	what, remedy string
}{
	FileSize:     {512 * megabyte, "", "Check that it is the right file, and remove any results of old runs from it."},
	UnzippedSize: {1024 * megabyte, " once unpacked", "It may be damaged, or a zip bomb. If it is yours, delete the sheets that are not needed."},
	Rows:         {2_000_000, "rows", "Use fewer regions, vintages or time slices."},
	Cells:        {20_000_000, "cells", "Delete the rows, columns and sheets that are not needed."},
	Periods:      {200, "periods", "Use longer periods."},
	Slices:       {20_000, "time slices", "Use fewer seasons or times of day."},
	Draws:        {1_000_000, "draws", "A few thousand are enough for a stable mean."},
}

// Max is the largest size that is accepted.
func (l Limit) Max() int64 { return bounds[l].most }

// Check returns a bad-input error if n is past the limit, and otherwise nil.
func (l Limit) Check(at notice.Place, n int64) error {
	b := bounds[l]
	if n <= b.most {
		return nil
	}
	if l == FileSize || l == UnzippedSize {
		return notice.Bad(at, "%s", prose.Sprintf("This is larger%s than Ballast's limit of %d MB. %s", b.what, b.most/megabyte, b.remedy))
	}
	return notice.Bad(at, "%s", prose.Sprintf("%d %s are more than Ballast's limit of %d. %s", n, b.what, b.most, b.remedy))
}
