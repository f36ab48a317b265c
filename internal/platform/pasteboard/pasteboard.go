// Package pasteboard puts a picture on the system's clipboard, which Fyne can do only for text.
package pasteboard

import (
	"bytes"
	"context"
	"errors"
	"os"
	"os/exec"
	"runtime"

	"golang.design/x/clipboard"
)

// CopyPicture takes a PNG. Call it off the main goroutine.
func CopyPicture(png []byte) error {
	// On Linux the library needs X11 and a file that only developers' packages have, so the desktop's own tools come first.
	if runtime.GOOS == "linux" {
		tools := [][]string{{"xclip", "-selection", "clipboard", "-target", "image/png"}}
		if os.Getenv("WAYLAND_DISPLAY") != "" {
			tools = append([][]string{{"wl-copy", "--type", "image/png"}}, tools...)
		}
		for _, tool := range tools {
			command := exec.CommandContext(context.Background(), tool[0], tool[1:]...)
			if command.Stdin = bytes.NewReader(png); command.Run() == nil {
				return nil
			}
		}
	}
	if clipboard.Init() != nil || clipboard.Write(clipboard.FmtImage, png) == nil {
		if runtime.GOOS == "linux" {
			return errors.New("this desktop offers no clipboard for pictures: install xclip or wl-clipboard, or export the figure")
		}
		return errors.New("the clipboard did not take the picture: try again, or export the figure")
	}
	return nil
}
