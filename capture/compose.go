package capture

import (
	"context"
	"image"
	"image/color"
	"image/draw"
	"slices"
)

// CardColour is the colour of the plain card that is drawn in place of a protected window.
var CardColour = color.RGBA{R: 0x5f, G: 0x63, B: 0x68, A: 0xff}

// layer is the part of a window that is in a picture.
type layer struct {
	Part
	protected bool
	// translucent is set if what lies below shows through it.
	translucent bool
}

// layerStack is the windows that are in a picture, from bottom to top.
type layerStack []layer

func stackOf(windows Windows, view View, blended bool) layerStack {
	var s layerStack
	for _, w := range windows {
		protected := windows.Protects(w, view.Protected)
		kept := view.Filter.Keeps(w)
		mayShowThrough := w.MayShow && view.Filter.IsZero()
		switch {
		case protected && (kept || mayShowThrough):
			s = append(s, protectedLayer(w))
		case kept:
			s = append(s, layerOf(w, blended))
		}
	}
	return s
}

func protectedLayer(w Window) layer { return layer{Part: Part{w, w.Shape}, protected: true} }

func layerOf(w Window, blended bool) layer {
	// Without a compositor the screen ignores alpha and opacity, and so do we.
	translucent := blended && (w.Alpha || w.Opacity < 1)
	return layer{Part: Part{w, w.Shape.Without(w.Decoration...)}, translucent: translucent}
}

// opaque returns where the layer hides what lies below.
func (l layer) opaque() Region {
	switch {
	case l.protected:
		return l.Region
	case l.translucent:
		return nil
	default:
		return l.Region.Without(l.Window.Corners...)
	}
}

// within returns the layers cut down to what shows of them in a region, and where the wallpaper shows.
func (s layerStack) within(region Region) (shown layerStack, uncovered Region) {
	uncovered = region
	for _, l := range slices.Backward(s) {
		l.Region = l.Region.Within(uncovered...)
		if len(l.Region) > 0 {
			shown = append(shown, l)
			uncovered = uncovered.Without(l.opaque()...)
		}
	}
	slices.Reverse(shown)
	return shown, uncovered
}

// protectedVisible returns where protected windows show in an area, even through others.
func (s layerStack) protectedVisible(area image.Rectangle) Region {
	var all Region
	shown, _ := s.within(Region{area})
	for _, l := range shown {
		if l.protected {
			all = append(all, l.Region...)
		}
	}
	return all
}

// protectedAll returns where protected windows lie in an area, covered or not.
func (s layerStack) protectedAll(area image.Rectangle) Region {
	var all Region
	for _, l := range s {
		if l.protected {
			all = all.With(l.Region.Within(area))
		}
	}
	return all
}

// compose repaints a region of dst, from the wallpaper up. The pixels of a protected window are never read.
func (s layerStack) compose(ctx context.Context, screen Screen, dst *image.RGBA, region Region) error {
	shown, uncovered := s.within(region)
	pictures, err := screen.GrabWindows(ctx, shown.parts())
	if err != nil {
		return err
	}
	if len(uncovered) > 0 {
		wallpaper, err := screen.Wallpaper(ctx, uncovered.Bounds())
		if err != nil {
			return err
		}
		copyRegion(dst, wallpaper.Premultiplied(), uncovered)
	}
	shown.paint(dst, pictures)
	return nil
}

// parts returns the layers whose pixels may be read.
func (s layerStack) parts() []Part {
	var parts []Part
	for _, l := range s {
		if !l.protected {
			parts = append(parts, l.Part)
		}
	}
	return parts
}

// paint paints the layers, given a picture for each of their parts.
func (s layerStack) paint(dst *image.RGBA, pictures []*image.RGBA) {
	for _, l := range s {
		if l.protected {
			copyRegion(dst, image.NewUniform(CardColour), l.Region)
			continue
		}
		l.paint(dst, pictures[0])
		pictures = pictures[1:]
	}
}

func (l layer) paint(dst, picture *image.RGBA) {
	if l.Window.Alpha && !l.translucent {
		for i := 3; i < len(picture.Pix); i += 4 {
			picture.Pix[i] = 0xff
		}
	}
	opaque := l.opaque()
	copyRegion(dst, picture, opaque)
	var opacity image.Image
	if l.translucent && l.Window.Opacity < 1 {
		opacity = image.NewUniform(color.Alpha16{A: uint16(l.Window.Opacity * 0xffff)})
	}
	for _, r := range l.Region.Without(opaque...) {
		draw.DrawMask(dst, r, picture, r.Min, opacity, image.Point{}, draw.Over)
	}
}

func copyRegion(dst *image.RGBA, src image.Image, region Region) {
	for _, r := range region {
		draw.Draw(dst, r, src, r.Min, draw.Src)
	}
}
