package main

import (
	"fmt"
	"os"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/packages"
)

// target is a system, and the packages that are checked for it.
type target struct {
	system   string
	cgo      string
	patterns []string
}

// targets checks everything for Linux. For the other systems it checks the public packages
// that have files of their own there and need no C compiler.
func targets() []target {
	perSystem := []string{"./capture/native", "./app/service"}
	return []target{
		{system: "linux", cgo: "1", patterns: []string{"./..."}},
		{system: "windows", cgo: "0", patterns: perSystem},
		{system: "darwin", cgo: "0", patterns: perSystem},
	}
}

// load reads the types of the module at root from the compiler's export data. It sets no
// build flags, so that it shares the cache of an ordinary build.
func (t target) load(root string) (*apidiff.Module, error) {
	config := &packages.Config{
		Mode: packages.NeedName | packages.NeedTypes | packages.NeedModule,
		Dir:  root,
		Env:  append(os.Environ(), "GOOS="+t.system, "CGO_ENABLED="+t.cgo),
	}
	loaded, err := packages.Load(config, t.patterns...)
	if err != nil {
		return nil, err
	}
	if packages.PrintErrors(loaded) > 0 || len(loaded) == 0 {
		return nil, fmt.Errorf("the packages in %s do not compile for %s", root, t.system)
	}
	module := &apidiff.Module{Path: loaded[0].Module.Path}
	for _, pkg := range loaded {
		if pkg.Name != "main" {
			module.Packages = append(module.Packages, pkg.Types)
		}
	}
	return module, nil
}
