package main

import (
	"bytes"
	"compress/gzip"
	"encoding/gob"
	"errors"
	"fmt"
	"go/token"
	"go/types"
	"os"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/gcexportdata"
)

// baseline is the API of one commit. It is stored, so that the check needs neither the
// history of the repository nor a build of the old code.
type baseline struct {
	Module   string
	Packages []storedPackage
}

type storedPackage struct {
	Path       string
	ExportData []byte
}

// writeBaseline stores the packages that callers can reach, without positions in the source.
func writeBaseline(path string, module *apidiff.Module) error {
	reachable := reachablePackages(module)
	stored := baseline{Module: module.Path}
	for _, pkg := range module.Packages {
		if isInternal(pkg) && !reachable[pkg.Path()] {
			continue
		}
		var data bytes.Buffer
		if err := gcexportdata.Write(&data, nil, pkg); err != nil {
			return fmt.Errorf("%s: %w", pkg.Path(), err)
		}
		stored.Packages = append(stored.Packages, storedPackage{Path: pkg.Path(), ExportData: data.Bytes()})
	}
	var file bytes.Buffer
	compressor := gzip.NewWriter(&file)
	if err := errors.Join(gob.NewEncoder(compressor).Encode(stored), compressor.Close()); err != nil {
		return err
	}
	return os.WriteFile(path, file.Bytes(), 0o644)
}

// reachablePackages returns the paths of the packages that declare a type which the public API leads to.
func reachablePackages(module *apidiff.Module) map[string]bool {
	m := newMatcher(module, module)
	m.matchPublicNames()
	paths := map[string]bool{}
	for name := range m.successors {
		paths[name.Pkg().Path()] = true
	}
	return paths
}

func readBaseline(path string) (*apidiff.Module, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	content, err := gzip.NewReader(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	var stored baseline
	if err := gob.NewDecoder(content).Decode(&stored); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	module := &apidiff.Module{Path: stored.Module}
	// With one map for all packages, a type is the same object wherever it is mentioned.
	imports := map[string]*types.Package{}
	for _, p := range stored.Packages {
		pkg, err := gcexportdata.Read(bytes.NewReader(p.ExportData), token.NewFileSet(), imports, p.Path)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		module.Packages = append(module.Packages, pkg)
	}
	return module, nil
}
