package main

import (
	"errors"
	"fmt"
	"io/fs"
	"log"

	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/ballast-energy/ballast/internal/platform"
)

// probeOpenGL opens and closes a hidden window. Fyne ends without a word
// when it cannot open one, so the question is asked before it starts.
func probeOpenGL() (err error) {
	defer func() {
		// GLFW's binding reports most failures, a missing display among them, by panicking.
		if failure := recover(); failure != nil {
			err = fmt.Errorf("%v", failure)
		}
		if err != nil {
			glfw.Terminate() // or its helper window, which nobody serves, holds up what Windows broadcasts
		}
	}()
	if inSoftware() {
		if err := platform.LoadSoftwareOpenGL(); err != nil {
			return err
		}
	}
	if err := glfw.Init(); err != nil {
		return err
	}
	defer glfw.DefaultWindowHints()
	glfw.WindowHint(glfw.Visible, glfw.False)
	glfw.WindowHint(glfw.ContextVersionMajor, 2)
	window, err := glfw.CreateWindow(1, 1, "", nil, nil)
	if err != nil {
		return err
	}
	if window == nil { // the binding only logs a failure of the system's own
		return errors.New("no window with OpenGL could be made")
	}
	window.Destroy()
	return nil
}

// withoutOpenGL tries software OpenGL, and failing that offers the study without a window.
func withoutOpenGL(args []string) (status int) {
	remedy := "Updating the graphics driver may help."
	if inSoftware() {
		return offerStudy(args, remedy)
	}
	status, err := restartInSoftware()
	switch {
	case err == nil:
		return status
	case errors.Is(err, fs.ErrNotExist):
		remedy = `Ballast can draw without it, but its folder "software-opengl" is missing: ` +
			`right-click the zip file, choose "Extract All", and start Ballast from there.`
	case !errors.Is(err, errors.ErrUnsupported):
		log.Print(err)
	}
	return offerStudy(args, remedy)
}
