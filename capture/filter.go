package capture

import (
	"slices"

	"snapfall/internal/windowlist"
)

// Filter leaves windows out of a picture. The zero value leaves out none.
type Filter struct {
	// Exclude holds IDs and classes.
	Exclude    []string
	MinZ, MaxZ *int
}

// IsZero reports whether the filter asks for the plain screen.
func (f Filter) IsZero() bool { return len(f.Exclude) == 0 && f.MinZ == nil && f.MaxZ == nil }

// Keeps reports whether a window stays in the picture.
func (f Filter) Keeps(w Window) bool {
	named := slices.ContainsFunc(f.Exclude, func(name string) bool {
		if id, isID := ParseWindowID(name); isID {
			return w.HasID(id) || w.Is(name)
		}
		return NamesAny([]string{name}, []string{w.Class, w.Instance})
	})
	inRange := (f.MinZ == nil || w.Z >= *f.MinZ) && (f.MaxZ == nil || w.Z <= *f.MaxZ)
	return w.Visible() && !named && inRange
}

// resolveClasses replaces each name that is the exact class of some windows with their IDs,
// so that "Tor Browser" does not also leave out a window of the class Browser.
func (f Filter) resolveClasses(ws Windows) Filter {
	var names []string
	for _, name := range f.Exclude {
		before := len(names)
		for _, w := range ws {
			if w.Is(name) {
				names = append(names, w.ID.String())
			}
		}
		_, isID := ParseWindowID(name)
		if isID || len(names) == before {
			names = append(names, name)
		}
	}
	f.Exclude = names
	return f
}

// resolve is resolveClasses, and also leaves out the menus and tooltips of the windows that are named.
func (f Filter) resolve(ws Windows) Filter {
	f = f.resolveClasses(ws)
	byName := Filter{Exclude: slices.Clone(f.Exclude)}
	for _, w := range ws {
		if w.Visible() && !byName.Keeps(w) {
			for _, popup := range ws.PopupsOf(w) {
				f.Exclude = append(f.Exclude, popup.ID.String())
			}
		}
	}
	return f
}

// check refuses an ID that names no window, since the window that the user meant would
// be in the picture. A class with no open window is fine.
func (f Filter) check(ws Windows) error {
	for _, name := range f.Exclude {
		id, isID := ParseWindowID(name)
		_, found := ws.ByID(id)
		isClass := slices.ContainsFunc(ws, func(w Window) bool { return w.Is(name) })
		if isID && !found && !isClass {
			return windowlist.NotFoundError(name)
		}
	}
	return nil
}
