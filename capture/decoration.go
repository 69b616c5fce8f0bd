package capture

import (
	"context"
	"image"
	"image/color"
	"math"
	"slices"
)

// Some compositors draw window frames only to the screen (see Window.Decoration), so this file copies them from there.
// Such a frame may be translucent, so it is never copied where a protected or left-out window lies behind it.

// decorations returns where the screen shows the decorations of the layers in an area.
func (s layerStack) decorations(area image.Rectangle) Region {
	var shown Region
	uncovered := Region{area}
	for _, l := range slices.Backward(s) {
		uncovered = uncovered.Without(l.opaque()...)
		shown = append(shown, uncovered.Within(l.Window.Decoration...)...)
		uncovered = uncovered.Without(l.Window.Decoration...)
	}
	return shown
}

// unwantedRegion returns where a composited screen may show a window that is protected or left out.
func unwantedRegion(ws Windows, view View, area image.Rectangle) Region {
	var s layerStack
	for _, w := range ws {
		switch {
		case !w.Visible() && !w.MayShow:
		case ws.Protects(w, view.Protected), w.Visible() && !view.Filter.Keeps(w):
			s = append(s, protectedLayer(w))
		case w.Visible():
			s = append(s, layerOf(w, true))
		}
	}
	return s.protectedVisible(area)
}

// grabDecorations reads an area of the screen, of which the caller will use only region.
// It returns ErrChanged if a protected or left-out window has moved into that region.
func grabDecorations(
	ctx context.Context, screen Screen, area image.Rectangle, region Region, view View,
) (*image.RGBA, error) {
	frame, err := Photograph(ctx, screen, area, View{Protected: view.Protected})
	if err != nil {
		return nil, err
	}
	after, err := screen.Windows(ctx)
	if err != nil {
		return nil, err
	}
	if len(region.Within(unwantedRegion(after, view, area)...)) > 0 {
		return nil, ErrChanged
	}
	return frame.Premultiplied(), nil
}

// decorate adds the decoration to the window's own pixels. If the screen does not
// show the whole title bar, it returns the content alone.
func (s windowCapture) decorate(ctx context.Context, body *image.RGBA) (*image.RGBA, error) {
	w := s.window
	content := image.NewRGBA(w.Content.Intersect(body.Rect))
	copyRegion(content, body, Region{content.Rect})

	displays, err := s.screen.Displays(ctx)
	if err != nil {
		return nil, err
	}
	usable := s.usableDecoration(displays)
	titleBar := image.Rect(w.Bounds.Min.X, w.Bounds.Min.Y, w.Bounds.Max.X, w.Content.Min.Y)
	titleBarIsWhole := len(w.Decoration.Within(titleBar).Without(usable...)) == 0
	if len(usable) == 0 || !titleBarIsWhole || w.Opacity < 1 {
		return content, nil
	}
	area := w.Bounds.Intersect(displays.Bounds())
	shown, err := grabDecorations(ctx, s.screen, area, usable, s.view)
	if err != nil {
		return nil, err
	}
	if !isDrawnInPlace(shown, content) {
		return content, nil
	}
	copyRegion(body, shown, usable)
	roundCorners(body, usable, titleBar.Dy())
	return body, nil
}

// usableDecoration returns the part of the window's decoration that is on a display, with no other window
// over it and no unwanted one behind it.
func (s windowCapture) usableDecoration(displays Displays) Region {
	w := s.window
	unusable := offDisplays(w.Decoration, displays)
	for _, above := range s.all {
		_, isOwn := s.popups.ByID(above.ID)
		if above.Z > w.Z && above.Visible() && !isOwn {
			unusable = unusable.With(above.Shape.Within(above.Bounds))
		}
	}
	return w.Decoration.Without(unusable...).Without(unwantedRegion(s.all, s.view, w.Bounds)...)
}

// isDrawnInPlace reports whether the screen has the first row of a window's content where the window lies.
// It does not during an animation or in an overview, when the place of the title bar holds something else.
func isDrawnInPlace(shown, content *image.RGBA) bool {
	// The shadow of another window may darken it.
	const tolerance = 64
	near := func(a, b uint8) bool { return max(a, b)-min(a, b) <= tolerance }
	row := content.Rect
	row.Max.Y = min(row.Max.Y, row.Min.Y+1)
	row = row.Intersect(shown.Rect)
	wrong := 0
	for x := row.Min.X; x < row.Max.X; x++ {
		got := shown.RGBAAt(x, row.Min.Y)
		want := content.RGBAAt(x, row.Min.Y)
		alike := near(got.R, want.R) && near(got.G, want.G) && near(got.B, want.B)
		if want.A == 0xff && !alike {
			wrong++
		}
	}
	return wrong <= row.Dx()/2
}

// roundCorners clears those corners of a decoration that are not square, since the screen shows there what lies
// behind the window. The theme's radius is not known, so this takes one that is a little larger than usual.
func roundCorners(picture *image.RGBA, decoration Region, titleHeight int) {
	radius := min(titleHeight/4, picture.Rect.Dx()/2, picture.Rect.Dy()/2)
	first := picture.Rect.Min
	last := picture.Rect.Max.Sub(image.Pt(1, 1))
	for _, corner := range []struct{ at, inward image.Point }{
		{first, image.Pt(1, 1)},
		{image.Pt(last.X, first.Y), image.Pt(-1, 1)},
		{image.Pt(first.X, last.Y), image.Pt(1, -1)},
		{last, image.Pt(-1, -1)},
	} {
		place := func(x, y int) image.Point { return corner.at.Add(image.Pt(x*corner.inward.X, y*corner.inward.Y)) }
		edge := place(radius, 0)
		if picture.RGBAAt(corner.at.X, corner.at.Y) == picture.RGBAAt(edge.X, edge.Y) {
			continue
		}
		for y := range radius {
			for x := range radius {
				if p := place(x, y); decoration.Holds(p) {
					fromCentre := math.Hypot(float64(radius-x)-0.5, float64(radius-y)-0.5)
					coverage := max(0, min(float64(radius)+0.5-fromCentre, 1))
					picture.SetRGBA(p.X, p.Y, faded(picture.RGBAAt(p.X, p.Y), coverage))
				}
			}
		}
	}
}

func faded(c color.RGBA, opacity float64) color.RGBA {
	scale := func(channel uint8) uint8 { return uint8(math.Round(float64(channel) * opacity)) }
	return color.RGBA{R: scale(c.R), G: scale(c.G), B: scale(c.B), A: scale(c.A)}
}
