package figures

import (
	"image/color"
)

// NativeChart is an editable Excel chart of a figure's table.
type NativeChart struct {
	Shape nativeShape
	// Title replaces the figure's; x and y label the axes.
	Title, X, Y string
	// Labels, if any, name the rows in place of the first column.
	Labels []string
	Series []NativeSeries
	// FromZero keeps Excel from cutting the feet off bars of much the same height.
	FromZero bool
}

type NativeSeries struct {
	Column int
	Colour color.NRGBA
	// Under levelledColumns a series that is no bar is a line.
	Dashed, Bar bool
}

type nativeShape int

const (
	Lines nativeShape = iota
	StackedColumns
	OverlaidColumns
	LevelledColumns
)
