package capture

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"slices"
	"sync"
)

// grabPatched takes the screen as it is, and repaints it where a protected or left-out window lies.
func grabPatched(
	ctx context.Context, screen Screen, scene SceneReader, area image.Rectangle, view View,
) (Frame, error) {
	before, err := scene.SettledWindows(ctx)
	switch {
	case err != nil && len(view.Protected) > 0:
		return Frame{}, fmt.Errorf("privacy.protected cannot be honoured: %w; or empty that setting", err)
	case err != nil:
		return Frame{}, fmt.Errorf("no window can be left out: %w", err)
	}
	if err := view.Filter.check(before); err != nil {
		return Frame{}, err
	}
	unwanted := unwantedWindows(before, view)
	if i := slices.IndexFunc(unwanted, func(w Window) bool { return w.Mirrored }); i >= 0 {
		return Frame{}, fmt.Errorf("close the overview, window switcher or magnifier first; "+
			"%s must not show, and may be in an overview or its like", unwanted[i].Name())
	}
	frame, hidden, err := grabBase(ctx, screen, area, unwanted, view.Pointer)
	if err != nil {
		return Frame{}, err
	}
	after, err := screen.Windows(ctx)
	if err != nil {
		return Frame{}, err
	}
	if !slices.EqualFunc(unwanted, unwantedWindows(after, view), showAlike) {
		return Frame{}, ErrChanged
	}
	// This comes after the grab, since the search for the pointer can close another program's menu.
	if err := checkMenus(ctx, screen, scene, area, withUnlistedMenus(after, view)); err != nil {
		return Frame{}, err
	}

	view.Filter = view.Filter.resolve(after)
	layers := stackOf(after, view, true).withoutCardShadows()
	region := layers.protectedAll(area)
	if !hidden {
		region = region.With(visibleExtents(unwanted).Within(area))
	}
	if err := layers.patch(ctx, screen, frame.Premultiplied(), region, view); err != nil {
		return Frame{}, err
	}
	if hidden && view.Pointer {
		err = addPointer(ctx, screen, frame.Premultiplied())
	}
	return frame, err
}

// unwantedWindows returns the windows that are protected or left out, whether they show or not, ordered by ID.
func unwantedWindows(ws Windows, view View) Windows {
	filter := view.Filter.resolve(ws)
	unwanted := slices.DeleteFunc(slices.Clone(ws), func(w Window) bool {
		w.State = Shown
		return filter.Keeps(w) && !ws.Protects(w, view.Protected)
	})
	slices.SortFunc(unwanted, func(a, b Window) int { return cmp.Compare(a.ID, b.ID) })
	return unwanted
}

func showAlike(a, b Window) bool {
	samePlace := a.ID == b.ID && a.Extent == b.Extent && a.Bounds == b.Bounds
	return samePlace && a.State == b.State && a.Active == b.Active && a.Mirrored == b.Mirrored
}

func visibleExtents(ws Windows) (all Region) {
	for _, w := range ws {
		if w.Visible() {
			all = all.With(Region{w.Extent})
		}
	}
	return all
}

// withUnlistedMenus returns the protected windows on the screen whose menus would not be covered.
func withUnlistedMenus(ws Windows, view View) Windows {
	return slices.DeleteFunc(slices.Clone(ws), func(w Window) bool {
		return !w.UnlistedPopups || !w.Visible() || !ws.Protects(w, view.Protected)
	})
}

// checkMenus refuses a picture that may hold a menu or tooltip of one of the protected windows. A window has those
// only while it has the focus or the pointer, and they stay on its displays.
func checkMenus(ctx context.Context, screen Screen, scene SceneReader, area image.Rectangle, protected Windows) error {
	if len(protected) == 0 {
		return nil
	}
	displays, err := screen.Displays(ctx)
	if err != nil {
		return err
	}
	findPointer := sync.OnceValues(func() (image.Point, bool) { return scene.FindPointer(ctx) })
	for _, w := range protected {
		sharesDisplay := slices.ContainsFunc(displays, func(d Display) bool {
			return d.Bounds.Overlaps(w.Bounds) && d.Bounds.Overlaps(area)
		})
		if !sharesDisplay {
			continue
		}
		const refusal = "%s first; %s is protected, and this desktop does not tell where its menus are"
		if w.Active {
			return fmt.Errorf(refusal, "give another window the focus", w.Name())
		}
		pointer, found := findPointer()
		if !found {
			return fmt.Errorf(refusal, "close the open menu", w.Name())
		}
		if pointer.In(w.Bounds) {
			return fmt.Errorf(refusal, "move the pointer off the protected window", w.Name())
		}
	}
	return nil
}

// grabBase returns the picture that is to be patched. If hidden is set, the compositor has left out the unwanted
// windows, and the pointer is not in it yet.
func grabBase(
	ctx context.Context, screen Screen, area image.Rectangle, unwanted Windows, withPointer bool,
) (frame Frame, hidden bool, err error) {
	if hider, ok := backendOf(screen).(WindowHider); ok {
		frame, err = hider.GrabWithout(ctx, area, unwanted)
		return frame, true, err
	}
	frame, err = Photograph(ctx, screen, area, View{Pointer: withPointer})
	return frame, false, err
}

// withoutCardShadows cuts each protected layer down to its window's bounds.
func (s layerStack) withoutCardShadows() layerStack {
	cut := slices.Clone(s)
	for i, l := range cut {
		if l.protected {
			cut[i].Region = Region{l.Window.Bounds}
		}
	}
	return cut
}

// patch composes a region of dst. Where the other windows there cannot be read, a card covers them too.
func (s layerStack) patch(ctx context.Context, screen Screen, dst *image.RGBA, region Region, view View) error {
	if len(region) == 0 {
		return nil
	}
	// A window that seems opaque may not be, so nothing that the screen showed there may remain.
	copyRegion(dst, image.NewUniform(CardColour), region)
	err := s.compose(ctx, screen, dst, region)
	switch {
	case !errors.Is(err, ErrScreenOnly):
		return err
	case view.Filter.IsZero():
		return nil
	default:
		return fmt.Errorf("%w, so a window that overlaps another cannot be left out; move them apart", err)
	}
}
