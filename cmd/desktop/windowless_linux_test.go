package main

import (
	"archive/zip"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ballast-energy/ballast/app/study"
)

// withoutDisplay runs the program where its only message program gives the answer, as an exit status,
// and its only opener notes what it was given. It returns the status, what was said, and what was opened.
func withoutDisplay(t *testing.T, home, answer string, args ...string) (status int, said, opened string) {
	t.Helper()
	tools := t.TempDir()
	for name, script := range map[string]string{"zenity": "exit " + answer, "xdg-open": `printf %s "$1" >"$PATH/opened"`} {
		if err := os.WriteFile(filepath.Join(tools, name), []byte("#!/bin/sh\n"+script+"\n"), 0o700); err != nil {
			t.Fatal(err)
		}
	}
	program := exec.CommandContext(t.Context(), os.Args[0], args...)
	program.Env = []string{"BALLAST_HOME=" + t.TempDir(), "HOME=" + home, "PATH=" + tools, asProgram + "=1"}
	out, _ := program.CombinedOutput()
	note, _ := os.ReadFile(filepath.Join(tools, "opened")) // absent if nothing was
	return program.ProcessState.ExitCode(), string(out), string(note)
}

func TestWithoutOpenGLNoLeavesNothing(t *testing.T) {
	home := t.TempDir()
	status, said, opened := withoutDisplay(t, home, "1")
	if status != noWindow || opened != "" || !strings.Contains(said, "study of the built-in example") || !strings.Contains(said, "ballast study") {
		t.Errorf("it ended with status %d and opened %q, saying:\n%s", status, opened, said)
	}
	if made, _ := filepath.Glob(filepath.Join(home, "*results*")); len(made) > 0 {
		t.Errorf("it made %v", made)
	}
}

func TestWithoutOpenGLYesOpensTheBriefingOfABareModel(t *testing.T) {
	dir := t.TempDir()
	model := filepath.Join(dir, "my model.xlsx")
	example, err := study.Example()
	if err == nil {
		err = example.SaveModel(model)
	}
	if err == nil {
		err = os.Mkdir(filepath.Join(dir, "my model results"), 0o700)
	}
	if err != nil {
		t.Fatal(err)
	}
	status, said, opened := withoutDisplay(t, t.TempDir(), "0", model)
	if want := filepath.Join(dir, "my model results 2", "briefing.docx"); status != studyWritten || opened != want {
		t.Fatalf("it ended with status %d and opened %q, not %q, saying:\n%s", status, opened, want, said)
	}
	memo, err := zip.OpenReader(opened)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = memo.Close() }() // it was only read
	part, err := memo.Open("word/document.xml")
	if err != nil {
		t.Fatal(err)
	}
	if text, err := io.ReadAll(part); err != nil || !strings.Contains(string(text), "generic") {
		t.Errorf("the briefing does not say that its ranges are generic (%v)", err)
	}
}

func TestWithoutOpenGLABadFileIsNamed(t *testing.T) {
	dir := t.TempDir()
	status, said, opened := withoutDisplay(t, dir, "0", filepath.Join(dir, "gone.ballast"))
	if status != studyFailed || opened != "" || !strings.Contains(said, "could not run the study of gone.ballast") {
		t.Errorf("it ended with status %d and opened %q, saying:\n%s", status, opened, said)
	}
	if made, _ := filepath.Glob(filepath.Join(dir, "*results*")); len(made) > 0 {
		t.Errorf("it made %v", made)
	}
}

func TestTheModelIsToldFromItsRanges(t *testing.T) {
	for _, c := range []struct{ args, model, ranges string }{
		{"", "", ""},
		{"--example /r.xlsx", "", "/r.xlsx"},
		{"/p.ballast /r.xlsx", "/p.ballast", "/r.xlsx"},
		{"/r.xlsx /P.BALLAST", "/P.BALLAST", "/r.xlsx"},
		{"/unknown.txt", "/unknown.txt", ""},
	} {
		if job := newWindowless(strings.Fields(c.args)); job.model != c.model || strings.Join(job.ranges, " ") != c.ranges {
			t.Errorf("%q gives %+v", c.args, job)
		}
	}
}
