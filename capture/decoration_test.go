package capture

import (
	"context"
	"image"
	"image/color"
	"image/draw"
	"testing"
	"testing/synctest"

	"pgregory.net/rapid"
)

var (
	// Only these two have blue in them.
	secretColour = color.RGBA{B: 255, A: 255}
	staleColour  = color.RGBA{R: 255, B: 255, A: 255}
	titleColour  = color.RGBA{R: 100, G: 100, A: 200}
)

// decoratedScreen is a screen whose compositor draws translucent title bars, and leaves old pixels in their storage.
type decoratedScreen struct{ fakeScreen }

func (*decoratedScreen) Displays(context.Context) (Displays, error) {
	return Displays{{Bounds: screenArea}}, nil
}

func (*decoratedScreen) Wallpaper(_ context.Context, area image.Rectangle) (Frame, error) {
	return FrameOf(filledImage(area, color.Black)), nil
}

func drawDecorated(dst *image.RGBA, w Window, title color.RGBA) {
	colour := colourOf(w)
	if w.Class == "Vault" {
		colour = secretColour
	}
	copyRegion(dst, image.NewUniform(colour), Region{w.Content})
	for _, r := range w.Decoration {
		draw.Draw(dst, r, image.NewUniform(title), image.Point{}, draw.Over)
	}
}

func (d *decoratedScreen) Grab(_ context.Context, area image.Rectangle) (Frame, error) {
	out := filledImage(area, color.Black)
	for _, w := range d.windows {
		drawDecorated(out, w, titleColour)
	}
	if d.afterGrab != nil {
		d.afterGrab()
	}
	return Opaque(out), nil
}

func (*decoratedScreen) GrabWindows(_ context.Context, parts []Part) (pictures []*image.RGBA, _ error) {
	for _, part := range parts {
		picture := image.NewRGBA(part.Window.Bounds)
		drawDecorated(picture, part.Window, staleColour)
		pictures = append(pictures, picture)
	}
	return pictures, nil
}

func decoratedAt(id int, class string, r image.Rectangle) Window {
	w := windowAt(id, class, r)
	w.Content = image.Rect(r.Min.X, r.Min.Y+3, r.Max.X, r.Max.Y)
	w.Decoration = w.Shape.Without(w.Content)
	return w
}

func newDecoratedScreen(windows ...Window) *decoratedScreen {
	return &decoratedScreen{fakeScreen{abilities: Abilities{Windows: true, Blended: true}, windows: windows}}
}

func showsBlue(frame Frame) bool {
	picture := frame.Premultiplied()
	for y := picture.Rect.Min.Y; y < picture.Rect.Max.Y; y++ {
		for x := picture.Rect.Min.X; x < picture.Rect.Max.X; x++ {
			if c := picture.RGBAAt(x, y); c.B != 0 && c != CardColour {
				return true
			}
		}
	}
	return false
}

func TestDecorationsShowNothingStaleProtectedOrLeftOut(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newDecoratedScreen()
		for i := range rapid.IntRange(1, 5).Draw(t, "windows") {
			corner := image.Pt(rapid.IntRange(-4, 16).Draw(t, "x"), rapid.IntRange(-4, 16).Draw(t, "y"))
			class := rapid.SampledFrom([]string{"Vault", "Editor"}).Draw(t, "class")
			d.windows = append(d.windows, decoratedAt(i+1, class, image.Rect(0, 0, 12, 10).Add(corner)))
		}
		protect := View{Protected: []string{"vault"}}
		rapid.SyncTest(t, func(t *rapid.T) {
			for _, view := range []View{protect, {Filter: Filter{Exclude: []string{"vault"}}}} {
				got, err := Photograph(t.Context(), d, screenArea, view)
				if err != nil || showsBlue(got) {
					t.Fatalf("the screen with %+v shows it: %v", view, err)
				}
			}
			for _, w := range d.windows {
				if w.Class == "Vault" {
					continue
				}
				got, err := PhotographWindow(t.Context(), d, w.ID, true, protect)
				if err != nil || showsBlue(got) || got.Rect != w.Bounds && got.Rect != w.Content {
					t.Fatalf("window %d shows it: %v", w.ID, err)
				}
			}
		})
	})
}

func TestTitleBarIsTheScreensOrNone(t *testing.T) {
	editor := decoratedAt(1, "Editor", image.Rect(2, 2, 14, 12))
	for name, test := range map[string]struct {
		cover image.Rectangle
		want  image.Rectangle
	}{
		"in view":         {image.Rect(16, 16, 22, 22), editor.Bounds},
		"content covered": {image.Rect(10, 8, 22, 22), editor.Bounds},
		"title covered":   {image.Rect(10, 0, 22, 22), editor.Content},
	} {
		d := newDecoratedScreen(editor, decoratedAt(2, "Mail", test.cover))
		shown, _ := d.Grab(t.Context(), screenArea)
		got, err := PhotographWindow(t.Context(), d, 1, true, View{})
		if err != nil || got.Rect != test.want {
			t.Fatalf("%s: got %v, %v", name, got.Rect, err)
		}
		if first := got.Rect.Min; got.At(first.X, first.Y) != shown.At(first.X, first.Y) {
			t.Errorf("%s: the first pixel is %v", name, got.At(first.X, first.Y))
		}
		composed, err := Photograph(t.Context(), d, screenArea, View{Filter: Filter{MinZ: new(0)}})
		if err != nil || differ(composed, shown, screenArea) {
			t.Errorf("%s: the composition differs from the screen: %v", name, err)
		}
	}
}

func TestTitleBarOfAWindowThatIsDrawnElsewhereIsLeftOut(t *testing.T) {
	editor := decoratedAt(1, "Editor", image.Rect(2, 2, 14, 12))
	shot := windowCapture{screen: newDecoratedScreen(), all: Windows{editor}, window: editor}
	got, err := shot.take(t.Context(), true)
	if err != nil || got.Rect != editor.Content {
		t.Errorf("got %v, %v", got.Rect, err)
	}
}

func TestProtectedWindowThatFadesBehindATitleBarIsCovered(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		editor := decoratedAt(2, "Editor", image.Rect(2, 2, 14, 12))
		// It has closed, so it is in no list, but the first grab still shows it.
		fading := &fadingScreen{newDecoratedScreen(decoratedAt(1, "Vault", image.Rect(0, -4, 24, 24)), editor)}
		fading.afterGrab = func() { fading.windows = Windows{editor} }
		got, err := Photograph(t.Context(), fading, screenArea, View{Protected: []string{"vault"}})
		if err != nil || showsBlue(got) {
			t.Errorf("it shows: %v", err)
		}
	})
}

// fadingScreen lists only its topmost window.
type fadingScreen struct{ *decoratedScreen }

func (f *fadingScreen) Windows(context.Context) (Windows, error) {
	return f.windows[len(f.windows)-1:], nil
}
