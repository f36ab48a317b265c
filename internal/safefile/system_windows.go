package safefile

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
	"time"
)

// Windows' error codes.
const (
	sharingViolation syscall.Errno = 32
	lockViolation    syscall.Errno = 33
	handleDiskFull   syscall.Errno = 39
	diskFull         syscall.Errno = 112
)

func isHeldOpen(err error) bool {
	return errors.Is(err, sharingViolation) || errors.Is(err, lockViolation)
}

func isDiskFull(err error) bool { return errors.Is(err, diskFull) || errors.Is(err, handleDiskFull) }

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
	return sharingViolation
}
