package e2e

import (
	"image"
	"image/color"
	"image/draw"
	"strings"

	"snapfall/internal/testdesk"

	"github.com/jezek/xgb/shape"
	"github.com/jezek/xgb/xproto"
)

func (s *session) load(path string) *image.RGBA {
	s.t.Helper()
	picture, err := testdesk.Load(path)
	s.check(err)
	return picture
}

func (s *session) readScreen(area image.Rectangle) *image.RGBA {
	s.t.Helper()
	picture, err := s.ReadScreen(area)
	s.check(err)
	return picture
}

func crop(picture *image.RGBA, area image.Rectangle) *image.RGBA {
	return picture.SubImage(area).(*image.RGBA)
}

func solid(area image.Rectangle, c color.Color) *image.RGBA {
	picture := image.NewRGBA(area)
	draw.Draw(picture, area, image.NewUniform(c), image.Point{}, draw.Src)
	return picture
}

// over returns the pictures laid over each other, from the bottom up, each at its own bounds.
func over(pictures ...*image.RGBA) *image.RGBA {
	out := image.NewRGBA(pictures[0].Rect)
	for _, picture := range pictures {
		draw.Draw(out, picture.Rect, picture, picture.Rect.Min, draw.Over)
	}
	return out
}

// difference returns the smallest rectangle, in want's coordinates, around the
// pixels that differ by more than tolerance. The pictures are laid corner on corner.
func difference(got, want *image.RGBA, tolerance int) (changed image.Rectangle) {
	if got.Rect.Size() != want.Rect.Size() {
		return want.Rect
	}
	for y := range want.Rect.Dy() {
		a := got.Pix[y*got.Stride:]
		b := want.Pix[y*want.Stride:]
		for i := range 4 * want.Rect.Dx() {
			if d := int(a[i]) - int(b[i]); d > tolerance || -d > tolerance {
				changed = changed.Union(image.Rect(i/4, y, i/4+1, y+1).Add(want.Rect.Min))
			}
		}
	}
	return changed
}

func (s *session) expectNear(path string, want *image.RGBA, tolerance int) {
	s.t.Helper()
	got := s.load(path)
	if changed := difference(got, want, tolerance); !changed.Empty() {
		s.t.Errorf("%s is %v and differs from %v in %v", path, got.Rect.Size(), want.Rect, changed)
	}
}

// expect checks a saved file, pixel for pixel.
func (s *session) expect(path string, want *image.RGBA) {
	s.t.Helper()
	s.expectNear(path, want, 0)
}

func (s *session) awaitScreen(want *image.RGBA) {
	s.t.Helper()
	s.await("the screen to show the expected pixels", func() bool {
		return difference(s.readScreen(want.Rect), want, 0).Empty()
	})
}

// changed returns where the screen differs from the wallpaper.
func (s *session) changed() image.Rectangle {
	s.t.Helper()
	return difference(s.readScreen(s.Bounds()), s.wallpaper, 0)
}

// shows reports whether one of Snapfall's windows is on the screen: "overlay", "preview" or "notice".
func (s *session) shows(role string) bool { return s.ownWindow(role) != 0 }

func (s *session) ownWindow(role string) xproto.Window {
	tree, err := xproto.QueryTree(s.Conn, s.Root).Reply()
	s.check(err)
	for _, window := range tree.Children {
		name, err := xproto.GetProperty(s.Conn, false, window, xproto.AtomWmName, 0, 0, 64).Reply()
		if err != nil || !strings.HasPrefix(string(name.Value), "Snapfall "+role) {
			continue
		}
		geometry, err := xproto.GetGeometry(s.Conn, xproto.Drawable(window)).Reply()
		if err == nil && geometry.Y >= 0 && s.Viewable(window) {
			return window
		}
	}
	return 0
}

// awaitPreview waits until the picture has landed.
func (s *session) awaitPreview() {
	s.t.Helper()
	s.await("the preview to land", func() bool {
		// Under a compositor its window is there during the flight, but takes no clicks yet.
		input, err := shape.GetRectangles(s.Conn, s.ownWindow("preview"), shape.SkInput).Reply()
		return err == nil && len(input.Rectangles) > 0 && !s.shows("overlay")
	})
}

// awaitSelector waits until the selector shows, at the bottom of the screen where no hint lies.
func (s *session) awaitSelector() {
	s.t.Helper()
	strip := image.Rect(0, s.Size.Y-60, 200, s.Size.Y-20)
	want := over(crop(s.wallpaper, strip), solid(strip, color.RGBA{A: 160}))
	s.await("the selector to dim the screen", func() bool { return difference(s.readScreen(strip), want, 2).Empty() })
}

func (s *session) open(spec testdesk.WindowSpec) *testdesk.Window {
	s.t.Helper()
	w, err := s.Open(spec)
	s.check(err)
	return w
}

// focusedWindow opens a window in area and waits until it has the keyboard.
func (s *session) focusedWindow(area image.Rectangle) *testdesk.Window {
	s.t.Helper()
	content := solid(area, color.RGBA{R: 200, G: 60, B: 90, A: 255})
	w := s.open(testdesk.WindowSpec{Content: content, Title: "Focused", Class: "Focused"})
	s.await("the window to get the focus", func() bool { return s.Focus() == w.ID })
	s.awaitScreen(content)
	return w
}
