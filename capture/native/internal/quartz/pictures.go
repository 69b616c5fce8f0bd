package quartz

import (
	"context"
	"fmt"
	"image"
	"image/draw"

	"snapfall/capture"
	"snapfall/internal/system/cocoa"
)

// Camera takes pictures at the resolution of their display. Their corner is at 0,0.
type Camera interface {
	// Without returns a display with the given windows left out.
	Without(display uint32, windows []uint32) (*image.RGBA, error)
	// Only returns a display with nothing but the given windows.
	Only(display uint32, windows []uint32) (*image.RGBA, error)
	Window(id uint32) (*image.RGBA, error)
}

// Grab returns what the screen shows in an area, without our overlays and the windows that ask to be left out.
func (d Desktop) Grab(camera Camera, area image.Rectangle) (capture.Frame, error) {
	unwanted := d.ids(func(w cocoa.Window) bool { return d.isOverlay(w) || w.Unshared })
	return d.assemble(area, func(display uint32) (*image.RGBA, error) { return camera.Without(display, unwanted) })
}

// Wallpaper returns what lies behind all windows and the desktop's icons.
func (d Desktop) Wallpaper(camera Camera, area image.Rectangle) (capture.Frame, error) {
	wallpapers := d.ids(isWallpaper)
	if len(wallpapers) == 0 { // as behind a full-screen window
		return capture.Opaque(black(area)), nil
	}
	return d.assemble(area, func(display uint32) (*image.RGBA, error) { return camera.Only(display, wallpapers) })
}

func (d Desktop) ids(matches func(cocoa.Window) bool) []uint32 {
	var ids []uint32
	for _, w := range d.Stack {
		if matches(w) {
			ids = append(ids, w.ID)
		}
	}
	return ids
}

// assemble makes an opaque picture of an area from one of each display in it. What no display shows is black.
func (d Desktop) assemble(area image.Rectangle, take func(display uint32) (*image.RGBA, error)) (capture.Frame, error) {
	picture := black(area)
	for _, screen := range d.distinct() {
		bounds := d.pixels(screen.Frame)
		if !bounds.Overlaps(area) {
			continue
		}
		taken, err := take(screen.ID)
		if err != nil {
			return capture.Frame{}, fmt.Errorf("capture %s: %w", capture.FormatGeometry(area), err)
		}
		capture.Stretch(picture, bounds, taken)
	}
	makeOpaque(picture)
	return capture.Opaque(picture), nil
}

func black(area image.Rectangle) *image.RGBA {
	picture := image.NewRGBA(area)
	draw.Draw(picture, area, image.Black, image.Point{}, draw.Src)
	return picture
}

// makeOpaque lays premultiplied pixels on black.
func makeOpaque(picture *image.RGBA) {
	for i := 3; i < len(picture.Pix); i += 4 {
		picture.Pix[i] = 0xff
	}
}

// GrabWindows returns the own pixels of each part's window.
func (d Desktop) GrabWindows(ctx context.Context, camera Camera, parts []capture.Part) ([]*image.RGBA, error) {
	now := d.Windows()
	pictures := make([]*image.RGBA, len(parts))
	for i, part := range parts {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		w, open := now.ByID(part.Window.ID)
		if !open || w.Bounds != part.Window.Bounds {
			return nil, capture.ErrChanged
		}
		pictures[i] = image.NewRGBA(part.Region.Bounds())
		if w.Uncaptured {
			continue
		}
		taken, err := camera.Window(uint32(w.ID))
		switch {
		case err == nil:
			capture.Stretch(pictures[i], w.Bounds, taken)
		case w.Kind == capture.Normal || w.Kind == capture.Dialog:
			return nil, fmt.Errorf("%s gives no image: %w", w.Name(), err)
		}
		// Some of the system's own windows give none. They stay clear, and the rest of the picture is whole.
	}
	return pictures, nil
}
