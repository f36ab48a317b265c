package study

import (
	"encoding/hex"
	"errors"

	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/notice"
)

var errPending = errors.New("study: this reader is not connected yet")

// Example starts a project on the built-in model and its ranges.
func Example() (*Project, error) { return nil, errPending }

func builtIn(name string, print fingerprint) File {
	return File{Name: name, SHA256: hex.EncodeToString(print[:])}
}

func readerFor(string) func(string) (*model.Model, notice.List, error) {
	return func(string) (*model.Model, notice.List, error) { return nil, nil, errPending }
}
func writeModel(string, *model.Model) error { return errPending }
func check(*model.Model) notice.List        { return nil }
