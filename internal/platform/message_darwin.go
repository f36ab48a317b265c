package platform

import (
	"context"
	"os/exec"
)

// showMessage goes through AppleScript, and so needs no event loop of ours. A cancel button makes the script fail.
func showMessage(ctx context.Context, kind messageKind, title, text string) (yes bool) {
	script := "display alert (item 1 of argv) message (item 2 of argv)"
	switch kind {
	case failure:
		script += " as critical"
	case question:
		script += ` buttons {"No", "Yes"} default button "Yes" cancel button "No"`
	}
	return exec.CommandContext(ctx, "/usr/bin/osascript", "-e", "on run argv", "-e", script, "-e", "end run", title, text).Run() == nil
}

// OpenDocument hands a file, named by its full path, to the program that the user has for its kind.
func OpenDocument(path string) error {
	return exec.CommandContext(context.Background(), "/usr/bin/open", path).Run()
}
