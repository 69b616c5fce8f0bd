package main

import (
	"go/types"
	"slices"
)

// matchDefinitions checks that a named type still offers all that it did. Fields and methods may be added.
func (m *matcher) matchDefinitions(before, after *types.Named) {
	where := qualifiedName(before.Obj())
	if !m.typeParametersCorrespond(before.TypeParams(), after.TypeParams()) {
		m.report(where, "its type parameters have changed")
	}
	if types.Comparable(before) && !types.Comparable(after) {
		m.report(where, "no longer comparable")
	}
	m.matchMethods(where, before, after)
	m.matchMethods(where, types.NewPointer(before), types.NewPointer(after))

	_, wasStruct := before.Underlying().(*types.Struct)
	_, isStruct := after.Underlying().(*types.Struct)
	oldInterface, wasInterface := before.Underlying().(*types.Interface)
	newInterface, isInterface := after.Underlying().(*types.Interface)
	switch {
	case wasStruct && isStruct:
		m.matchFields(where, before, after)
	case wasInterface && isInterface && oldInterface.IsMethodSet() && newInterface.IsMethodSet():
		m.matchRequiredMethods(where, oldInterface, newInterface)
	default:
		m.matchTypes(where, before.Underlying(), after.Underlying())
	}
}

func (m *matcher) matchMethods(where string, before, after types.Type) {
	newMethods := types.NewMethodSet(after)
	for selection := range types.NewMethodSet(before).Methods() {
		method := selection.Obj()
		if !method.Exported() {
			continue
		}
		successor := newMethods.Lookup(nil, method.Name())
		if successor == nil {
			m.report(where+"."+method.Name(), "method removed")
			continue
		}
		m.matchTypes(where+"."+method.Name(), method.Type(), successor.Obj().Type())
	}
}

// matchRequiredMethods refuses new methods in an interface that callers can implement.
func (m *matcher) matchRequiredMethods(where string, before, after *types.Interface) {
	var known []string
	for method := range before.Methods() {
		if !method.Exported() {
			return
		}
		known = append(known, method.Name())
	}
	for method := range after.Methods() {
		if !slices.Contains(known, method.Name()) {
			m.report(where+"."+method.Name(), "method added to an interface")
		}
	}
}

func (m *matcher) matchFields(where string, before, after *types.Named) {
	for _, name := range exportedFieldNames(before, map[types.Type]bool{}) {
		oldField, wasDirect := lookUpField(before, name)
		newField, isDirect := lookUpField(after, name)
		switch {
		case oldField == nil: // ambiguous, or hidden by a method
		case newField == nil:
			m.report(where+"."+name, "field removed")
		case wasDirect && !isDirect:
			m.report(where+"."+name, "field moved into an embedded struct, where a literal cannot set it")
		default:
			m.matchTypes(where+"."+name, oldField.Type(), newField.Type())
		}
	}
}

// exportedFieldNames includes the fields of embedded structs.
func exportedFieldNames(t types.Type, visited map[types.Type]bool) []string {
	if pointer, ok := types.Unalias(t).(*types.Pointer); ok {
		t = pointer.Elem()
	}
	fields, ok := t.Underlying().(*types.Struct)
	if !ok || visited[t] {
		return nil
	}
	visited[t] = true
	var names []string
	for field := range fields.Fields() {
		if field.Exported() {
			names = append(names, field.Name())
		}
		if field.Embedded() {
			names = append(names, exportedFieldNames(field.Type(), visited)...)
		}
	}
	return names
}

// lookUpField returns nil if name selects no field. A direct field is one that is not promoted.
func lookUpField(t types.Type, name string) (field *types.Var, isDirect bool) {
	object, path, _ := types.LookupFieldOrMethod(t, true, nil, name)
	field, _ = object.(*types.Var)
	return field, len(path) == 1
}
