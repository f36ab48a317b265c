package reports

import (
	"context"
	"errors"
	"image"
	"io"

	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/robust"
	"github.com/ballast-energy/ballast/uncertainty"
)

var errPending = errors.New("reports: drawing is not connected yet")

// Kind is a kind of figure. It also starts the figure's file name.
type Kind string

// The kinds of figure of one study.
const (
	CostPaths   Kind = "cost-paths"
	Price       Kind = "price-of-robustness"
	MonteCarlo  Kind = "monte-carlo"
	Mix         Kind = "mix"
	Importance  Kind = "importance"
	TopRisks    Kind = "top-risks"
	Bound       Kind = "probability-bound"
	Emissions   Kind = "emissions"
	NoRegrets   Kind = "no-regrets"
	Sensitivity Kind = "sensitivity"
	// Costs sets the total costs of scenarios side by side; only a [Comparison] has it.
	Costs Kind = "costs"
)

// Measure is what a sector mix stacks.
type Measure string

// The measures of a sector mix.
const (
	Activity Measure = "activity"
	Capacity Measure = "capacity"
)

// View chooses what a figure shows. A zero or unknown value gives the default,
// and a figure ignores the choices that it does not offer.
type View struct {
	Panel   string
	Measure Measure
	// Period 0 means several periods side by side.
	Period int
	// Region "" means all regions together.
	Region    string
	Series    string
	Pollutant string
}

// Entry is a figure that can be drawn, with the choices that it offers. A
// choice that does not apply is nil. Periods and Regions leave out the zero
// value, which is their default; for the others the default comes first.
type Entry struct {
	Kind Kind
	// Title is short enough for a list; Caption is one sentence.
	Title, Caption string

	Panels     []string
	Measures   []Measure
	Periods    []int
	Regions    []string
	Series     []string
	Pollutants []string
}

// Figures lists what can be drawn from the parts of the study that are there.
func (r *Report) Figures() []Entry { return nil }

// Figure makes one figure. Where its results are missing, the figure says so.
func (r *Report) Figure(_ Kind, _ View) *Figure { return &Figure{} }

// LiveMix is the sector mix of the naive plan beside one other, through the
// periods. It needs no study, either plan may be nil, and it offers the
// choices of [Report.MixChoices].
func (r *Report) LiveMix(_, _ *robust.Plan, _ View) *Figure { return &Figure{} }

// MixChoices is the entry of the sector mixes, whether or not there are results yet.
func (r *Report) MixChoices() Entry { return Entry{Kind: Mix} }

// SeriesNames lists the choices of View.Series for a set, in the order of its Series.
func SeriesNames(_ *uncertainty.Set) []string { return nil }

// CostPathFigure draws one of [SeriesNames] under a shock in each of its years.
func CostPathFigure(_ *uncertainty.Set, _ string) *Figure { return &Figure{} }

// Figure is a chart and the numbers behind it. It is safe for concurrent use.
type Figure struct {
	// Name suits a file, and has no extension.
	Name           string
	Title, Caption string
	Table          Table
}

// Screen says how to draw a figure in a window.
type Screen struct {
	// Width and Height are in pixels.
	Width, Height int
	// Scale is pixels to one unit of the window, by which text and lines grow; 0 means 1.
	Scale float64
	Dark  bool
}

// Picture is a drawn figure.
type Picture struct {
	Image image.Image
}

// Draw paints the figure.
func (f *Figure) Draw(s Screen) *Picture {
	return &Picture{image.NewRGBA(image.Rect(0, 0, s.Width, s.Height))}
}

// At describes, in a few lines, the value drawn at a pixel; it is "" where there is none.
func (p *Picture) At(_, _ int) string { return "" }

// Format is a file format for figures, and its extension.
type Format string

// The formats. PNG is 300 dpi.
const (
	PNG Format = "png"
	SVG Format = "svg"
	PDF Format = "pdf"
)

// Size is the place that an exported figure is to fill.
type Size string

// The sizes. The zero Size means Page.
const (
	Column Size = "column"
	Page   Size = "page"
	Slide  Size = "slide"
)

// Write encodes the figure.
func (f *Figure) Write(_ io.Writer, _ Format, _ Size) error { return errPending }

// Save writes the figure, whole or not at all, in the format that the path's
// extension names: .png, .svg, .pdf, or .csv for its table.
func (f *Figure) Save(_ string, _ Size) error { return errPending }

// Table is rows of cells under a header.
type Table struct {
	Header []string
	Rows   [][]Cell
}

// Cell is text or a number.
type Cell struct {
	// Text is how the cell reads; for a number it is rounded.
	Text string
	// Value is the exact number, if Numeric is set.
	Value   float64
	Numeric bool
}

// Comparison sets scenarios side by side.
type Comparison struct{}

// Compare takes reports in the order in which they are to be shown.
func Compare(_ ...*Report) *Comparison { return &Comparison{} }

// Figures lists what can be drawn: Costs, Mix, Emissions and MonteCarlo.
func (c *Comparison) Figures() []Entry { return nil }

// Figure makes one figure.
func (c *Comparison) Figure(_ Kind, _ View) *Figure { return &Figure{} }

// Table has a row for each headline result and a column for each scenario.
func (c *Comparison) Table() Table { return Table{} }

// Money gives an amount in the model's unit as "$41.8 trillion", or as "41,800,000" if the unit is unknown.
func Money(_ model.Money, _ float64) string { return "" }

// Paragraph is one point of a summary.
type Paragraph struct {
	Heading string `json:"heading"`
	Text    string `json:"text"`
}

// Summary says in plain sentences what hedging costs, what it saves and what the top risks are.
func (r *Report) Summary() []Paragraph { return nil }

// SaveWorkbook writes the results as an Excel workbook, whole or not at all.
func (r *Report) SaveWorkbook(_ string) error { return errPending }

// SaveFigures writes every figure into a folder, which it makes, and returns
// their paths. With no formats given it writes all three.
func (r *Report) SaveFigures(_ context.Context, _ string, _ Size, _ ...Format) ([]string, error) {
	return nil, errPending
}

// SaveStudy writes results.xlsx, summary.json and a folder "figures" into dir, and returns their paths.
func (r *Report) SaveStudy(_ context.Context, _ string, _ Size, _ ...Format) ([]string, error) {
	return nil, errPending
}
