package capture

import (
	"image"
	"slices"
	"time"

	"snapfall/internal/picture"
	"snapfall/internal/windowlist"
)

// sceneView is a scene, and what follows from it for a stream.
type sceneView struct {
	windowlist.Scene
	// changes are those since the view before, where the compositor tells them.
	changes windowlist.Changes
	// err is why there is no scene, or why the window cannot be followed any more.
	err error
	// paints is set for a cardPainter.
	paints, seesBeneath bool

	// area is what the frame shows. It is empty while the window is hidden.
	area        image.Rectangle
	inPlainView bool
	protected   Windows
	// covered is a plain card, whatever lies there.
	covered Region
	// moving is set while an animation may show what must not show.
	moving bool

	// epoch counts the changes to all of the above that matter, from 1. since is when the last one was seen.
	epoch     int
	since, at time.Time
}

// isSettled reports whether the screen has caught up with the view.
func (v sceneView) isSettled() bool {
	return v.err == nil && !v.Locked && !v.moving && !v.area.Empty() && v.at.Sub(v.since) >= v.Lag
}

// showsLike reports whether a picture of the screen needs the same treatment in both views.
func (v sceneView) showsLike(other sceneView) bool {
	alike := showAlike
	if v.paints {
		alike = func(a, b Window) bool { return a.ID == b.ID }
	}
	return v.err == nil && other.err == nil && v.Locked == other.Locked &&
		v.area == other.area && v.inPlainView == other.inPlainView &&
		slices.Equal(v.Displays, other.Displays) && slices.Equal(v.covered, other.covered) &&
		slices.EqualFunc(v.protected, other.protected, alike)
}

// wasDisturbed reports whether something that must not show may have come and gone since the view before.
func (v sceneView) wasDisturbed(before sceneView, req StreamRequest) bool {
	if v.changes.Rearranged && (len(v.protected) > 0 || req.Window != 0) {
		return true
	}
	return slices.ContainsFunc(v.changes.Touched, func(id WindowID) bool {
		_, isProtected := v.protected.ByID(id)
		_, isOpen := v.Windows.ByID(id)
		_, wasOpen := before.Windows.ByID(id)
		return isProtected || !isOpen && !wasOpen
	})
}

// place finds what the frame shows, and what lies over a window that is followed.
func (v *sceneView) place(req StreamRequest) {
	v.protected = unwantedWindows(v.Windows, View{Protected: req.Protected})
	v.area = req.Area
	if req.Window != 0 {
		v.placeWindow(req)
	}
	if slices.ContainsFunc(v.protected, func(w Window) bool { return w.Mirrored }) {
		v.cover(v.area)
	}
}

func (v *sceneView) placeWindow(req StreamRequest) {
	v.area = image.Rectangle{}
	w, open := v.Windows.ByID(req.Window)
	if !open || v.Windows.Protects(w, req.Protected) {
		_, v.err = capturable(v.Windows, req.Window, View{Protected: req.Protected})
		return
	}
	if !w.Visible() {
		return
	}
	v.area = ownArea(w)
	showsAny := slices.ContainsFunc(v.Displays, func(d Display) bool { return d.Bounds.Overlaps(v.area) })
	if w.Mirrored || !showsAny {
		v.cover(v.area)
	}
	if !v.seesBeneath {
		v.cover(req.Overlay)
	}
	for _, other := range v.Windows {
		// A protected window may show through from below.
		if other.Visible() && (other.Z > w.Z || v.Windows.Protects(other, req.Protected)) {
			v.cover(other.Bounds)
		}
	}
	v.inPlainView = len(v.covered) == 0 && isOnDisplays(v.area, v.Displays)
}

func (v *sceneView) cover(area image.Rectangle) {
	v.covered = v.covered.With(Region{area}.Within(v.area))
}

// menuDisplays returns the displays on which a menu or tooltip of a window could be in the frame.
func (v sceneView) menuDisplays(w Window) Displays {
	return slices.DeleteFunc(slices.Clone(v.Displays), func(d Display) bool {
		return !d.Bounds.Overlaps(w.Bounds) || !d.Bounds.Overlaps(v.area)
	})
}

// pointerZone returns where the pointer could bring up a tooltip that is protected, unlisted and not yet covered.
func (v sceneView) pointerZone(req StreamRequest) (zone Region) {
	for _, w := range withUnlistedMenus(v.Windows, View{Protected: req.Protected}) {
		if !w.Active && len(v.menuDisplays(w)) > 0 {
			zone = zone.With(Region{w.Bounds})
		}
	}
	return zone
}

// coverMenus covers the displays that checkMenus would refuse.
func (v *sceneView) coverMenus(req StreamRequest, hasPointer func(Window) bool) {
	for _, w := range withUnlistedMenus(v.Windows, View{Protected: req.Protected}) {
		if w.Active || hasPointer(w) {
			for _, d := range v.menuDisplays(w) {
				v.cover(d.Bounds)
			}
		}
	}
}

func (v sceneView) layers(req StreamRequest) layerStack {
	return stackOf(v.Windows, View{Protected: req.Protected}, true).withoutCardShadows()
}

// patchRegion returns the part of the area that is composed, and never taken from the screen.
func (v sceneView) patchRegion(req StreamRequest) Region {
	if v.paints {
		return nil
	}
	region := v.layers(req).protectedAll(v.area).With(visibleExtents(v.protected).Within(v.area))
	return region.With(Region{req.Overlay}.Within(v.area)).Without(v.covered...)
}

// inFrame returns the frame's pixels that show some of a region of the desktop.
func (v sceneView) inFrame(region Region) (pixels Region) {
	for _, r := range region {
		pixels = pixels.With(Region{picture.OwnArea(v.Displays, v.area, r)})
	}
	return pixels
}

// isEnlarged reports whether the desktop has more pixels in the area than the frame has.
func (v sceneView) isEnlarged() bool {
	return picture.OwnArea(v.Displays, v.area, v.area).Size() != v.area.Size()
}
