package platform

import (
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"time"
)

// largestLog is the size in bytes past which the log is set aside and begun again. It is small enough to e-mail.
const largestLog = 1 << 20

// LogPath is the crash log within Ballast's own folder.
func LogPath(folder string) string { return filepath.Join(folder, "crash.log") }

// StartLog sends Go's report of a crash on any goroutine, and everything that
// is logged, to the crash log as well as standard error. A program without a
// console has nowhere else to leave them.
func StartLog(folder, version string) error {
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return err
	}
	path := LogPath(folder)
	if info, err := os.Stat(path); err == nil && info.Size() > largestLog {
		_ = os.Rename(path, path+".old") // while another Ballast holds it open, it grows a little more
	}
	file, err := os.OpenFile(path, os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o600)
	if err != nil {
		return err
	}
	if _, err := fmt.Fprintf(file, "%s Ballast %s started on %s/%s\n", time.Now().Format(time.RFC3339), version, runtime.GOOS, runtime.GOARCH); err != nil {
		return err
	}
	log.SetOutput(io.MultiWriter(file, os.Stderr)) // the file first: writing to a missing console fails
	return debug.SetCrashOutput(file, debug.CrashOptions{})
}
