//go:build !windows

package platform

import "errors"

// SoftwareOpenGL finds none: here the system falls back on its own, if it has one.
func SoftwareOpenGL() (library string, err error) { return "", errors.ErrUnsupported }

// LoadSoftwareOpenGL has nothing to load.
func LoadSoftwareOpenGL() error { return nil }
