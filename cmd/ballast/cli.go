package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"slices"

	"github.com/alecthomas/kong"

	"github.com/ballast-energy/ballast/internal/version"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/robust"
)

type cli struct {
	Check    checkCommand    `cmd:"" help:"Say what was read, and list every warning."`
	Solve    solveCommand    `cmd:"" help:"Find the plan for one budget of shocks."`
	Sweep    sweepCommand    `cmd:"" help:"Find a plan for each of several budgets."`
	Stress   stressCommand   `cmd:"" help:"Test the naive and the robust plan by Monte Carlo."`
	Study    studyCommand    `cmd:"" help:"Run every analysis, and write figures, results.xlsx and summary.json."`
	Convert  convertCommand  `cmd:"" help:"Write a model as a workbook (.xlsx) or a project (.ballast)."`
	Template templateCommand `cmd:"" help:"Write an uncertainty workbook for a model, ready to fill in."`

	JSON    bool             `help:"Print one JSON object instead of tables."`
	Quiet   bool             `short:"q" help:"Show no progress and no warnings."`
	Workers countFlag        `placeholder:"N" help:"Cores to use (default: all). It changes no result."`
	Version kong.VersionFlag `help:"Print the version."`
}

const description = `Ballast finds energy plans that stay affordable when costs go wrong.

MODEL is a Temoa file (.sql, .sqlite, .db), a model workbook (.xlsx), a folder of CSV files or a project (.ballast). Without one, it is the built-in example.`

type exitStatus int

const (
	done        exitStatus = 0
	badInput    exitStatus = 1
	wrongUsage  exitStatus = 2
	noOptimum   exitStatus = 3
	internal    exitStatus = 4
	interrupted exitStatus = 130 // as a shell reports Ctrl-C
)

// usageError is a command line that makes no sense, whatever the files hold.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// run carries out one command line.
func run(ctx context.Context, args []string, stdout, stderr io.Writer) (status exitStatus) {
	s := newSession(ctx, stdout, stderr)
	s.json = slices.Contains(args, "--json") // for a command line that cannot be parsed
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case exitStatus: // The parser has printed the help or the version.
			status = fault
		default:
			fmt.Fprintf(stderr, "%s\n", debug.Stack())
			status = s.end(fmt.Errorf("%v", fault))
		}
	}()
	var c cli
	parser := kong.Must(&c,
		kong.Name("ballast"), kong.Description(description), kong.Vars{"version": "ballast " + version.Version},
		kong.Writers(stdout, stderr), kong.Exit(func(code int) { panic(exitStatus(code)) }),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true, FlagsLast: true, WrapUpperBound: 100}))
	if len(args) > 0 && args[0] == "help" {
		args = slices.Concat(args[1:], []string{"--help"})
	}
	if slices.Contains(args, "") {
		return s.end(usagef("one of the arguments is empty, as when a script's variable is not set"))
	}
	command, err := parser.Parse(args)
	if parse, ok := errors.AsType[*kong.ParseError](err); ok && len(args) == 0 {
		parser.Stdout = stderr
		_ = parse.Context.PrintUsage(false) // There is nowhere else to print it.
		return wrongUsage
	} else if err != nil {
		return s.end(usageError{err})
	}
	s.json, s.quiet, s.workers, s.command = c.JSON, c.Quiet, int(c.Workers), repeatable(command)
	return s.end(command.Run(s))
}

// failureJSON is the object printed when a command does not finish.
type failureJSON struct {
	Status   string   `json:"status"`
	Errors   []string `json:"errors"`
	Warnings []string `json:"warnings"`
}

// end reports a command's error, if any, and gives the exit status.
func (s *session) end(err error) exitStatus {
	s.bar.clear()
	status := done
	if err != nil {
		var failure failureJSON
		status, failure = s.explain(err)
		if s.json {
			failure.Warnings = s.warnings()
			_ = s.printJSON(failure) // Strings always encode, and Flush reports the rest.
		}
	}
	if err := s.out.Flush(); err != nil {
		fmt.Fprintf(s.err, "ballast: the results could not be printed: %v\n", err)
		return max(status, internal)
	}
	return status
}

func (s *session) explain(err error) (exitStatus, failureJSON) {
	if errors.Is(err, context.Canceled) {
		fmt.Fprintln(s.err, "Cancelled.")
		return interrupted, failureJSON{Status: "cancelled", Errors: []string{}}
	}
	if usage, ok := errors.AsType[usageError](err); ok {
		fmt.Fprintf(s.err, "ballast: %v\nRun \"ballast --help\" for the commands, or \"ballast COMMAND --help\" for the flags.\n", usage)
		return wrongUsage, failureJSON{Status: "wrong usage", Errors: []string{usage.Error()}}
	}
	if none, ok := errors.AsType[*robust.NoOptimumError](err); ok {
		fmt.Fprintf(s.err, "There is no best plan: the model is %s.\n", none.Status)
		for _, cause := range none.Causes {
			fmt.Fprintf(s.err, "  %s\n", printable(cause))
		}
		return noOptimum, failureJSON{Status: string(none.Status), Errors: orEmpty(none.Causes)}
	}
	if list, ok := errors.AsType[notice.List](err); ok {
		printFindings(s.err, list)
		return badInput, failureJSON{Status: "bad input", Errors: list.Strings()}
	}
	fmt.Fprintf(s.err, "ballast: internal failure: %v\nThis is a fault in Ballast %s, not in your files. Please report it with the command that you ran.\n", err, version.Version)
	return internal, failureJSON{Status: "internal failure", Errors: []string{err.Error()}}
}
