package windowlist

import "slices"

// PopupsOf returns a window's open menus and tooltips, from bottom to top.
func (ws Windows) PopupsOf(w Window) Windows {
	family := Windows{w}
	// A menu opens above the window or menu that it comes from, so one pass finds them all.
	for _, popup := range ws {
		if popup.Z <= w.Z || !popup.mayBePopupOf(w) {
			continue
		}
		if _, related := family.ByID(ws.parentOf(popup)); related {
			family = append(family, popup)
		}
	}
	return family[1:]
}

func (w Window) mayBePopupOf(other Window) bool {
	// Programs keep tiny helper windows, which they never paint.
	const helperSize = 2
	shows := w.Visible() && !w.Uncaptured && min(w.Bounds.Dx(), w.Bounds.Dy()) > helperSize
	sameProgram := w.Program == other.Program && (w.Class == "" || w.Owner != 0 || other.Is(w.Class))
	return w.Kind == Popup && !w.Detached && shows && sameProgram
}

// parentOf returns the window that a popup comes from, or 0.
// One that names none is taken to come from the topmost window of its program that it touches.
func (ws Windows) parentOf(popup Window) WindowID {
	if owner, open := ws.ByID(popup.Owner); open {
		return owner.ID
	}
	const gap = 4
	for _, w := range slices.Backward(ws) {
		touches := w.Visible() && w.Bounds.Inset(-gap).Overlaps(popup.Bounds)
		if w.Z < popup.Z && w.Program == popup.Program && touches {
			return w.ID
		}
	}
	return 0
}
