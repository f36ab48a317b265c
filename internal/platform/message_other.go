//go:build !windows && !darwin

package platform

import (
	"context"
	"os/exec"
	"regexp"
)

// longLine finds where to break a paragraph for xmessage, which wraps no text itself.
var longLine = regexp.MustCompile(`(.{1,72})[ \n]`)

// showMessage uses the first message program that the desktop has. Each ends with status 0 for Yes.
func showMessage(ctx context.Context, kind messageKind, title, text string) (yes bool) {
	zenity, kdialog, buttons := "--info", "--msgbox", "OK:0"
	switch kind {
	case failure:
		zenity, kdialog = "--error", "--error"
	case question:
		zenity, kdialog, buttons = "--question", "--yesno", "Yes:0,No:1"
	}
	for _, command := range [][]string{
		{"zenity", zenity, "--no-markup", "--title", title, "--text", text},
		{"kdialog", "--title", title, kdialog, text},
		{"xmessage", "-center", "-title", title, "-buttons", buttons, title + "\n\n" + longLine.ReplaceAllString(text+"\n", "$1\n")},
	} {
		if path, err := exec.LookPath(command[0]); err == nil {
			return exec.CommandContext(ctx, path, command[1:]...).Run() == nil
		}
	}
	return false
}

// OpenDocument hands a file, named by its full path, to the program that the user has for its kind.
func OpenDocument(path string) error {
	return exec.CommandContext(context.Background(), "xdg-open", path).Run()
}
