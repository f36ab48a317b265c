package safefile

import (
	"errors"
	"io/fs"
	"os"
	"time"

	"golang.org/x/sys/windows"
)

func isHeldOpen(err error) bool {
	return errors.Is(err, windows.ERROR_SHARING_VIOLATION) || errors.Is(err, windows.ERROR_LOCK_VIOLATION)
}

func isDiskFull(err error) bool {
	return errors.Is(err, windows.ERROR_DISK_FULL) || errors.Is(err, windows.ERROR_HANDLE_DISK_FULL)
}

// rename tries for half a second, since virus scanners and sync clients hold a
// new file for a moment. Windows says "access denied" for a target that is
// open; the folder is known by now to be writable, so that is the cause.
func rename(from, to string) error {
	const tries, pause = 10, 50 * time.Millisecond
	for range tries {
		if err := os.Rename(from, to); !isHeldOpen(err) && !errors.Is(err, fs.ErrPermission) {
			return err
		}
		time.Sleep(pause)
	}
	return windows.ERROR_SHARING_VIOLATION
}
