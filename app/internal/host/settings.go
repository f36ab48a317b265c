package host

import (
	"slices"

	"github.com/ballast-energy/ballast/reports"
	"github.com/ballast-energy/ballast/widgets"
)

// The choices for an exported figure. A CSV file holds its table.
var (
	FigureFormats = []string{".png", ".svg", ".pdf", ".csv"}
	FigureSizes   = []reports.Size{reports.Column, reports.Page, reports.Slide}
)

// Settings are what the window remembers from one day to the next.
type Settings struct {
	Shade  widgets.Shade `json:"shade,omitempty"`
	Zoom   float32       `json:"zoom"`
	Recent []string      `json:"recent,omitempty"`
	// Folder is where the last file was chosen.
	Folder       string       `json:"folder,omitempty"`
	FigureFormat string       `json:"figure_format"`
	FigureSize   reports.Size `json:"figure_size"`
}

// Theme is the look that the settings ask for.
func (s Settings) Theme() widgets.Theme { return widgets.Theme{Shade: s.Shade, Zoom: s.Zoom} }

// Forget takes a file off the recent ones.
func (s *Settings) Forget(path string) {
	s.Recent = slices.DeleteFunc(slices.Clone(s.Recent), func(p string) bool { return p == path })
}
