package main

import (
	"fmt"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/exp/apidiff"
)

// matcher walks two versions of a module side by side, from the public names to every type that they lead to.
type matcher struct {
	before, after *apidiff.Module
	// successors maps each old type of the module to the one new type that has taken its place.
	successors map[*types.TypeName]*types.TypeName
	problems   []string
}

func newMatcher(before, after *apidiff.Module) *matcher {
	return &matcher{before: before, after: after, successors: map[*types.TypeName]*types.TypeName{}}
}

func (m *matcher) report(where, format string, args ...any) {
	m.problems = append(m.problems, where+": "+fmt.Sprintf(format, args...))
}

func qualifiedName(object types.Object) string {
	if object.Pkg() == nil {
		return object.Name()
	}
	return object.Pkg().Path() + "." + object.Name()
}

func exportedObjects(pkg *types.Package) []types.Object {
	var objects []types.Object
	for _, name := range pkg.Scope().Names() {
		if token.IsExported(name) {
			objects = append(objects, pkg.Scope().Lookup(name))
		}
	}
	return objects
}

// matchPublicNames compares the names that both versions have. apidiff reports those that are gone.
func (m *matcher) matchPublicNames() {
	for _, oldPackage := range publicPart(m.before).Packages {
		i := slices.IndexFunc(m.after.Packages, func(pkg *types.Package) bool {
			return pkg.Path() == oldPackage.Path()
		})
		if i < 0 {
			continue
		}
		for _, before := range exportedObjects(oldPackage) {
			if after := m.after.Packages[i].Scope().Lookup(before.Name()); after != nil {
				m.matchObjects(before, after)
			}
		}
	}
}

func kindOf(object types.Object) string {
	switch object.(type) {
	case *types.Const:
		return "constant"
	case *types.Var:
		return "variable"
	case *types.Func:
		return "function"
	}
	return "type"
}

func (m *matcher) matchObjects(before, after types.Object) {
	where := qualifiedName(before)
	oldKind := kindOf(before)
	newKind := kindOf(after)
	isStillCallable := oldKind == "function" && newKind == "variable"
	if oldKind != newKind && !isStillCallable {
		m.report(where, "changed from a %s to a %s", oldKind, newKind)
		return
	}
	m.matchTypes(where, before.Type(), after.Type())
	if oldConstant, ok := before.(*types.Const); ok {
		m.matchValues(oldConstant, after.(*types.Const))
	}
}

func hasSameValue(a, b *types.Const) bool {
	return a.Val().ExactString() == b.Val().ExactString()
}

func (m *matcher) matchValues(before, after *types.Const) {
	if !hasSameValue(before, after) {
		m.report(qualifiedName(before), "value changed from %s to %s", before.Val(), after.Val())
	}
}

// constantsOf returns the exported constants that have a type, wherever in the module they are declared.
func constantsOf(module *apidiff.Module, name *types.TypeName) []*types.Const {
	var constants []*types.Const
	for _, pkg := range module.Packages {
		for _, object := range exportedObjects(pkg) {
			if c, ok := object.(*types.Const); ok && types.Identical(c.Type(), name.Type()) {
				constants = append(constants, c)
			}
		}
	}
	return constants
}

// matchInternalConstants checks the constants that callers cannot name, but whose values they can see and pass.
// Such a constant may move or get a new name. Its value must stay.
func (m *matcher) matchInternalConstants() {
	for oldType, newType := range m.successors {
		oldConstants := constantsOf(m.before, oldType)
		newConstants := constantsOf(m.after, newType)
		for _, before := range oldConstants {
			if !isInternal(before.Pkg()) {
				continue
			}
			if after := constantNamed(newConstants, before.Name()); after != nil {
				m.matchValues(before, after)
				continue
			}
			isRenamed := slices.ContainsFunc(newConstants, func(after *types.Const) bool {
				return hasSameValue(before, after) && constantNamed(oldConstants, after.Name()) == nil
			})
			if !isRenamed && !m.hasMovedToAnotherType(before) {
				m.report(qualifiedName(before), "removed, and no new constant has its value %s", before.Val())
			}
		}
	}
}

// hasMovedToAnotherType reports whether a new constant has the name and the text of an old string constant.
// Callers can only write such a value as a literal, which fits any string type. Equal numbers would prove too little.
func (m *matcher) hasMovedToAnotherType(before *types.Const) bool {
	if before.Val().Kind() != constant.String {
		return false
	}
	oldPackages := packagesDeclaring(m.before, before)
	return slices.ContainsFunc(packagesDeclaring(m.after, before), func(path string) bool {
		return !slices.Contains(oldPackages, path)
	})
}

// packagesDeclaring returns the paths of the packages that have a constant with the name and value of c.
func packagesDeclaring(module *apidiff.Module, c *types.Const) []string {
	var paths []string
	for _, pkg := range module.Packages {
		if found, ok := pkg.Scope().Lookup(c.Name()).(*types.Const); ok && hasSameValue(c, found) {
			paths = append(paths, pkg.Path())
		}
	}
	return paths
}

func constantNamed(constants []*types.Const, name string) *types.Const {
	for _, c := range constants {
		if c.Name() == name {
			return c
		}
	}
	return nil
}

// matchImplementations finds a type that has dropped out of an interface by an unexported method.
func (m *matcher) matchImplementations() {
	for oldInterface, newInterface := range m.successors {
		for oldType, newType := range m.successors {
			if implements(oldType, oldInterface) && !implements(newType, newInterface) {
				m.report(qualifiedName(oldType), "no longer implements %s", qualifiedName(oldInterface))
			}
		}
	}
}

func implements(name, interfaceName *types.TypeName) bool {
	methods, ok := interfaceName.Type().Underlying().(*types.Interface)
	return ok && (types.Implements(name.Type(), methods) || types.Implements(types.NewPointer(name.Type()), methods))
}
