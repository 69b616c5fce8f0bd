package rules

import (
	"go/token"
	"maps"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

func TestEveryPackageSaysWhatItOwns(t *testing.T) {
	documented := map[string]bool{}
	for name, file := range sources(t) {
		documented[path.Dir(name)] = documented[path.Dir(name)] || file.Doc != nil
	}
	for pkg, has := range documented {
		if !has {
			t.Errorf("%s has no package comment", pkg)
		}
	}
}

func TestArchitectureListsEveryPackage(t *testing.T) {
	page, err := os.ReadFile("../../docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	missing := map[string]bool{}
	for name := range sources(t) {
		if pkg := path.Dir(name); pkg != "." && !strings.Contains(string(page), "| `"+pkg+"` |") {
			missing[pkg] = true
		}
	}
	for _, pkg := range slices.Sorted(maps.Keys(missing)) {
		t.Errorf("docs/architecture.md has no line for %s", pkg)
	}
}

func TestLittleOfTheAppLacksUnitTests(t *testing.T) {
	const maxLines = 1500
	positions := token.NewFileSet()
	lines := map[string]int{}
	tested := map[string]bool{}
	for name, file := range parseProject(t, positions, func(name string) bool { return under(name, "app") }) {
		pkg := path.Dir(name)
		if strings.HasSuffix(name, "_test.go") {
			tested[pkg] = true
		}
		lines[pkg] += positions.File(file.Pos()).LineCount()
	}
	maps.DeleteFunc(lines, func(pkg string, _ int) bool { return tested[pkg] })
	total := 0
	for _, count := range lines {
		total += count
	}
	if total > maxLines {
		t.Errorf("%d lines are in packages without tests, and %d are allowed: %v", total, maxLines, lines)
	}
	t.Log(total, lines)
}
