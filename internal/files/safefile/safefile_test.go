package safefile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ballast-energy/ballast/internal/files/limits"
	"github.com/ballast-energy/ballast/internal/testkit/expect"
	"github.com/ballast-energy/ballast/notice"
)

// existing makes a file that holds "old", alone in its folder.
func existing(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "résultats 1.xlsx")
	expect.OK(t, os.WriteFile(path, []byte("old"), 0o600))
	return path
}

func wantContents(t *testing.T, path, want string) {
	t.Helper()
	if got, err := Read(path); err != nil || string(got) != want {
		t.Errorf("the file holds %q (%v), want %q", got, err, want)
	}
	if left, _ := filepath.Glob(filepath.Join(filepath.Dir(path), "*.tmp")); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}

func wantRefusal(t *testing.T, err error, says string) {
	t.Helper()
	if !errors.As(err, new(notice.List)) || !strings.Contains(err.Error(), says) {
		t.Errorf("got %v, want bad input that says %q", err, says)
	}
}

func TestWriteReplacesAFileAndKeepsItsPermissions(t *testing.T) {
	path := existing(t)
	before, err := os.Stat(path)
	expect.OK(t, err)
	expect.OK(t, WriteBytes(path, []byte("new")))
	wantContents(t, path, "new")
	if after, _ := os.Stat(path); after.Mode() != before.Mode() {
		t.Errorf("the mode went from %v to %v", before.Mode(), after.Mode())
	}
}

func TestTheOldFileStandsUntilTheNewIsWhole(t *testing.T) {
	path, failure := existing(t), errors.New("stopped")
	err := Write(path, func(w io.Writer) error {
		_, err := w.Write(make([]byte, 1<<20))
		if got, _ := Read(path); string(got) != "old" {
			t.Errorf("during the write the file has %d bytes", len(got))
		}
		return errors.Join(err, failure)
	})
	if !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
	wantContents(t, path, "old")
}

func TestWriteFollowsALink(t *testing.T) {
	path, link := existing(t), filepath.Join(t.TempDir(), "link.xlsx")
	if err := os.Symlink(path, link); err != nil {
		t.Skip(err)
	}
	expect.OK(t, WriteBytes(link, []byte("new")))
	wantContents(t, path, "new")
}

func TestAFileThatASpreadsheetHoldsOpenIsLeftAlone(t *testing.T) {
	for _, mark := range []string{"~$résultats 1.xlsx", ".~lock.résultats 1.xlsx#"} {
		path := existing(t)
		expect.OK(t, os.WriteFile(filepath.Join(filepath.Dir(path), mark), nil, 0o600))
		wantRefusal(t, WriteBytes(path, []byte("new")), "résultats 1.xlsx: The file is open in Excel")
		wantContents(t, path, "old")
	}
}

func TestUnusableTargetsAreExplained(t *testing.T) {
	path := existing(t)
	folder := filepath.Dir(path)
	wantRefusal(t, Writable(filepath.Join(folder, "missing", "x.xlsx")), "does not exist")
	wantRefusal(t, Writable(folder), "a folder")
	expect.OK(t, os.Chmod(path, 0o400))
	wantRefusal(t, WriteBytes(path, nil), "read-only")
	wantContents(t, path, "old")
}

func TestUnreadableFilesAreExplained(t *testing.T) {
	path := existing(t)
	folder := filepath.Dir(path)
	expect.OK(t, os.Truncate(path, limits.FileSize.Max()+1))
	for name, says := range map[string]string{
		path: "limit of 512 MB", folder: "a folder",
		filepath.Join(folder, "none.xlsx"): "no such file",
		filepath.Join(folder, "~$us.xlsx"): "Open us.xlsx instead",
	} {
		_, err := Read(name)
		wantRefusal(t, err, says)
	}
}
