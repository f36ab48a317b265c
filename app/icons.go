package app

import (
	"fyne.io/fyne/v2"
)

// The side bar's icons that Fyne has none for.
var (
	modelIcon   = drawnIcon("model", "M2 21V10l6 3v-3l6 3V3h5v10h3v8z")
	budgetIcon  = drawnIcon("budget", "M2 11h7V6h4v5h9v2h-9v5H9v-5H2z")
	decideIcon  = drawnIcon("decide", "M11 2h2v2h6l3 3-3 3h-6v2h6v6h-6v4h-2v-4H5l-3-3 3-3h6v-2H5V4h6z")
	resultsIcon = drawnIcon("results", "M3 21v-8h5v8zm6.5 0V3h5v18zM16 21V8h5v13z")
	compareIcon = drawnIcon("compare", "M3 21V9h8v12zm10 0V3h8v18zm2-2h4V5h-4z")
)

// drawnIcon fills an SVG path on a square of 24 units.
func drawnIcon(name, path string) fyne.Resource {
	return fyne.NewStaticResource(name+".svg", []byte(`<svg xmlns="http://www.w3.org/2000/svg" width="24" height="24" viewBox="0 0 24 24"><path d="`+path+`"/></svg>`))
}
