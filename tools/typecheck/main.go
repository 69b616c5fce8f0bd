// Typecheck checks the types of a program for a system whose C compiler is not
// at hand, where go vet stops at the first library that uses cgo. What such a
// library takes from C, as GLFW does the values of its constants, goes unchecked.
//
// Its input is the output of "go list -deps -json" with CGO_ENABLED=1.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// listedPackage is a package as go list describes it.
type listedPackage struct {
	ImportPath, Dir   string
	GoFiles, CgoFiles []string
	ImportMap         map[string]string
	Module            struct{ Main bool }
}

type importer func(path string) (*types.Package, error)

func (i importer) Import(path string) (*types.Package, error) { return i(path) }

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run() error {
	positions := token.NewFileSet()
	checked := map[string]*types.Package{}
	var problems []error
	// Each package is listed after those that it imports.
	for input := json.NewDecoder(os.Stdin); input.More(); {
		var p listedPackage
		if err := input.Decode(&p); err != nil {
			return err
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
			FakeImportC:      true,
			IgnoreFuncBodies: !p.Module.Main,
			Importer: importer(func(path string) (*types.Package, error) {
				if vendored, ok := p.ImportMap[path]; ok {
					path = vendored
				}
				if path == "unsafe" {
					return types.Unsafe, nil
				}
				if checked[path] == nil {
					return nil, errors.New("not listed")
				}
				return checked[path], nil
			}),
			Error: func(err error) {
				// Constants from C have no value here, so as keys of a map they look like duplicates.
				if p.Module.Main && !strings.Contains(err.Error(), "duplicate key unknown") {
					problems = append(problems, err)
				}
			},
		}
		checked[p.ImportPath], _ = config.Check(p.ImportPath, positions, files, nil) // config.Error collects the errors
	}
	return errors.Join(problems...)
}
