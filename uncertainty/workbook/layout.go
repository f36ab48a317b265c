// Package workbook reads and writes the uncertainty workbook, as an Excel file
// or (to read) a folder of CSV files. docs/uncertainty-workbook.md describes its sheets.
package workbook

import "github.com/ballast-energy/ballast/internal/files/sheet"

// Sheets. Instructions and Costs are written for people, and never read.
const (
	rangesSheet       = "Ranges"
	membersSheet      = "Members"
	worstCasesSheet   = "Worst cases"
	evidenceSheet     = "Evidence"
	historySheet      = "History"
	chartsSheet       = "Charts"
	aboutSheet        = "About"
	instructionsSheet = "Instructions"
	costsSheet        = "Costs"
)

// Columns.
const (
	colAutocorrelation = "Autocorrelation"
	colCategory        = "Category"
	colChart           = "Chart"
	colColour          = "Colour"
	colCost            = "Cost"
	colCriterion       = "Criterion"
	colGroup           = "Group"
	colHigh            = "High"
	colKind            = "Kind"
	colMoveTogether    = "Move together"
	colReference       = "Reference"
	colRegion          = "Region"
	colScenario        = "Scenario"
	colSource          = "Source"
	colTechnology      = "Technology"
	colValue           = "Value"
	colYear            = "Year"
)

// layout lists the columns that a sheet must have, and then those that it may.
func layout(name string, needed []string, optional ...string) sheet.Layout {
	also := map[string][]string{
		colAutocorrelation: {"rho", "ρ"},
		colColour:          {"Color"},
		colMoveTogether:    {"Moves together"},
		colRegion:          {"Regions"},
		colSource:          {"Sources"},
		colTechnology:      {"Technologies", "Tech"},
		colYear:            {"Period"},
	}
	l := sheet.Layout{Sheet: name, Optional: true}
	for i, column := range append(needed, optional...) {
		l.Columns = append(l.Columns, sheet.Column{Name: column, Also: also[column], Optional: i >= len(needed)})
	}
	return l
}
