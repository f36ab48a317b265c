package reports

import (
	"io"

	"github.com/ballast-energy/ballast/reports/internal/cells"
	"github.com/ballast-energy/ballast/reports/internal/figures"
)

type (
	// Kind is a kind of figure. It also starts the figure's file name.
	Kind = figures.Kind
	// Measure is what a sector mix stacks.
	Measure = figures.Measure
	// Split is how a cost is broken down.
	Split = figures.Split
	// View chooses what a figure shows. A zero or unknown value gives the default,
	// and a figure ignores the choices that it does not offer.
	View = figures.View
	// Entry is a figure that can be drawn, with the choices that it offers.
	Entry = figures.Entry
	// Screen says how to draw a figure in a window.
	Screen = figures.Screen
	// Picture is a drawn figure: its Image, and what lies At each pixel.
	Picture = figures.Picture
	// Format is a file format for figures, and its extension.
	Format = figures.Format
	// Size is the place that an exported figure is to fill.
	Size = figures.Size
	// Cell is text or a number.
	Cell = cells.Cell
)

// The kinds of figure of one study.
const (
	CostPaths     = figures.CostPaths
	Price         = figures.Price
	MonteCarlo    = figures.MonteCarlo
	Mix           = figures.Mix
	Importance    = figures.Importance
	TopRisks      = figures.TopRisks
	Bound         = figures.Bound
	Emissions     = figures.Emissions
	NoRegrets     = figures.NoRegrets
	Sensitivity   = figures.Sensitivity
	EnergyFlows   = figures.EnergyFlows
	CostBreakdown = figures.CostBreakdown
	Turnover      = figures.Turnover
	Difference    = figures.Difference
	Margins       = figures.Margins
	Frontier      = figures.Frontier
	Decisions     = figures.Decisions
	Regret        = figures.Regret
	Drivers       = figures.Drivers
	// Costs sets the total costs of scenarios side by side; only a [Comparison] has it.
	Costs = figures.Costs
)

// The measures of a sector mix.
const (
	Activity = figures.Activity
	Capacity = figures.Capacity
)

// The ways to break down a cost.
const (
	ByKind   = figures.ByKind
	BySector = figures.BySector
)

// The formats. PNG is 300 dpi.
const (
	PNG = figures.PNG
	SVG = figures.SVG
	PDF = figures.PDF
)

// The sizes. The zero Size means Page.
const (
	Column = figures.Column
	Page   = figures.Page
	Slide  = figures.Slide
)

// Table is rows of cells under a header.
type Table struct {
	Header []string
	Rows   [][]Cell
}

// Figure is a chart and the numbers behind it. It is safe for concurrent use.
type Figure struct {
	// Name suits a file, and has no extension.
	Name           string
	Title, Caption string
	Table          Table

	of figures.Figure
}

func publish(f *figures.Figure) *Figure {
	return &Figure{f.Name, f.Title, f.Caption, Table(f.Table), *f}
}

// current is the figure with whatever a caller has put in its exported fields.
func (f *Figure) current() *figures.Figure {
	of := f.of
	of.Name, of.Title, of.Caption, of.Table = f.Name, f.Title, f.Caption, cells.Table(f.Table)
	return &of
}

// Draw paints the figure.
func (f *Figure) Draw(s Screen) *Picture { return f.current().Draw(s) }

// Write encodes the figure.
func (f *Figure) Write(w io.Writer, format Format, size Size) error {
	return f.current().Write(w, format, size)
}

// Save writes the figure, whole or not at all, in the format that the path's
// extension names: .png, .svg, .pdf, or .csv for its table.
func (f *Figure) Save(path string, size Size) error { return f.current().Save(path, size) }
