package main

import (
	"go/types"
	"slices"
	"strings"

	"golang.org/x/exp/apidiff"
)

// breakingChanges lists what would break a caller of the old module.
//
// apidiff knows a type of another package only by its path and name. It reports a type that has moved as changed,
// and does not look inside one that has stayed. So the matcher decides about changed types, and apidiff about the rest.
func breakingChanges(before, after *apidiff.Module) []string {
	m := newMatcher(before, after)
	m.matchPublicNames()
	m.matchInternalConstants()
	m.matchImplementations()

	problems := m.problems
	for _, change := range apidiff.ModuleChanges(publicPart(before), publicPart(after)).Changes {
		isAboutAType := strings.Contains(change.Message, ": changed from ")
		if !change.Compatible && !isAboutAType {
			problems = append(problems, "apidiff: "+change.Message)
		}
	}
	slices.Sort(problems)
	return slices.Compact(problems)
}

func publicPart(module *apidiff.Module) *apidiff.Module {
	return &apidiff.Module{Path: module.Path, Packages: slices.DeleteFunc(slices.Clone(module.Packages), isInternal)}
}

func isInternal(pkg *types.Package) bool {
	return slices.Contains(strings.Split(pkg.Path(), "/"), "internal")
}
