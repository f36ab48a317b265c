package main

import (
	"archive/zip"
	"bufio"
	"errors"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/ballast-energy/ballast/app/study"
	"github.com/ballast-energy/ballast/internal/platform"
)

// asProgram, set in the environment, makes the test binary be the window, which saves linking it twice.
const asProgram = "BALLAST_TEST_AS_PROGRAM"

func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		main()
		return
	}
	os.Exit(m.Run())
}

// desk is a screen of 1366 by 768 with a window manager, and a user's home folder.
type desk struct {
	testing.TB
	home string
	env  []string
}

func newDesk(tb testing.TB) *desk {
	for _, tool := range []string{"Xvfb", "openbox", "xdotool"} {
		if _, err := exec.LookPath(tool); err != nil {
			tb.Skipf("%s is not installed; `make test` installs it", tool)
		}
	}
	d := &desk{TB: tb, home: tb.TempDir()}
	d.env = []string{"HOME=" + d.home, "PATH=" + os.Getenv("PATH"), "LANG=en_GB.UTF-8", "BALLAST_HOME=" + d.home, asProgram + "=1"}
	server := d.command("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "1366x768x24", "-fbdir", d.home)
	out, err := server.StdoutPipe()
	d.must(err)
	d.start(server)
	number, err := bufio.NewReader(out).ReadString('\n')
	d.must(err)
	d.env = append(d.env, "DISPLAY=:"+strings.TrimSpace(number))
	d.start(d.command("openbox"))
	d.await("the window manager", func() bool { return d.command("xdotool", "get_num_desktops").Run() == nil })
	return d
}

func (d *desk) must(err error) {
	d.Helper()
	if err != nil {
		d.Fatal(err)
	}
}

// command makes a process that ends with the test.
func (d *desk) command(name string, args ...string) *exec.Cmd {
	c := exec.CommandContext(d.Context(), name, args...)
	c.Env, c.WaitDelay = d.env, 5*time.Second
	c.Cancel = func() error { return c.Process.Signal(os.Interrupt) }
	return c
}

func (d *desk) start(c *exec.Cmd) *exec.Cmd {
	d.must(c.Start())
	d.Cleanup(func() { _ = c.Wait() }) // it was told to stop, so its status says nothing
	return c
}

func (d *desk) await(what string, done func() bool) {
	d.Helper()
	for start := time.Now(); !done(); time.Sleep(20 * time.Millisecond) {
		if time.Since(start) > 3*time.Minute {
			log, _ := os.ReadFile(platform.LogPath(d.home))
			d.Fatalf("gave up waiting for %s; the log has:\n%s", what, log)
		}
	}
}

func (d *desk) awaitTitle(title string) {
	d.Helper()
	d.await("the title "+title, func() bool {
		shown, _ := d.command("xdotool", "getactivewindow", "getwindowname").Output()
		return strings.TrimSpace(string(shown)) == title
	})
}

func (d *desk) press(keys ...string) {
	d.Helper()
	d.must(d.command("xdotool", append([]string{"key", "--delay", "100"}, keys...)...).Run())
}

// colours counts the different pixels on the screen. An empty one has a handful.
func (d *desk) colours() int {
	screen, err := os.ReadFile(filepath.Join(d.home, "Xvfb_screen0"))
	d.must(err)
	const pixels, depth, every = 1366 * 768, 4, 7
	seen := map[[3]byte]bool{}
	for i := len(screen) - pixels*depth; i < len(screen); i += every * depth {
		seen[[3]byte(screen[i:])] = true
	}
	return len(seen)
}

// painted is more colours than a window's frame has alone.
const painted = 300

// saveBy presses a command's keys, and Enter for the name on offer, until the file is there.
// The command does nothing before its figure is ready, or while its dialog is open.
func (d *desk) saveBy(keys, name string) string {
	d.Helper()
	path := filepath.Join(d.home, name)
	there := func() bool { _, err := os.Stat(path); return err == nil }
	d.await(name, func() bool {
		d.press(keys, "Return")
		for start := time.Now(); !there() && time.Since(start) < 20*time.Second; {
			time.Sleep(50 * time.Millisecond)
		}
		return there()
	})
	d.press("Escape") // from a second try that the first has overtaken
	return path
}

func TestTheRealWindowFromStartToExport(t *testing.T) {
	d := newDesk(t)
	program := d.start(d.command(os.Args[0]))
	d.awaitTitle("Ballast")
	d.await("the start page", func() bool { return d.colours() > painted })
	d.press("ctrl+n")
	d.awaitTitle("Example country - Ballast")
	d.press("Right")
	d.awaitTitle("Example country * - Ballast")
	d.press("ctrl+r")
	d.awaitTitle("Running: Example country * - Ballast")
	d.awaitTitle("Example country * - Ballast")

	book, err := zip.OpenReader(d.saveBy("ctrl+shift+e", "Example country Base results.xlsx"))
	d.must(err)
	_, err = book.Open("xl/charts/chart1.xml")
	d.must(errors.Join(err, book.Close()))

	d.press("ctrl+Next")
	time.Sleep(time.Second)
	figure, err := os.Open(d.saveBy("ctrl+e", "mix-electricity-activity.png"))
	d.must(err)
	picture, err := png.Decode(figure)
	d.must(errors.Join(err, figure.Close()))
	if width := picture.Bounds().Dx(); width != 6.5*300 {
		t.Errorf("the figure is %d dots wide, want a page at 300 dpi", width)
	}

	project, _, err := study.Open(d.saveBy("ctrl+s", "Example country.ballast"))
	d.must(err)
	if s := project.Scenarios()[0]; s.Budget.String() != "8%" || project.Result(s.ID).Outcome != study.Finished {
		t.Errorf("the saved project has Γ = %v, and its run is %q", s.Budget, project.Result(s.ID).Outcome)
	}
	d.awaitTitle("Example country - Ballast")
	d.must(d.command("xdotool", "key", "ctrl+q").Run())
	d.must(program.Wait())
	if log, err := os.ReadFile(platform.LogPath(d.home)); err != nil || strings.Count(string(log), "\n") != 1 {
		t.Errorf("the log has more than its first line (%v):\n%s", err, log)
	}
	if kept, _ := filepath.Glob(filepath.Join(d.home, ".config", "fyne", "*", "preferences.json")); len(kept) > 0 {
		t.Errorf("Fyne wrote %v, which it may read again while it is empty", kept)
	}
}

// BenchmarkWindowUp times the program from its start until the start page is on the screen.
func BenchmarkWindowUp(b *testing.B) {
	d := newDesk(b)
	for b.Loop() {
		program := d.start(d.command(os.Args[0]))
		d.await("the start page", func() bool { return d.colours() > painted })
		b.StopTimer()
		d.must(program.Process.Kill())
		d.await("an empty screen", func() bool { return d.colours() < painted/10 })
		b.StartTimer()
	}
}
