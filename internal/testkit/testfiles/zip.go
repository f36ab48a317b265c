package testfiles

import (
	"archive/zip"
	"bytes"
	"io"
	"maps"
	"slices"
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
)

// Zip packs texts into an archive by name, uncompressed so that a test can damage them in place.
func Zip(tb testing.TB, entries map[string]string) []byte {
	tb.Helper()
	var b bytes.Buffer
	z := zip.NewWriter(&b)
	for _, name := range slices.Sorted(maps.Keys(entries)) {
		w, err := z.CreateHeader(&zip.FileHeader{Name: name})
		expect.OK(tb, err)
		_, err = io.WriteString(w, entries[name])
		expect.OK(tb, err)
	}
	expect.OK(tb, z.Close())
	return b.Bytes()
}
