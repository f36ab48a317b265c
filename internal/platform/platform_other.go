//go:build !windows && !darwin

package platform

// SystemDialog returns nil: this system has no file dialog that every desktop provides.
func SystemDialog() Dialog { return nil }

// OpenedFiles returns nil: here a file that the user opens arrives as an argument.
func OpenedFiles() <-chan string { return nil }
