package main

import (
	"math"
	"runtime"

	"fyne.io/fyne/v2"
	"github.com/go-gl/glfw/v3.3/glfw"
)

// roomOnScreen is the largest window that fits the main screen, in Fyne's units. A laptop of 1920 by
// 1080 at Windows' usual 150% has less room than one of 1366 by 768, and Fyne does not say so. GLFW must have started.
func roomOnScreen() fyne.Size {
	const border, titleBar = 16, 40
	unknown := fyne.NewSquareSize(math.MaxFloat32)
	monitor := glfw.GetPrimaryMonitor()
	if monitor == nil {
		return unknown
	}
	_, _, width, height := monitor.GetWorkarea()
	scale, _ := monitor.GetContentScale()
	if runtime.GOOS == "darwin" { // which measures in points already
		scale = 1
	}
	if width <= 0 || height <= 0 || scale <= 0 {
		return unknown
	}
	return fyne.NewSize(float32(width)/scale-border, float32(height)/scale-titleBar)
}
