package app

import (
	"os"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"github.com/ballast-energy/ballast/app/internal/host"
	"github.com/ballast-energy/ballast/app/study"
	"github.com/ballast-energy/ballast/widgets"
)

// watchInterval is how often the project's source files are looked at. Asking
// works on network drives, and when Excel saves by renaming; events do not always.
const watchInterval = time.Second

// stamp changes when a file, or the list of a folder's files, is written.
type stamp struct {
	file     study.File
	modified time.Time
	size     int64
}

func stampOf(f study.File) stamp {
	f.Edited = false
	s := stamp{file: f}
	note := func(info os.FileInfo, err error) {
		if err == nil {
			if s.size += info.Size(); info.ModTime().After(s.modified) {
				s.modified = info.ModTime()
			}
		}
	}
	note(os.Stat(f.Path))
	entries, _ := os.ReadDir(f.Path) // a file has none
	for _, e := range entries {
		note(e.Info())
	}
	return s
}

// watchFiles offers, once for each change on disk, to read the model or the ranges again. It runs on its own goroutine.
func (w *shell) watchFiles(s *session) {
	var model, ranges host.Latch[stamp]
	look := func(seen *host.Latch[stamp], f study.File, reload func(path string)) {
		if f.Path != "" && seen.Changed(stampOf(f)) && f.ChangedOnDisk() {
			fyne.Do(func() {
				if s == w.session {
					w.offerReload(f, reload)
				}
			})
		}
	}
	tick := time.NewTicker(watchInterval)
	defer tick.Stop()
	for {
		select {
		case <-s.ctx.Done():
			return
		case <-tick.C:
			look(&model, s.project.ModelFile(), w.replaceModel)
			look(&ranges, s.project.RangesFile(), w.importRanges)
		}
	}
}

func (w *shell) offerReload(f study.File, reload func(path string)) {
	text := f.Name + " has changed on disk."
	if f.Edited {
		text += " Reloading replaces the edits made here."
	}
	w.frame.reload.Say(widgets.Info, text,
		widgets.NewButton("Reload", theme.ViewRefreshIcon(), func() { reload(f.Path) }), w.frame.reload.Dismiss())
}
