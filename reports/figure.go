package reports

import (
	"cmp"
	"fmt"
	"image"
	"io"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/ballast-energy/ballast/internal/text/prose"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/reports/internal/canvas"
	"github.com/ballast-energy/ballast/reports/internal/chart"
	"github.com/ballast-energy/ballast/reports/internal/words"
)

// Figure is a chart and the numbers behind it. It is safe for concurrent use.
type Figure struct {
	// Name suits a file, and has no extension.
	Name           string
	Title, Caption string
	Table          Table

	chart chart.Chart
	// tab names its sheet in a workbook, and native is its Excel charts.
	tab    string
	native []nativeChart
}

const noResults = "There are no results for this figure yet."

// newFigure names a figure by its kind and by the choices that set it apart from others of that kind.
func newFigure(kind Kind, ch chart.Chart, table Table, choices ...string) *Figure {
	return &Figure{
		Name:  words.Slug(append([]string{string(kind)}, choices...)...),
		Title: ch.Title, Caption: cmp.Or(ch.Subtitle, ch.Message), Table: table, chart: ch,
		tab: prose.Capital(strings.ReplaceAll(string(kind), "-", " ")),
	}
}

// blank is a figure that says why it has nothing to show.
func blank(kind Kind, title, message string) *Figure {
	return newFigure(kind, chart.Chart{Title: title, Message: message}, Table{})
}

// signed adds to a figure's note which model and scenario it shows, so that it can stand alone.
func (r *Report) signed(f *Figure) *Figure {
	var source []string
	if name := r.src.Model.Name; name != "" {
		source = append(source, "Model:\u00a0"+name+".")
	}
	if r.src.Scenario != "" {
		source = append(source, "Scenario:\u00a0"+r.src.Scenario+".")
	}
	f.chart.Note = prose.Sentences(append([]string{f.chart.Note}, source...)...)
	return f
}

// distinct numbers names that would otherwise be alike in any letter case.
type distinct map[string]bool

// next gives name, or else the first free result of a format that takes it and a number.
func (d distinct) next(name, format string) string {
	free := name
	for n := 2; d[strings.ToLower(free)]; n++ {
		free = fmt.Sprintf(format, name, n)
	}
	d[strings.ToLower(free)] = true
	return free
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
	hits  []chart.Hit
}

// Draw paints the figure.
func (f *Figure) Draw(s Screen) *Picture {
	const textSize = 13 // units of the window
	theme := chart.Light
	if s.Dark {
		theme = chart.Dark
	}
	if !(s.Scale > 0) {
		s.Scale = 1
	}
	surface := canvas.NewRaster(max(1, s.Width), max(1, s.Height), int(vg.Inch), theme.Paper) // a point is a pixel
	hits := f.chart.Draw(surface, vg.Length(textSize*s.Scale), theme)
	return &Picture{surface.Image(), hits}
}

// At describes, in a few lines, the value drawn at a pixel; it is "" where there is none.
func (p *Picture) At(x, y int) string {
	at := vg.Point{X: vg.Length(x) + 0.5, Y: vg.Length(p.Image.Bounds().Dy()-y) - 0.5}
	for _, hit := range slices.Backward(p.hits) {
		if a := hit.Area; a.Min.X <= at.X && at.X <= a.Max.X && a.Min.Y <= at.Y && at.Y <= a.Max.Y {
			return hit.Tip
		}
	}
	return ""
}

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

// paper is a Size in inches. A figure of two panes is tall; text is in points.
type paper struct{ width, height, tall, text vg.Length }

var papers = map[Size]paper{
	Column: {3.5, 3.8, 4.8, 7},
	Page:   {6.5, 4.6, 5.6, 9},
	Slide:  {40.0 / 3, 7.5, 7.5, 15},
}

func check(format Format, size Size) error {
	if _, ok := papers[cmp.Or(size, Page)]; !ok {
		return notice.Bad(notice.Place{}, "%q is not a size of figure. Use column, page or slide.", size)
	}
	if format != PNG && format != SVG && format != PDF {
		return notice.Bad(notice.Place{}, "%q is not a format for figures. Use png, svg or pdf.", format)
	}
	return nil
}

// Write encodes the figure.
func (f *Figure) Write(w io.Writer, format Format, size Size) error {
	const dpi = 300
	if err := check(format, size); err != nil {
		return err
	}
	p := papers[cmp.Or(size, Page)]
	if len(f.chart.Panes) > 1 {
		p.height = p.tall
	}
	var surface vg.CanvasWriterTo
	switch format {
	case SVG:
		surface = canvas.NewSVG(p.width*vg.Inch, p.height*vg.Inch, f.Title)
	case PDF:
		surface = canvas.NewPDF(p.width*vg.Inch, p.height*vg.Inch, f.Title)
	default:
		dots := func(inches vg.Length) int { return int(math.Round(float64(inches) * dpi)) }
		surface = canvas.NewRaster(dots(p.width), dots(p.height), dpi, chart.Light.Paper)
	}
	f.chart.Draw(surface, p.text, chart.Light)
	_, err := surface.WriteTo(w)
	return err
}
