// Command ballast finds energy plans that stay affordable when costs go wrong.
// It does without a window all that the window does.
package main

import (
	"context"
	"os"
	"os/signal"
	"runtime/debug"
	"slices"
	"syscall"
)

// heapGrowth is the per cent by which a study's heap may grow before it is collected. A study holds
// many plans, so this takes a quarter off its peak memory. Other commands have little to gain.
const heapGrowth = 35

func main() {
	if os.Getenv("GOGC") == "" && slices.Contains(os.Args, "study") {
		debug.SetGCPercent(heapGrowth)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // A second Ctrl-C ends the process at once.
	os.Exit(int(run(ctx, os.Args[1:], os.Stdout, os.Stderr)))
}
