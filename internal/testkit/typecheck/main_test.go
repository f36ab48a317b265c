package main

import (
	"os"
	"strings"
	"testing"
	"testing/fstest"
)

func TestAFaultIsFoundOnlyOnItsOwnSystem(t *testing.T) {
	dir := t.TempDir()
	file := func(text string) *fstest.MapFile { return &fstest.MapFile{Data: []byte(text)} }
	err := os.CopyFS(dir, fstest.MapFS{
		"go.mod":            file("module sample\ngo 1.26\n"),
		"p.go":              file("package p\nfunc count() int { return 1 }\n"),
		"p_darwin.go":       file("package p\n// #include <Cocoa/Cocoa.h>\nimport \"C\"\nfunc f() string { C.NSBeep(); return count() }\n"),
		"p_windows_test.go": file("package p\nvar _ = missing\n"),
	})
	if err != nil {
		t.Fatal(err)
	}
	if err := check(dir, "linux/amd64"); err != nil {
		t.Error(err)
	}
	for system, want := range map[string]string{"darwin/arm64": "p_darwin.go:4", "windows/amd64": "p_windows_test.go:2"} {
		if err := check(dir, system); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("%s: got %v, want one fault, at %s", system, err, want)
		}
	}
}
