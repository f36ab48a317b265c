// Package presets holds the cost ranges that come with Ballast. Each is a folder
// of CSV files in the layout of the uncertainty workbook.
package presets

import (
	"embed"

	"github.com/ballast-energy/ballast/uncertainty"
	"github.com/ballast-energy/ballast/uncertainty/workbook"
)

//go:embed us/*.csv
var files embed.FS

// US gives ranges and sector charts for Temoa's US national database of 2020, as
// a copy that the caller may edit. They are a reconstruction, not the paper's
// own: show their About wherever they are used.
func US() *uncertainty.Inputs {
	in, _, err := workbook.ReadFS(files, "us")
	if err != nil {
		panic(err) // The files are part of the program, and a test reads them.
	}
	return in
}
