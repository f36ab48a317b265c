package uitest

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"testing"
)

// SideBySide runs a package's tests in a process for each core, and returns the status for TestMain to exit with.
// Fyne has one current app in a process, so t.Parallel cannot do that. Chosen tests, benchmarks and profiles run in this process.
func SideBySide(m *testing.M) int {
	const mostProcesses, heapGrowth = 4, 400 // The windows of finished tests stay in Fyne's caches, so collecting finds little.
	debug.SetGCPercent(heapGrowth)
	flag.Parse()
	processes := min(runtime.GOMAXPROCS(0), mostProcesses)
	flag.Visit(func(f *flag.Flag) {
		if !slices.Contains([]string{"test.v", "test.count", "test.short", "test.timeout", "test.paniconexit0", "test.testlogfile"}, f.Name) {
			processes = 1
		}
	})
	if processes == 1 {
		return m.Run()
	}
	list, err := exec.CommandContext(context.Background(), os.Args[0], "-test.list", "^Test").Output()
	if err != nil {
		fmt.Fprintln(os.Stderr, "listing the tests:", err)
		return 1
	}
	shares := make([][]string, processes)
	for i, name := range strings.Fields(string(list)) {
		shares[i%processes] = append(shares[i%processes], name)
	}
	flags := slices.DeleteFunc(slices.Clone(os.Args[1:]), func(arg string) bool { return strings.HasPrefix(arg, "-test.testlogfile") })
	outputs, failures := make([][]byte, processes), make([]error, processes)
	var group sync.WaitGroup
	for i, share := range shares {
		group.Go(func() {
			args := slices.Concat(flags, []string{"-test.run", "^(" + strings.Join(share, "|") + ")$"})
			outputs[i], failures[i] = exec.CommandContext(context.Background(), os.Args[0], args...).CombinedOutput()
		})
	}
	group.Wait()
	status := 0
	for i, output := range outputs {
		if fmt.Print(string(output)); failures[i] != nil {
			status = 1
		}
	}
	return status
}
