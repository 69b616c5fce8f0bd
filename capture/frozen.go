package capture

import (
	"image"
	"image/draw"
)

// Frozen is the screen and its windows at one moment.
type Frozen struct {
	Frame    Frame
	Displays Displays
	Windows  Windows
}

// Restore takes a later picture of a window back to the frozen moment, as far as the frozen screen shows the window.
// Its menus, which have closed since, are put back. A window that was covered or is translucent keeps all its later
// pixels, since parts of two moments would not fit together.
func (f Frozen) Restore(w Window, later Frame) Frame {
	popups := f.Windows.PopupsOf(w)
	moved := later.Rect != w.Bounds && later.Rect != w.Content && later.Rect != w.Bounds.Union(popups.Bounds())
	if moved {
		return later
	}

	out := image.NewNRGBA(later.Rect.Union(popups.Bounds()))
	draw.Draw(out, later.Rect, later.NRGBA, later.Rect.Min, draw.Src)
	body := w.Shape.Within(w.Bounds.Intersect(later.Rect))
	uncovered := len(body.Without(f.shown(w, popups)...)) == 0
	if uncovered && w.Opacity == 1 && isOpaqueInside(later, w.Bounds) {
		f.replaceOpaque(out, body)
	}
	for _, popup := range popups {
		for _, r := range f.shown(popup, popups) {
			draw.Draw(out, r, f.Frame.NRGBA, r.Min, draw.Src)
		}
	}
	return Frame{NRGBA: out, Alpha: !out.Opaque()}
}

// shown returns the part of a window that lies on a display and that nothing but the given popups covers.
func (f Frozen) shown(w Window, popups Windows) Region {
	var shown Region
	for _, display := range f.Displays {
		shown = shown.With(w.Shape.Within(w.Bounds.Intersect(display.Bounds)))
	}
	for _, above := range f.Windows {
		_, isPopup := popups.ByID(above.ID)
		if above.Z > w.Z && above.Visible() && !isPopup {
			shown = shown.Without(above.Extent)
		}
	}
	return shown
}

// isOpaqueInside reports whether a window's picture is opaque, apart from its edges and round corners.
func isOpaqueInside(picture Frame, bounds image.Rectangle) bool {
	const cornerSize = 32
	return picture.SubImage(bounds.Inset(cornerSize)).(*image.NRGBA).Opaque()
}

// replaceOpaque gives the opaque pixels in a region their frozen colours.
func (f Frozen) replaceOpaque(dst *image.NRGBA, region Region) {
	for _, r := range region {
		for y := r.Min.Y; y < r.Max.Y; y++ {
			to := dst.Pix[dst.PixOffset(r.Min.X, y):]
			from := f.Frame.Pix[f.Frame.PixOffset(r.Min.X, y):]
			for i := 0; i < 4*r.Dx(); i += 4 {
				if to[i+3] == 0xff {
					copy(to[i:i+3], from[i:])
				}
			}
		}
	}
}
