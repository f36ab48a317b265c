package main

import (
	"fmt"

	"github.com/go-gl/glfw/v3.3/glfw"
)

const (
	noOpenGLTitle = "Ballast cannot open its window"
	noOpenGLText  = "The window needs a display with OpenGL 2.0, which remote desktops and virtual machines often lack. " +
		"Updating the graphics driver may help.\n\n" +
		"The command line does the same work without it. In a terminal, in the folder that holds Ballast, " +
		"this writes every figure and the Excel workbook into the folder \"results\":\n\n" +
		"    ballast study PROJECT.ballast --out results\n\n" +
		"Leave out the project to run the built-in example."
)

// probeOpenGL opens and closes a hidden window. Fyne ends without a word
// when it cannot open one, so the question is asked before it starts.
func probeOpenGL() (err error) {
	defer func() {
		// GLFW's binding reports most failures, a missing display among them, by panicking.
		if failure := recover(); failure != nil {
			err = fmt.Errorf("%v", failure)
		}
	}()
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
	window.Destroy()
	return nil
}
