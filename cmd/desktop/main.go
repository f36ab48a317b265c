// Command desktop is Ballast's window.
package main

import (
	"log"
	"os"

	"fyne.io/fyne/v2"
	fyneapp "fyne.io/fyne/v2/app"
	"fyne.io/fyne/v2/widget"

	"github.com/ballast-energy/ballast/assets/icon"
	"github.com/ballast-energy/ballast/internal/platform"
)

// metadata repeats FyneApp.toml, which a plain `go build` does not read.
var metadata = fyne.AppMetadata{
	ID: "io.github.ballast-energy.ballast", Name: "Ballast",
	Icon:       fyne.NewStaticResource("icon.png", icon.PNG),
	Migrations: map[string]bool{"fyneDo": true},
}

func main() {
	platform.OpenedFiles()
	if err := probeOpenGL(); err != nil {
		log.Print(err)
		platform.Alert(noOpenGLTitle, noOpenGLText)
		os.Exit(4)
	}
	fyneapp.SetMetadata(metadata)
	w := fyneapp.NewWithID(metadata.ID).NewWindow("Ballast")
	w.SetContent(widget.NewLabel("Ballast: Γ ρ CO₂"))
	w.ShowAndRun()
}
