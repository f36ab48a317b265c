package app

import (
	"encoding/json"
	"log"
	"os"
	"path/filepath"
	"slices"

	"github.com/ballast-energy/ballast/internal/files/safefile"
	"github.com/ballast-energy/ballast/reports"
	"github.com/ballast-energy/ballast/widgets"
)

const (
	settingsFile = "settings.json"
	mostRecent   = 8
)

// zooms are the steps of the View menu.
var zooms = []float32{0.8, 0.9, 1, 1.1, 1.25, 1.5, 1.75, 2}

// settings are what the window remembers from one day to the next.
type settings struct {
	Shade  widgets.Shade `json:"shade,omitempty"`
	Zoom   float32       `json:"zoom"`
	Recent []string      `json:"recent,omitempty"`
	// Folder is where the last file was chosen.
	Folder       string       `json:"folder,omitempty"`
	FigureFormat string       `json:"figure_format"`
	FigureSize   reports.Size `json:"figure_size"`
}

// loadSettings gives the default for whatever is missing or damaged.
func loadSettings(home string) settings {
	var s settings
	if text, err := os.ReadFile(filepath.Join(home, settingsFile)); err == nil {
		if err := json.Unmarshal(text, &s); err != nil {
			log.Printf("reading %s: %v", settingsFile, err)
		}
	}
	s.Zoom = oneOf(zooms, s.Zoom, 1)
	s.FigureFormat = oneOf(figureFormats, s.FigureFormat, figureFormats[0])
	s.FigureSize = oneOf(figureSizes, s.FigureSize, reports.Page)
	return s
}

func oneOf[T comparable](allowed []T, value, fallback T) T {
	if slices.Contains(allowed, value) {
		return value
	}
	return fallback
}

func (s settings) theme() widgets.Theme { return widgets.Theme{Shade: s.Shade, Zoom: s.Zoom} }

// changeSettings applies a change at once, and keeps it.
func (w *Window) changeSettings(change func(*settings)) {
	before := w.settings.theme()
	if change(&w.settings); w.settings.theme() != before {
		w.app.Settings().SetTheme(w.settings.theme())
	}
	text, err := json.MarshalIndent(w.settings, "", "  ")
	if err == nil {
		err = os.MkdirAll(w.home, 0o700)
	}
	if err == nil {
		err = safefile.WriteBytes(filepath.Join(w.home, settingsFile), text)
	}
	if err != nil {
		log.Printf("keeping the settings: %v", err)
	}
	w.refresh()
}

// zoom moves by some steps, as far as there are any.
func (w *Window) zoom(steps int) {
	w.changeSettings(func(s *settings) { s.Zoom = zooms[min(max(slices.Index(zooms, s.Zoom)+steps, 0), len(zooms)-1)] })
}

func (s *settings) forget(path string) {
	s.Recent = slices.DeleteFunc(slices.Clone(s.Recent), func(p string) bool { return p == path })
}

// remember puts a file at the head of the recent ones.
func (w *Window) remember(path string) {
	w.changeSettings(func(s *settings) {
		s.forget(path)
		s.Recent = slices.Insert(s.Recent[:min(len(s.Recent), mostRecent-1)], 0, path)
	})
}
