package windowlist

import (
	"image"
	"slices"
	"strings"

	"snapfall/internal/picture"
)

// Windows are the windows of a desktop, from bottom to top.
type Windows []Window

// ByID finds a window by its own ID or its frame's. No window has the ID 0.
func (ws Windows) ByID(id WindowID) (Window, bool) {
	i := slices.IndexFunc(ws, func(w Window) bool { return w.HasID(id) })
	if i < 0 {
		return Window{}, false
	}
	return ws[i], true
}

// Bounds returns the smallest rectangle that holds all the windows.
func (ws Windows) Bounds() image.Rectangle {
	var all image.Rectangle
	for _, w := range ws {
		all = all.Union(w.Bounds)
	}
	return all
}

// At returns the topmost window at a point.
func (ws Windows) At(p image.Point) (Window, bool) {
	for _, w := range slices.Backward(ws) {
		canPick := w.Visible() && w.Kind != Backdrop && !w.Uncaptured && !w.ClickThrough
		if canPick && p.In(w.Bounds) && w.Shape.Holds(p) {
			return w, true
		}
	}
	return Window{}, false
}

// Covers reports whether another window lies over a part of w.
func (ws Windows) Covers(w Window) bool {
	return slices.ContainsFunc(ws, func(above Window) bool {
		return above.Z > w.Z && above.Visible() && above.Extent.Overlaps(w.Bounds)
	})
}

// ShowsPlainly reports whether a window is an opaque rectangle with nothing over it, and has no menu open.
func (ws Windows) ShowsPlainly(w Window) bool {
	opaque := !w.Alpha && w.Opacity == 1 && len(w.Corners) == 0 && len(w.Decoration) == 0
	if ws.Covers(w) || !opaque {
		return false
	}
	rectangular := len(picture.Region{w.Bounds}.Without(w.Shape...)) == 0
	return rectangular && len(ws.PopupsOf(w)) == 0
}

// Family returns the classes of a window: its own, and those of the windows whose dialog or menu it is.
func (ws Windows) Family(w Window) []string {
	var classes []string
	for range len(ws) + 1 { // owners can form a loop
		classes = append(classes, w.Class, w.Instance)
		for _, sibling := range ws {
			// Many menus name neither a class nor an owner.
			if w.Class == "" && sibling.Program == w.Program {
				classes = append(classes, sibling.Class, sibling.Instance)
			}
		}
		var owned bool
		w, owned = ws.ByID(w.Owner)
		if !owned {
			break
		}
	}
	slices.Sort(classes)
	return slices.Compact(classes)
}

// Protects reports whether a window is of a protected class, or a dialog or menu of one that is.
func (ws Windows) Protects(w Window, classes []string) bool {
	return len(classes) > 0 && NamesAny(classes, ws.Family(w))
}

// ShareClass reports whether two lists have a class in common, in any letter case.
func ShareClass(these, those []string) bool {
	return slices.ContainsFunc(these, func(this string) bool {
		return this != "" && slices.ContainsFunc(those, func(that string) bool { return strings.EqualFold(this, that) })
	})
}
