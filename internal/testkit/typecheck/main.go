// Command typecheck checks the types of the module in the current folder, tests included, as other
// systems would compile it. Its arguments are such as darwin/arm64. `go vet` would need each system's
// C compiler and headers; this needs neither, and so checks no C and no use of a name from C.
package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

func main() {
	status := 0
	for _, system := range os.Args[1:] {
		if err := check(".", system); err != nil {
			fmt.Fprintf(os.Stderr, "For %s:\n%v\n", system, err)
			status = 1
		}
	}
	os.Exit(status)
}

// listed is a package as `go list` describes it.
type listed struct {
	ImportPath, Dir   string
	GoFiles, CgoFiles []string
	ImportMap         map[string]string
	DepOnly           bool
	Error             *struct{ Err string }
}

// list gives each package after those that it imports.
func list(dir, goos, goarch string) (packages []listed, err error) {
	command := exec.CommandContext(context.Background(), "go", "list", "-e", "-deps", "-test",
		"-json=ImportPath,Dir,GoFiles,CgoFiles,ImportMap,DepOnly,Error", "./...")
	command.Dir, command.Stderr = dir, os.Stderr
	command.Env = append(os.Environ(), "GOOS="+goos, "GOARCH="+goarch, "CGO_ENABLED=1")
	out, err := command.Output()
	for decoder := json.NewDecoder(bytes.NewReader(out)); err == nil && decoder.More(); {
		var p listed
		err = decoder.Decode(&p)
		packages = append(packages, p)
	}
	return packages, err
}

type importer func(path string) (*types.Package, error)

func (i importer) Import(path string) (*types.Package, error) { return i(path) }

func check(dir, system string) error {
	goos, goarch, _ := strings.Cut(system, "/")
	packages, err := list(dir, goos, goarch)
	if err != nil {
		return err
	}
	var faults []string
	positions, checked := token.NewFileSet(), map[string]*types.Package{"unsafe": types.Unsafe}
	for _, p := range packages {
		if p.Error != nil {
			faults = append(faults, p.Error.Err)
		}
		if p.Error != nil || p.ImportPath == "unsafe" || strings.HasSuffix(p.ImportPath, ".test") {
			continue
		}
		// Of other people's packages only the declarations matter. What comes from C has an invalid type.
		report := func(err error) {
			if !p.DepOnly && !strings.Contains(err.Error(), "with invalid type") {
				faults = append(faults, err.Error())
			}
		}
		var files []*ast.File
		for _, name := range slices.Concat(p.GoFiles, p.CgoFiles) {
			file, err := parser.ParseFile(positions, filepath.Join(p.Dir, name), nil, parser.SkipObjectResolution)
			if err != nil {
				return err
			}
			files = append(files, file)
		}
		config := types.Config{
			FakeImportC: true, IgnoreFuncBodies: p.DepOnly, Sizes: types.SizesFor("gc", goarch), Error: report,
			Importer: importer(func(path string) (*types.Package, error) {
				if mapped, ok := p.ImportMap[path]; ok {
					path = mapped
				}
				if found, ok := checked[path]; ok {
					return found, nil
				}
				return nil, errors.New("it does not build")
			}),
		}
		path, _, _ := strings.Cut(p.ImportPath, " ")
		checked[p.ImportPath], _ = config.Check(path, positions, files, nil) // report has had every error
	}
	if len(faults) == 0 {
		return nil
	}
	slices.Sort(faults) // A package is checked again with its tests.
	return errors.New(strings.Join(slices.Compact(faults), "\n"))
}
