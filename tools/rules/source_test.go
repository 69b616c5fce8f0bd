package rules

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"strings"
	"testing"
)

// sources returns the project's Go files for every system, without tests, by their path.
func sources(t *testing.T) map[string]*ast.File {
	return parseProject(t, token.NewFileSet(), func(name string) bool { return !strings.HasSuffix(name, "_test.go") })
}

func parseProject(t *testing.T, positions *token.FileSet, wanted func(name string) bool) map[string]*ast.File {
	root := os.DirFS("../..")
	files := map[string]*ast.File{}
	err := fs.WalkDir(root, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".go" || !wanted(name) {
			return err
		}
		text, err := fs.ReadFile(root, name)
		if err == nil {
			files[name], err = parser.ParseFile(positions, name, text, parser.ParseComments)
		}
		return err
	})
	if err != nil || len(files) == 0 {
		t.Fatalf("the source cannot be read: %v", err)
	}
	return files
}
