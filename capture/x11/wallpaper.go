package x11

import (
	"context"
	"errors"
	"image"
	"image/draw"
	"slices"

	"github.com/jezek/xgb/composite"
	"github.com/jezek/xgb/xproto"

	"snapfall/capture"
	"snapfall/capture/raster"
	"snapfall/internal/system/xconn"
)

// Wallpaper returns the root window's background.
func (s *Screen) Wallpaper(ctx context.Context, area image.Rectangle) (capture.Frame, error) {
	return withConn(ctx, s, func() (capture.Frame, error) {
		format, err := formatOf(s.conn, s.conn.Screen.RootVisual)
		if err != nil {
			return capture.Frame{}, err
		}
		if !s.conn.Composited() {
			return s.rootBackground(area, format)
		}
		// A compositor draws the picture that a property names, whatever the root's background is.
		for _, id := range s.conn.Numbers(s.conn.Root, "_XROOTPMAP_ID") {
			if frame, err := s.tiled(xproto.Drawable(id), area, format); err == nil {
				return frame, nil
			}
		}
		return s.backgroundColour(area)
	})
}

// rootBackground has the server paint the background into an unseen window, since it cannot be read directly.
func (s *Screen) rootBackground(area image.Rectangle, format raster.Format) (capture.Frame, error) {
	if !s.conn.Has(xconn.Composite) {
		return capture.Frame{}, errors.New(
			"this X server lacks the Composite extension, which is needed to leave windows out",
		)
	}
	c := s.conn.Conn
	window, _ := xproto.NewWindowId(c) // fails only on a lost connection
	defer s.grabServer()()
	place := xconn.Rectangles([]image.Rectangle{area}, image.Point{})[0]
	const attributes = xproto.CwBackPixmap | xproto.CwOverrideRedirect
	xproto.CreateWindow(c, 0, window, s.conn.Root, place.X, place.Y, place.Width, place.Height, 0,
		xproto.WindowClassInputOutput, 0, attributes, []uint32{xproto.BackPixmapParentRelative, 1})
	defer xproto.DestroyWindow(c, window)
	composite.RedirectWindow(c, window, composite.RedirectManual)
	xproto.ConfigureWindow(c, window, xproto.ConfigWindowStackMode, []uint32{xproto.StackModeBelow})
	xproto.MapWindow(c, window)
	pixmap := storageOf(s.conn, window)
	defer s.conn.FreePixmap(pixmap)
	// New storage is filled from the screen, which a root without a background would leave there.
	fillBlack(s.conn, pixmap, xconn.Rectangles([]image.Rectangle{area}, area.Min))
	xproto.ClearArea(c, false, window, 0, 0, 0, 0)
	picture, err := s.read(xproto.Drawable(pixmap), area.Sub(area.Min), format)
	if err != nil {
		return capture.Frame{}, err
	}
	picture.Rect = area
	return capture.Opaque(picture), nil
}

func (s *Screen) tiled(pixmap xproto.Drawable, area image.Rectangle, format raster.Format) (capture.Frame, error) {
	size, err := xproto.GetGeometry(s.conn.Conn, pixmap).Reply()
	if err != nil {
		return capture.Frame{}, err
	}
	if size.Depth != s.conn.Screen.RootDepth {
		return capture.Frame{}, errors.New("the wallpaper has another depth than the screen")
	}
	whole := xconn.Rect(0, 0, size.Width, size.Height)
	if area.In(whole) {
		picture, err := s.read(pixmap, area, format)
		return capture.Opaque(picture), err
	}
	tile, err := s.read(pixmap, whole, format)
	if err != nil {
		return capture.Frame{}, err
	}
	out := image.NewRGBA(area)
	for y := 0; y < area.Max.Y; y += whole.Dy() {
		for x := 0; x < area.Max.X; x += whole.Dx() {
			draw.Draw(out, whole.Add(image.Pt(x, y)), tile, image.Point{}, draw.Src)
		}
	}
	return capture.Opaque(out), nil
}

// backgroundColour fills an area with the colour that the screen has far from all windows, or else black.
func (s *Screen) backgroundColour(area image.Rectangle) (capture.Frame, error) {
	stack, stackErr := readStack(s.conn)
	screen, screenErr := s.conn.Bounds()
	if err := errors.Join(stackErr, screenErr); err != nil {
		return capture.Frame{}, err
	}
	var colour image.Image = image.Black
	whole := capture.Region{screen}
	uncovered := whole.Without(coveredOrOffScreen(stack, 0, whole, screen)...)
	if len(uncovered) > 0 {
		widest := slices.MaxFunc(uncovered, func(a, b image.Rectangle) int {
			return min(a.Dx(), a.Dy()) - min(b.Dx(), b.Dy())
		})
		middle := widest.Min.Add(widest.Size().Div(2))
		if spot, err := s.readRoot(image.Rectangle{Min: middle, Max: middle.Add(image.Pt(1, 1))}); err == nil {
			colour = image.NewUniform(spot.At(middle.X, middle.Y))
		}
	}
	out := image.NewRGBA(area)
	draw.Draw(out, area, colour, image.Point{}, draw.Src)
	return capture.Opaque(out), nil
}
