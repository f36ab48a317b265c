package app

import (
	"bytes"

	"github.com/ballast-energy/ballast/app/internal/parts/views"
	"github.com/ballast-energy/ballast/reports"
	"github.com/ballast-energy/ballast/widgets"
)

// CopyPicture puts a figure on the clipboard, at the size that is chosen for exports.
func (w *shell) CopyPicture(f *reports.Figure) {
	size := w.settings.FigureSize
	var err error
	w.task("Copying the figure", func() {
		var png bytes.Buffer
		if err = f.Write(&png, reports.PNG, size); err == nil {
			err = w.copyPicture(png.Bytes())
		}
	}, func() {
		if err != nil {
			w.Fail("The figure was not copied.", err)
		} else {
			w.Say("Copied the figure. Paste it into a document or a slide.")
		}
	})
}

// copyNumbers puts a figure's table on the clipboard, as a spreadsheet pastes it.
func (w *shell) copyNumbers(f *reports.Figure) {
	w.Clipboard().SetContent(widgets.AsText(f.Table.Header, views.Cells(f.Table)))
	w.Say("Copied the figure's numbers. Paste them into a spreadsheet.")
	w.Refresh()
}
