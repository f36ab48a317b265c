package study

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/gofrs/flock"

	"github.com/ballast-energy/ballast/internal/files/safefile"
)

// Each open project has a folder of its own for recovery, with these files.
// The system frees the lock when a process ends, however it ends, so a folder
// whose lock is free was left by a crash.
const (
	recoveryPattern = "unsaved-*"
	recoveryLock    = "lock"
	recoveryNote    = "about.json"
	recoveryCopy    = "copy" + Extension
)

// AutosaveInterval suits Autosave: little is lost, and a large project is not written too often.
const AutosaveInterval = 15 * time.Second

// Autosaver keeps a copy of a project's unsaved work.
type Autosaver struct {
	project *Project
	folder  string
	lock    *flock.Flock
	stop    func()

	mu     sync.Mutex
	kept   revision
	closed bool
}

// Autosave copies the project into a folder of Ballast's own whenever it has
// changed and is not saved, looking once an interval. Failures are logged.
func (p *Project) Autosave(folder string, interval time.Duration) (*Autosaver, error) {
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return nil, fmt.Errorf("making the recovery folder: %w", err)
	}
	own, err := os.MkdirTemp(folder, recoveryPattern)
	if err != nil {
		return nil, fmt.Errorf("making the recovery folder: %w", err)
	}
	a := &Autosaver{project: p, folder: own, lock: flock.New(filepath.Join(own, recoveryLock))}
	if err := a.lock.Lock(); err != nil {
		return nil, errors.Join(fmt.Errorf("locking the recovery folder: %w", err), os.RemoveAll(own))
	}
	stopped := make(chan struct{})
	a.stop = sync.OnceFunc(func() { close(stopped) })
	go a.watch(interval, stopped)
	return a, nil
}

func (a *Autosaver) watch(interval time.Duration, stopped <-chan struct{}) {
	tick := time.NewTicker(interval)
	defer tick.Stop()
	for {
		if err := a.Flush(); err != nil {
			log.Printf("autosave: %v", err)
		}
		select {
		case <-stopped:
			return
		case <-tick.C:
		}
	}
}

// Flush brings the copy up to date now, or removes it if nothing is unsaved.
func (a *Autosaver) Flush() error {
	a.mu.Lock()
	defer a.mu.Unlock()
	p, path := a.project, filepath.Join(a.folder, recoveryCopy)
	switch {
	case a.closed:
		return nil
	case !p.Modified():
		a.kept = revision{}
		if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		return nil
	case p.revision() == a.kept:
		return nil
	}
	note, err := json.Marshal(Recovery{Name: p.Name(), Path: p.Path(), Saved: time.Now()})
	if err != nil {
		return err
	}
	snap := p.snapshot()
	if err := errors.Join(safefile.WriteBytes(filepath.Join(a.folder, recoveryNote), note), snap.save(path)); err != nil {
		return err
	}
	a.kept = snap.revision
	return nil
}

// Close stops, and removes the copy: call it when the project is saved or given up on purpose.
func (a *Autosaver) Close() error {
	a.stop()
	a.mu.Lock()
	defer a.mu.Unlock()
	a.closed = true
	return errors.Join(a.lock.Unlock(), os.RemoveAll(a.folder))
}

// Recovery is unsaved work that a crash left behind.
type Recovery struct {
	// Name and Path are the project's own; Path is "" if it was never saved.
	Name  string    `json:"name"`
	Path  string    `json:"path,omitempty"`
	Saved time.Time `json:"saved"`

	folder string
}

// Recoveries lists what crashes have left in a folder, newest first. It passes
// over the projects that another Ballast still has open.
func Recoveries(folder string) []Recovery {
	entries, _ := os.ReadDir(folder) // With no folder there is nothing to recover.
	var found []Recovery
	for _, e := range entries {
		if ours, _ := filepath.Match(recoveryPattern, e.Name()); !ours || !e.IsDir() {
			continue
		}
		if r, ok := abandoned(filepath.Join(folder, e.Name())); ok {
			found = append(found, r)
		}
	}
	slices.SortFunc(found, func(a, b Recovery) int { return b.Saved.Compare(a.Saved) })
	return found
}

// abandoned reads a folder whose owner has gone, and clears it away if it holds no work.
func abandoned(folder string) (Recovery, bool) {
	// A folder with no lock yet is only just being made.
	lock := flock.New(filepath.Join(folder, recoveryLock), flock.SetFlag(os.O_RDWR))
	if free, err := lock.TryLock(); err != nil || !free || lock.Unlock() != nil {
		return Recovery{}, false
	}
	r := Recovery{Name: "Unsaved project", folder: folder}
	info, err := os.Stat(filepath.Join(folder, recoveryCopy))
	if err != nil {
		if errors.Is(err, fs.ErrNotExist) {
			_ = r.Discard() // An empty folder that stays does no harm.
		}
		return Recovery{}, false
	}
	r.Saved = info.ModTime()
	if note, err := os.ReadFile(filepath.Join(folder, recoveryNote)); err == nil {
		_ = json.Unmarshal(note, &r) // The work matters more than its name.
	}
	return r, true
}

// Open returns the project as it last was, with its old Path, and Modified.
// Discard the recovery once the project has an Autosaver that has flushed.
func (r Recovery) Open() (*Project, error) {
	p, err := load(filepath.Join(r.folder, recoveryCopy))
	if err != nil {
		return nil, err
	}
	p.path, p.saved = r.Path, revision{}
	return p, nil
}

// Discard removes the recovery for good.
func (r Recovery) Discard() error { return os.RemoveAll(r.folder) }
