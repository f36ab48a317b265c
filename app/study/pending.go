package study

import (
	"encoding/hex"
	"errors"

	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/uncertainty"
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
func writeModel(string, *model.Model) error                       { return errPending }
func readRanges(string) (*uncertainty.Inputs, notice.List, error) { return nil, nil, errPending }
func usPreset() (*uncertainty.Inputs, error)                      { return nil, errPending }
func writeRanges(string, *model.Model, *uncertainty.Inputs) error { return errPending }
func writeTemplate(string, *model.Model) error                    { return errPending }
func check(*model.Model) notice.List                              { return nil }
func guess(*model.Model) *uncertainty.Inputs                      { return nil }
