// Package workbook reads and writes the uncertainty workbook, as an Excel file
// or (to read) a folder of CSV files. docs/uncertainty-workbook.md describes its sheets.
package workbook

import "github.com/ballast-energy/ballast/internal/files/sheet"

// Sheets. Instructions and Costs are written for people, and never read.
const (
	rangesSheet       = "Ranges"
	fallsSheet        = "Falls"
	correlationsSheet = "Correlations"
	futuresSheet      = "Futures"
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
	colChange          = "Change"
	colChart           = "Chart"
	colColour          = "Colour"
	colCorrelation     = "Correlation"
	colCost            = "Cost"
	colCriterion       = "Criterion"
	colDistribution    = "Distribution"
	colFrom            = "From"
	colFuture          = "Future"
	colGroup           = "Group"
	colHigh            = "High"
	colKind            = "Kind"
	colLink            = "Link"
	colLow             = "Low"
	colMoveTogether    = "Move together"
	colReason          = "Why it matches"
	colReference       = "Reference"
	colRegion          = "Region"
	colScenario        = "Scenario"
	colSource          = "Source"
	colTechnology      = "Technology"
	colValue           = "Value"
	colWith            = "With"
	colYear            = "Year"
)

// layout lists the columns that a sheet must have, and then those that it may.
func layout(name string, needed []string, optional ...string) sheet.Layout {
	also := map[string][]string{
		colAutocorrelation: {"rho", "ρ"},
		colColour:          {"Color"},
		colFrom:            {"From year", "Start year"},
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
