package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/exp/apidiff"
)

// source is a module of one public package, and of one internal package that it imports as "in".
type source struct {
	public       string
	internalPath string
	internal     string
}

type oneImport struct{ pkg *types.Package }

func (i oneImport) Import(string) (*types.Package, error) { return i.pkg, nil }

func compile(t *testing.T, importPath, code string, imported *types.Package) *types.Package {
	t.Helper()
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, "", "package "+path.Base(importPath)+"\n"+code, 0)
	if err != nil {
		t.Fatal(err)
	}
	config := types.Config{Importer: oneImport{imported}}
	pkg, err := config.Check(importPath, positions, []*ast.File{file}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return pkg
}

func (s source) module(t *testing.T) *apidiff.Module {
	t.Helper()
	internal := compile(t, "m/internal/"+s.internalPath, s.internal+"\nconst Used = 0", nil)
	public := compile(t, "m/api", `import in "`+internal.Path()+`"; const _ = in.Used; `+s.public, internal)
	return &apidiff.Module{Path: "m", Packages: []*types.Package{public, internal}}
}

// expectProblem passes the old module through a baseline, as a real check does. An empty want means no problem.
func expectProblem(t *testing.T, before, after source, want string) {
	t.Helper()
	file := filepath.Join(t.TempDir(), "baseline.gz")
	if err := writeBaseline(file, before.module(t)); err != nil {
		t.Fatal(err)
	}
	released, err := readBaseline(file)
	if err != nil {
		t.Fatal(err)
	}
	got := strings.Join(breakingChanges(released, after.module(t)), "\n")
	if (got == "") != (want == "") || !strings.Contains(got, want) {
		t.Errorf("the problems are %q, want %q", got, want)
	}
}

const frameSource = `
type Frame struct { Width int; Side Side; Next *Frame; bounds }
type bounds struct { Left int }
func (Frame) Crop(int) Frame { return Frame{} }
type Side int
const ( Top Side = iota; Bottom )
type Sink interface { Put(Frame) }
`

// frameEdit changes frameSource, and names the problem that this causes.
type frameEdit struct{ name, from, to, want string }

func frameEdits() []frameEdit {
	return []frameEdit{
		{"nothing", "", "", ""},
		{"field added", "Width int", "Width, Height int", ""},
		{"constant added", "Bottom )", "Bottom; Middle )", ""},
		{"method removed", "Crop", "crop", "Frame.Crop: method removed"},
		{"method needs a pointer", "func (Frame)", "func (*Frame)", "Frame.Crop: method removed"},
		{"parameter changed", "Crop(int)", "Crop(uint)", "Frame.Crop: changed from"},
		{"field removed", "Width int;", "", "Frame.Width: field removed"},
		{"promoted field removed", "Left int", "", "Frame.Left: field removed"},
		{"field changed", "Width int", "Width int64", "Frame.Width: changed from int to int64"},
		{"slice added", "Width int", "Width int; pixels []byte", "no longer comparable"},
		{"underlying type changed", "type Side int", "type Side uint", "Side: changed from int to uint"},
		{"constants swapped", "Top Side = iota; Bottom", "Bottom Side = iota; Top", "value changed from 0 to 1"},
		{"constant removed", "; Bottom", "", "Bottom: removed"},
		{"interface grown", "Put(Frame)", "Put(Frame); Flush()", "Sink.Flush: method added"},
	}
}

func TestAMovedInternalTypeMustOfferTheSame(t *testing.T) {
	const public = "func Take(in.Sink) []in.Frame { return nil }"
	for _, edit := range frameEdits() {
		for _, newPath := range []string{"picture", "store/picture"} {
			t.Run(edit.name+" in "+newPath, func(t *testing.T) {
				edited := strings.Replace(frameSource, edit.from, edit.to, 1)
				expectProblem(t, source{public, "picture", frameSource}, source{public, newPath, edited}, edit.want)
			})
		}
	}
}

func TestATypeBehindAnAliasMustOfferTheSame(t *testing.T) {
	for _, edit := range frameEdits() {
		t.Run(edit.name, func(t *testing.T) {
			edited := strings.Replace(frameSource, edit.from, edit.to, 1)
			aliases := "type Frame = in.Frame; type Side = in.Side; type Sink = in.Sink; const Top = in.Top"
			if strings.Contains(edited, "Bottom") {
				aliases += "; const Bottom = in.Bottom"
			}
			expectProblem(t, source{frameSource, "picture", ""}, source{aliases, "picture", edited}, edit.want)
		})
	}
}

func TestInternalTypesAndConstantsMayBeRenamed(t *testing.T) {
	rename := strings.NewReplacer("Frame", "Image", "Bottom", "Lower")
	const public = "func Take() in.Frame { panic(0) }"
	before := source{public, "picture", frameSource}
	after := source{rename.Replace(public), "picture", rename.Replace(frameSource)}
	expectProblem(t, before, after, "")
}

func TestAnInternalStringConstantMayMoveToAnotherType(t *testing.T) {
	const (
		public = "func Do(in.Action, in.Side) {}; type Kind string;"
		rest   = "type Action string; type Side int;"
		region = `const Region Action = "region";`
		top    = "const Top Side = 1;"
		moved  = `const Region Kind = "region";`
	)
	declared := rest + top + region
	before := source{public, "keys", declared}
	expectProblem(t, before, source{public + moved, "keys", rest + top}, "")
	expectProblem(t, before, source{public + `const Region Kind = "area"`, "keys", rest + top}, "Region: removed")
	expectProblem(t, before, source{public + moved + "const Top = 1", "keys", rest}, "Top: removed")

	hadBoth := source{public + moved, "keys", declared}
	expectProblem(t, hadBoth, source{public + moved, "keys", rest + top}, "Region: removed")
}

func TestOneTypeMayNotBecomeTwo(t *testing.T) {
	const internal = "type A int; type B int"
	before := source{"func Get() in.A { return 0 }; func Put(in.A) {}", "ids", internal}
	after := source{"func Get() in.A { return 0 }; func Put(in.B) {}", "ids", internal}
	expectProblem(t, before, after, "api.Put: changed from")
}

func TestUnreachableInternalsMayChange(t *testing.T) {
	const public = "type T struct { frame in.Frame }"
	expectProblem(t, source{public, "picture", frameSource}, source{public, "picture", "type Frame int"}, "")
}

func TestPublicNamesMustStayAsTheyAre(t *testing.T) {
	for _, c := range []struct{ before, after, want string }{
		{"func F() {}", "", "F: removed"},
		{"func F() {}", "func F(...int) {}", "F: changed from"},
		{"func F() {}", "var F = func() {}", ""},
		{"func F() error { return nil }", "func F() any { return nil }", "F: changed from"},
		{"func F[T any](T) {}", "func F[U any](U) {}", ""},
		{"func F[T ~int | ~uint](T) {}", "func F[T ~int](T) {}", "F: changed from"},
		{"const C = 1", "const C = 2", "value changed"},
		{"const C = 1", "var C = 1", "from a constant to a variable"},
		{"var V map[string]int", "var V map[string]uint", "V: changed from"},
		{"var V struct{ A int }", "var V struct{ A, B int }", "V: changed from"},
		{"type T struct{ A int }", "type T struct{ e }; type e struct{ A int }", "moved into an embedded struct"},
		{"type I interface{ m() }; type T int; func (T) m() {}", "type I interface{ m() }; type T int", "implements"},
	} {
		t.Run(c.after, func(t *testing.T) {
			expectProblem(t, source{c.before, "empty", ""}, source{c.after, "empty", ""}, c.want)
		})
	}
}
