//go:build !windows && !darwin

package platform

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"regexp"
)

// SystemDialog returns nil: this system has no file dialog that every desktop provides.
func SystemDialog() Dialog { return nil }

// longLine finds where to break a paragraph for xmessage, which wraps no text itself.
var longLine = regexp.MustCompile(`(.{1,72})[ \n]`)

// Alert writes a message to standard error, and shows it with the first message program that the desktop has.
func Alert(title, text string) {
	fmt.Fprintln(os.Stderr, title+"\n\n"+text)
	for _, command := range [][]string{
		{"zenity", "--error", "--no-markup", "--title", title, "--text", text},
		{"kdialog", "--title", title, "--error", text},
		{"xmessage", "-center", title + "\n\n" + longLine.ReplaceAllString(text+"\n", "$1\n")},
	} {
		if path, err := exec.LookPath(command[0]); err == nil {
			_ = exec.CommandContext(context.Background(), path, command[1:]...).Run() // the text is on standard error already
			return
		}
	}
}

// OpenedFiles returns nil: here a file that the user opens arrives as an argument.
func OpenedFiles() <-chan string { return nil }
