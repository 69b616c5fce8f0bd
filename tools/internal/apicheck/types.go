package main

import (
	"go/types"
	"iter"
	"slices"
	"strings"
)

func (m *matcher) matchTypes(where string, before, after types.Type) {
	if !m.correspond(before, after) {
		m.report(where, "changed from %s to %s", types.Unalias(before), types.Unalias(after))
	}
}

// correspond reports whether two types are the same, but for the paths and names of the module's own named types.
func (m *matcher) correspond(before, after types.Type) bool {
	after = types.Unalias(after)
	switch before := types.Unalias(before).(type) {
	case *types.Named:
		return matchAs(before, after, m.namedCorrespond)
	case *types.Signature:
		return matchAs(before, after, m.signaturesCorrespond)
	case *types.Struct:
		return matchAs(before, after, m.structsCorrespond)
	case *types.Interface:
		return matchAs(before, after, m.interfacesCorrespond)
	case *types.Union:
		return matchAs(before, after, m.unionsCorrespond)
	case *types.Basic:
		return types.Identical(before, after)
	case *types.TypeParam:
		return matchAs(before, after, func(a, b *types.TypeParam) bool { return a.Index() == b.Index() })
	default:
		return m.containersCorrespond(before, after)
	}
}

// matchAs compares two types if the second is of the same kind as the first.
func matchAs[T types.Type](before T, after types.Type, compare func(before, after T) bool) bool {
	sameKind, ok := after.(T)
	return ok && compare(before, sameKind)
}

func matchEach[T any](before, after iter.Seq[T], compare func(before, after T) bool) bool {
	return slices.EqualFunc(slices.Collect(before), slices.Collect(after), compare)
}

func (m *matcher) containersCorrespond(before, after types.Type) bool {
	switch before := before.(type) {
	case *types.Pointer:
		after, ok := after.(*types.Pointer)
		return ok && m.correspond(before.Elem(), after.Elem())
	case *types.Slice:
		after, ok := after.(*types.Slice)
		return ok && m.correspond(before.Elem(), after.Elem())
	case *types.Array:
		after, ok := after.(*types.Array)
		return ok && before.Len() == after.Len() && m.correspond(before.Elem(), after.Elem())
	case *types.Chan:
		after, ok := after.(*types.Chan)
		return ok && before.Dir() == after.Dir() && m.correspond(before.Elem(), after.Elem())
	case *types.Map:
		after, ok := after.(*types.Map)
		return ok && m.correspond(before.Key(), after.Key()) && m.correspond(before.Elem(), after.Elem())
	}
	return false
}

func (m *matcher) signaturesCorrespond(before, after *types.Signature) bool {
	sameType := func(a, b *types.Var) bool { return m.correspond(a.Type(), b.Type()) }
	return before.Variadic() == after.Variadic() &&
		m.typeParametersCorrespond(before.TypeParams(), after.TypeParams()) &&
		matchEach(before.Params().Variables(), after.Params().Variables(), sameType) &&
		matchEach(before.Results().Variables(), after.Results().Variables(), sameType)
}

func (m *matcher) typeParametersCorrespond(before, after *types.TypeParamList) bool {
	return matchEach(before.TypeParams(), after.TypeParams(), func(a, b *types.TypeParam) bool {
		return m.correspond(a.Constraint(), b.Constraint())
	})
}

// structsCorrespond is for structs without a name, which callers may spell out, so that no field can be added.
func (m *matcher) structsCorrespond(before, after *types.Struct) bool {
	if before.NumFields() != after.NumFields() {
		return false
	}
	for i := range before.NumFields() {
		a := before.Field(i)
		b := after.Field(i)
		isDeclaredAlike := a.Name() == b.Name() && a.Embedded() == b.Embedded() && before.Tag(i) == after.Tag(i)
		if !isDeclaredAlike || !m.correspond(a.Type(), b.Type()) {
			return false
		}
	}
	return true
}

// interfacesCorrespond is for interfaces without a name, and for constraints.
func (m *matcher) interfacesCorrespond(before, after *types.Interface) bool {
	sameMethod := func(a, b *types.Func) bool { return a.Name() == b.Name() && m.correspond(a.Type(), b.Type()) }
	if !matchEach(before.Methods(), after.Methods(), sameMethod) {
		return false
	}
	if before.IsMethodSet() && after.IsMethodSet() {
		return true
	}
	return matchEach(before.EmbeddedTypes(), after.EmbeddedTypes(), m.correspond)
}

func (m *matcher) unionsCorrespond(before, after *types.Union) bool {
	return matchEach(before.Terms(), after.Terms(), func(a, b *types.Term) bool {
		return a.Tilde() == b.Tilde() && m.correspond(a.Type(), b.Type())
	})
}

func (m *matcher) isOwn(name *types.TypeName) bool {
	return name.Pkg() != nil && strings.HasPrefix(name.Pkg().Path()+"/", m.before.Path+"/")
}

// namedCorrespond pairs an old type with the first new one that it meets, and holds it to that one from then on.
func (m *matcher) namedCorrespond(before, after *types.Named) bool {
	if !matchEach(before.TypeArgs().Types(), after.TypeArgs().Types(), m.correspond) {
		return false
	}
	oldName := before.Obj()
	newName := after.Obj()
	if !m.isOwn(oldName) {
		return qualifiedName(oldName) == qualifiedName(newName)
	}
	if successor, isPaired := m.successors[oldName]; isPaired {
		return successor == newName
	}
	m.successors[oldName] = newName
	m.matchDefinitions(before.Origin(), after.Origin())
	return true
}
