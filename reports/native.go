package reports

import (
	"cmp"
	"image/color"
	"slices"

	"github.com/xuri/excelize/v2"

	"github.com/ballast-energy/ballast/internal/files/sheet"
	"github.com/ballast-energy/ballast/reports/internal/palette"
)

// nativeChart is an editable Excel chart of a figure's table.
type nativeChart struct {
	shape nativeShape
	// title replaces the figure's; x and y label the axes.
	title, x, y string
	// labels, if any, name the rows in place of the first column.
	labels []string
	series []nativeSeries
	// fromZero keeps Excel from cutting the feet off bars of much the same height.
	fromZero bool
}

type nativeSeries struct {
	column int
	colour color.NRGBA
	// Under levelledColumns a series that is no bar is a line.
	dashed, bar bool
}

type nativeShape int

const (
	lines nativeShape = iota
	stackedColumns
	overlaidColumns
	levelledColumns
)

// The Charts sheet has one chart under another. Sizes are in pixels.
const (
	chartsSheet             = "Charts"
	chartWidth, chartHeight = 1000, 460
	rowsAChart              = 27 // of 18 pixels
)

// add puts the chart on the Charts sheet at a cell.
func (n nativeChart) add(file *excelize.File, cell string, f *Figure, at sheet.Extent) error {
	levels := n
	levels.shape, levels.series = lines, slices.DeleteFunc(slices.Clone(n.series), func(s nativeSeries) bool { return s.bar })
	if n.shape != levelledColumns || len(levels.series) == 0 {
		return file.AddChart(chartsSheet, cell, n.chart(f, at))
	}
	n.series = n.series[:len(n.series)-len(levels.series)]
	return file.AddChart(chartsSheet, cell, n.chart(f, at), levels.chart(f, at))
}

// chart refers to the figure's table, which stands at an extent, with any labels in the column after it.
func (n nativeChart) chart(f *Figure, at sheet.Extent) *excelize.Chart {
	const fewPoints, labelsThatFit = 20, 12
	font := excelize.Font{Family: "Calibri", Size: 10, Color: "404040"}
	title := func(s string, size float64, bold bool) excelize.ChartTitle {
		if s == "" {
			return excelize.ChartTitle{}
		}
		return excelize.ChartTitle{Paragraph: []excelize.RichTextRun{{Text: s, Font: &excelize.Font{Family: font.Family, Size: size, Bold: bold, Color: font.Color}}}}
	}
	c := &excelize.Chart{
		Type: excelize.Line, Title: title(cmp.Or(n.title, f.Title), 14, true), VaryColors: new(false), ShowBlanksAs: "gap",
		Dimension: excelize.ChartDimension{Width: chartWidth, Height: chartHeight},
		Format:    excelize.GraphicOptions{OffsetX: 10, OffsetY: 10, AltText: f.Caption},
		Legend:    excelize.ChartLegend{Position: "bottom", Font: &font},
		XAxis:     excelize.ChartAxis{Title: title(n.x, font.Size, false), Font: font, TickLabelPosition: excelize.ChartTickLabelLow},
		YAxis:     excelize.ChartAxis{Title: title(n.y, font.Size, false), Font: font, MajorGridLines: true},
	}
	switch n.shape {
	case stackedColumns:
		c.Type, c.GapWidth, c.Legend.Position, c.XAxis.TickLabelSkip = excelize.ColStacked, new(uint(20)), "right", 1
		c.XAxis.Alignment.TextRotation = -90
	case overlaidColumns:
		c.Type, c.GapWidth, c.Overlap = excelize.Col, new(uint(0)), new(100)
	case levelledColumns:
		c.Type, c.GapWidth = excelize.Col, new(uint(80))
	case lines:
	}
	if points := len(f.Table.Rows); n.shape != stackedColumns && points > fewPoints {
		c.XAxis.TickLabelSkip = 5 * (1 + points/(5*labelsThatFit))
		c.XAxis.Alignment.TextRotation = -45 // LibreOffice skips none, and would break level labels between digits.
	}
	if n.fromZero {
		c.YAxis.Minimum = new(0.0)
	}
	categories := at.Column(0)
	if n.labels != nil {
		categories = at.Column(len(f.Table.Header))
	}
	for _, s := range n.series {
		fill := excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{palette.Text(s.colour)}}
		if n.shape == overlaidColumns {
			fill.Transparency = 40
		}
		series := excelize.ChartSeries{
			Name: at.Heading(s.column), Categories: categories, Values: at.Column(s.column), Fill: fill,
			Line:   excelize.LineOptions{Type: excelize.LineSolid, Width: 2},
			Marker: excelize.ChartMarker{Symbol: "circle", Size: 5, Fill: fill, Border: excelize.LineOptions{Type: excelize.LineNone}},
		}
		if s.dashed {
			series.Line.Dash = excelize.LineDashDash
		}
		if s.dashed || len(f.Table.Rows) > fewPoints {
			series.Marker.Symbol = "none"
		}
		c.Series = append(c.Series, series)
	}
	return c
}
