// Package released holds what the first release, commit bee0dc4, saved, printed and exported.
// Tests hold every later release to it. Its files never change.
package released

import (
	"path/filepath"
	"runtime"
)

// Path gives the place of one of its files.
func Path(name string) string {
	_, here, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(here), "testdata", name)
}
