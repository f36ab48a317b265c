// Command ballast finds energy plans that stay affordable when costs go wrong.
// It does without a window all that the window does.
package main

import (
	"context"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
)

// heapGrowth is the per cent by which the heap may grow before it is collected. It is mostly numbers, which
// cost the collector little, so that this takes a quarter off a study's peak memory in no more time.
const heapGrowth = 35

func main() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(heapGrowth)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // A second Ctrl-C ends the process at once.
	os.Exit(int(run(ctx, os.Args[1:], os.Stdout, os.Stderr)))
}
