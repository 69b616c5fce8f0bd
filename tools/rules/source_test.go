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
	root := os.DirFS("../..")
	files := map[string]*ast.File{}
	err := fs.WalkDir(root, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			return err
		}
		text, err := fs.ReadFile(root, name)
		if err == nil {
			files[name], err = parser.ParseFile(token.NewFileSet(), name, text, parser.ParseComments)
		}
		return err
	})
	if err != nil || files["main.go"] == nil {
		t.Fatalf("the source cannot be read: %v", err)
	}
	return files
}
