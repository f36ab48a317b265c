package study

import (
	"bufio"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
	"github.com/ballast-energy/ballast/model"
)

// The test binary starts itself again with these set, to be killed.
const (
	victimJob    = "BALLAST_TEST_VICTIM"
	victimFolder = "BALLAST_TEST_FOLDER"
)

func TestMain(m *testing.M) {
	jobs := map[string]func(string) error{"save": saveForEver, "edit": editAndWait}
	if job := jobs[os.Getenv(victimJob)]; job != nil {
		fmt.Println(job(os.Getenv(victimFolder)))
		os.Exit(1)
	}
	m.Run()
}

// bulk is bases that do not compress, so that a save takes a while.
func bulk() []byte {
	data := make([]byte, 4<<20)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data)
	return data
}

func saveForEver(folder string) error {
	p := tinyProject()
	p.keepStarts(base, bulk())
	for i := 0; ; i++ {
		if err := p.Save(filepath.Join(folder, "p.ballast")); err != nil {
			return err
		}
		if i == 0 {
			fmt.Println("ready")
		}
	}
}

func editAndWait(folder string) error {
	p := tinyProject()
	if err := p.Save(filepath.Join(folder, "p.ballast")); err != nil {
		return err
	}
	a, err := p.Autosave(filepath.Join(folder, "recovery"), time.Millisecond)
	if err != nil {
		return err
	}
	if _, err := p.AddScenario(NewScenario("Unsaved")); err != nil {
		return err
	}
	for {
		if _, err := os.Stat(filepath.Join(a.folder, recoveryCopy)); err == nil {
			break
		}
		time.Sleep(time.Millisecond)
	}
	fmt.Println("ready")
	time.Sleep(time.Minute)
	return a.Close()
}

// startVictim returns when the job is ready, with a function that kills it.
func startVictim(t *testing.T, job, folder string) (kill func()) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), os.Args[0])
	cmd.Env = append(os.Environ(), victimJob+"="+job, victimFolder+"="+folder)
	out, err := cmd.StdoutPipe()
	expect.OK(t, errors.Join(err, cmd.Start()))
	if line, _ := bufio.NewReader(out).ReadString('\n'); line != "ready\n" {
		t.Fatalf("the job said %q", line)
	}
	return func() {
		expect.OK(t, cmd.Process.Kill())
		_ = cmd.Wait() // It reports the kill.
	}
}

func TestAKillDuringASaveLeavesTheOldProjectWhole(t *testing.T) {
	const wanted, tries = 3, 50
	want := bulk()
	midSave := 0
	for try := 0; midSave < wanted && try < tries; try++ {
		folder := t.TempDir()
		kill := startVictim(t, "save", folder)
		time.Sleep(time.Duration(3+2*try) * time.Millisecond)
		kill()
		if files, _ := os.ReadDir(folder); len(files) > 1 {
			midSave++
		}
		p, _, err := Open(filepath.Join(folder, "p.ballast"))
		expect.OK(t, err)
		if string(p.startsFor(base)) != string(want) {
			t.Fatal("the project lost its last part")
		}
	}
	if midSave < wanted {
		t.Errorf("only %d kills left a save half done", midSave)
	}
}

func TestUnsavedWorkIsRecoveredAfterACrash(t *testing.T) {
	folder := t.TempDir()
	recovery := filepath.Join(folder, "recovery")
	kill := startVictim(t, "edit", folder)
	if found := Recoveries(recovery); len(found) != 0 {
		t.Errorf("the work of a running process is offered: %+v", found)
	}
	kill()
	found := Recoveries(recovery)
	if len(found) != 1 || found[0].Name != "p" {
		t.Fatalf("found %+v", found)
	}
	p, err := found[0].Open()
	expect.OK(t, err)
	wantNames(t, p, "Base", "Unsaved")
	if !p.Modified() || p.Path() != filepath.Join(folder, "p.ballast") {
		t.Errorf("it is at %q, and modified is %v", p.Path(), p.Modified())
	}
	if expect.OK(t, found[0].Discard()); len(Recoveries(recovery)) != 0 {
		t.Error("it is offered again")
	}
}

func TestAutosaveKeepsOnlyWhatIsUnsaved(t *testing.T) {
	p, folder := tinyProject(), t.TempDir()
	a, err := p.Autosave(folder, time.Hour)
	expect.OK(t, err)
	wantCopy := func(when string, want bool) {
		t.Helper()
		expect.OK(t, a.Flush())
		if _, err := os.Stat(filepath.Join(a.folder, recoveryCopy)); (err == nil) != want {
			t.Errorf("%s, looking for the copy gave %v", when, err)
		}
	}
	wantCopy("at first", false)
	expect.OK(t, p.SetMoney(model.Money{Symbol: "£", Scale: 1}))
	wantCopy("after an edit", true)
	expect.OK(t, p.Save(filepath.Join(t.TempDir(), "p.ballast")))
	wantCopy("after saving", false)
	p.Undo()
	wantCopy("after an undo", true)
	expect.OK(t, a.Close())
	if left, _ := os.ReadDir(folder); len(left) != 0 {
		t.Errorf("closing left %v", left)
	}
}
