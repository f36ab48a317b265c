package platform

import (
	"bytes"
	"os"
	"os/exec"
	"strings"
	"testing"
)

func TestACrashOnAnyGoroutineReachesTheLog(t *testing.T) {
	const folderVariable = "BALLAST_TEST_CRASH"
	if folder := os.Getenv(folderVariable); folder != "" {
		if err := StartLog(folder, "1.2.3"); err != nil {
			t.Fatal(err)
		}
		go panic("the keel fell off")
		select {}
	}
	folder := t.TempDir()
	if err := os.WriteFile(LogPath(folder), bytes.Repeat([]byte("x"), largestLog+1), 0o600); err != nil {
		t.Fatal(err)
	}
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.run", t.Name())
	child.Env = append(os.Environ(), folderVariable+"="+folder)
	if child.Run() == nil {
		t.Fatal("the child did not crash")
	}
	text, err := os.ReadFile(LogPath(folder))
	if err != nil {
		t.Fatal(err)
	}
	if len(text) > largestLog {
		t.Fatal("the overgrown log was not set aside")
	}
	for _, want := range []string{"Ballast 1.2.3 started", "the keel fell off", "goroutine"} {
		if !strings.Contains(string(text), want) {
			t.Errorf("the log lacks %q:\n%s", want, text)
		}
	}
}
