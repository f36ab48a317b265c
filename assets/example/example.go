// Package example is the built-in example: an invented country with its cost
// ranges. Every number is illustrative. The folders model and ranges hold it as
// CSV files, in the layouts of the two workbooks.
package example

import (
	"embed"

	"github.com/ballast-energy/ballast/model"
	modelbook "github.com/ballast-energy/ballast/model/workbook"
	"github.com/ballast-energy/ballast/uncertainty"
	rangebook "github.com/ballast-energy/ballast/uncertainty/workbook"
)

//go:embed model/*.csv ranges/*.csv
var files embed.FS

// Model gives the example country, as a copy that is the caller's own.
func Model() (*model.Model, error) {
	m, _, err := modelbook.ReadFS(files, "model")
	return m, err
}

// Ranges gives the example's cost ranges and sector charts, as a copy that is the caller's own.
func Ranges() (*uncertainty.Inputs, error) {
	in, _, err := rangebook.ReadFS(files, "ranges")
	return in, err
}
