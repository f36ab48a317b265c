//go:build !windows

package safefile

import (
	"errors"
	"os"
	"syscall"
)

func isHeldOpen(err error) bool { return errors.Is(err, syscall.EBUSY) }

func isDiskFull(err error) bool {
	return errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT)
}

func rename(from, to string) error { return os.Rename(from, to) }
