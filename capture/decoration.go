package capture

import (
	"context"
	"image"
	"image/color"
	"math"
	"slices"
)

// This file takes from the screen the frames that a compositor draws nowhere else; see Window.Decoration.
// Nothing tells whether such a frame is translucent, so it is never taken where an unwanted window lies behind it.

// decorations returns where the screen shows the decorations of the layers in an area.
func (s stack) decorations(area image.Rectangle) Region {
	var shown Region
	open := Region{area}
	for _, l := range slices.Backward(s) {
		open = open.Without(l.solid()...)
		shown = append(shown, open.Within(l.Window.Decoration...)...)
		open = open.Without(l.Window.Decoration...)
	}
	return shown
}

// unwanted returns where a composited screen may show a window that is protected or left out.
func unwanted(ws Windows, view View, area image.Rectangle) Region {
	var s stack
	for _, w := range ws {
		switch {
		case !w.Visible() && !w.MayShow:
		case ws.Protects(w, view.Protected), w.Visible() && !view.Filter.Keeps(w):
			s = append(s, cardOf(w))
		case w.Visible():
			s = append(s, layerOf(w, true))
		}
	}
	return s.secrets(area)
}

// grabDecorations reads an area of the screen for the sake of a region in it, which showed no unwanted window.
func grabDecorations(
	ctx context.Context, screen Screen, area image.Rectangle, region Region, view View, can Abilities,
) (*image.RGBA, error) {
	var frame Frame
	var err error
	if len(view.Protected) > 0 {
		frame, err = grabProtected(ctx, screen, area, View{Protected: view.Protected}, can)
	} else {
		frame, err = screen.Grab(ctx, area)
	}
	if err != nil {
		return nil, err
	}
	after, err := screen.Windows(ctx)
	if err != nil {
		return nil, err
	}
	if len(region.Within(unwanted(after, view, area)...)) > 0 {
		return nil, ErrChanged
	}
	return frame.Premultiplied(), nil
}

// decorate adds the decoration to the window's own pixels. If the screen does not
// show the whole title bar, it cuts them down to the content instead.
func (s windowShot) decorate(ctx context.Context, body *image.RGBA) (*image.RGBA, error) {
	w := s.window
	bare := image.NewRGBA(w.Content.Intersect(body.Rect))
	copyRegion(bare, body, Region{bare.Rect})

	displays, err := s.screen.Displays(ctx)
	if err != nil {
		return nil, err
	}
	plain := s.plainDecoration(displays)
	titleBar := image.Rect(w.Bounds.Min.X, w.Bounds.Min.Y, w.Bounds.Max.X, w.Content.Min.Y)
	if len(plain) == 0 || len(w.Decoration.Within(titleBar).Without(plain...)) > 0 || w.Opacity < 1 {
		return bare, nil
	}
	shown, err := grabDecorations(ctx, s.screen, w.Bounds.Intersect(displays.Bounds()), plain, s.view, s.can)
	if err != nil {
		return nil, err
	}
	if !showsInPlace(shown, bare) {
		return bare, nil
	}
	copyRegion(body, shown, plain)
	roundCorners(body, plain, titleBar.Dy())
	return body, nil
}

// plainDecoration returns the part of the window's decoration that is on a display, with no other window
// over it and no unwanted one behind it.
func (s windowShot) plainDecoration(displays Displays) Region {
	w := s.window
	spoilt := w.Decoration
	for _, display := range displays {
		spoilt = spoilt.Without(display.Bounds)
	}
	for _, above := range s.all {
		_, isOwn := s.popups.ByID(above.ID)
		if above.Z > w.Z && above.Visible() && !isOwn {
			spoilt = spoilt.With(above.Shape.Within(above.Bounds))
		}
	}
	return w.Decoration.Without(spoilt...).Without(unwanted(s.all, s.view, w.Bounds)...)
}

// showsInPlace reports whether the screen has the first row of a window's content where the window lies.
// It does not during an animation or in an overview, when the place of the title bar holds something else.
func showsInPlace(shown, content *image.RGBA) bool {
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
