package capture

import (
	"context"
	"errors"
	"image"
	"image/color"
	"image/draw"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// fakeScreen is a screen of plain windows, which it draws in the simplest way.
type fakeScreen struct {
	Screen
	abilities Abilities
	windows   Windows
	read      []WindowID
	// afterGrab runs once a grab is taken.
	afterGrab func()
}

var screenArea = image.Rect(0, 0, 24, 24)

func colourOf(w Window) color.RGBA {
	if w.Alpha {
		return color.RGBA{R: uint8(w.ID * 10), B: 40, A: 128}
	}
	return color.RGBA{R: uint8(w.ID * 20), G: 200, A: 255}
}

func filledImage(area image.Rectangle, c color.Color) *image.RGBA {
	picture := image.NewRGBA(area)
	draw.Draw(picture, area, image.NewUniform(c), image.Point{}, draw.Src)
	return picture
}

// paint draws the screen with each window in the colour that colour gives it, or not at all for a clear one.
func (screen *fakeScreen) paint(colour func(Window) color.RGBA) Frame {
	out := filledImage(screenArea, color.White)
	for _, w := range screen.windows {
		c := colour(w)
		if !screen.abilities.Blended && c.A != 0 {
			c.A = 255
		}
		for _, r := range w.Shape {
			draw.Draw(out, r, image.NewUniform(c), image.Point{}, draw.Over)
		}
	}
	return FrameOf(out)
}

func (screen *fakeScreen) Abilities(context.Context) (Abilities, error) { return screen.abilities, nil }

func (screen *fakeScreen) Windows(context.Context) (Windows, error) { return screen.windows, nil }

func (screen *fakeScreen) Grab(context.Context, image.Rectangle) (Frame, error) {
	frame := screen.paint(colourOf)
	if screen.afterGrab != nil {
		screen.afterGrab()
	}
	return frame, nil
}

func (*fakeScreen) Wallpaper(_ context.Context, area image.Rectangle) (Frame, error) {
	return FrameOf(filledImage(area, color.White)), nil
}

func (screen *fakeScreen) GrabWindows(_ context.Context, parts []Part) (pictures []*image.RGBA, _ error) {
	for _, part := range parts {
		screen.read = append(screen.read, part.Window.ID)
		pictures = append(pictures, filledImage(part.Region.Bounds(), colourOf(part.Window)))
	}
	return pictures, nil
}

func windowAt(id int, class string, r image.Rectangle) Window {
	return Window{
		ID:      WindowID(id),
		Outer:   WindowID(id + 100),
		Z:       id,
		Class:   class,
		State:   Shown,
		Bounds:  r,
		Content: r.Inset(1),
		Shape:   Region{r},
		Opacity: 1,
	}
}

func randomScreen(t *rapid.T) *fakeScreen {
	screen := &fakeScreen{abilities: Abilities{Windows: true, Blended: rapid.Bool().Draw(t, "blended")}}
	for i := range rapid.IntRange(1, 7).Draw(t, "windows") {
		class := rapid.SampledFrom([]string{"Vault", "Editor"}).Draw(t, "class")
		w := windowAt(i+1, class, rects(16).Draw(t, "place").Add(image.Pt(8, 8)))
		w.Shape = w.Shape.Without(rects(16).Draw(t, "hole"))
		w.Alpha = rapid.Bool().Draw(t, "alpha")
		screen.windows = append(screen.windows, w)
	}
	return screen
}

func TestCompositionIsTheScreenWithoutTheWindowsLeftOut(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		screen := randomScreen(t)
		low := rapid.IntRange(0, 3).Draw(t, "min z")
		names := rapid.SampledFrom([]string{"vault", "0x1", "other"})
		filter := Filter{MinZ: &low, Exclude: rapid.SliceOfN(names, 0, 1).Draw(t, "exclude")}
		got, err := Photograph(context.Background(), screen, screenArea, View{Filter: filter})
		want := screen.paint(func(w Window) color.RGBA {
			name := strings.Join(filter.Exclude, "")
			excluded := name == "vault" && w.Class == "Vault" || name == "0x1" && w.ID == 1
			if w.Z < low || excluded {
				return color.RGBA{}
			}
			return colourOf(w)
		})
		if err != nil || len(changedTiles(got, want)) > 0 {
			t.Fatalf("the pictures differ: %v", err)
		}
	})
}

func TestProtectedWindowsAreCardsAndAreNeverRead(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		screen := randomScreen(t)
		view := View{Protected: []string{"VAULT"}}
		if screen.abilities.Blended { // a plain grab would wait for fades
			view.Filter.MinZ = new(0)
		}
		got, err := Photograph(context.Background(), screen, screenArea, view)
		want := screen.paint(func(w Window) color.RGBA {
			if w.Class == "Vault" {
				return CardColour
			}
			return colourOf(w)
		})
		if err != nil || len(changedTiles(got, want)) > 0 {
			t.Fatalf("the pictures differ: %v", err)
		}
		for _, id := range screen.read {
			if screen.windows[id-1].Class == "Vault" {
				t.Fatalf("window %d was read", id)
			}
		}
	})
}

func TestProtectedWindowThatMovesDuringTheGrabIsCoveredAllTheWay(t *testing.T) {
	screen := &fakeScreen{
		abilities: Abilities{Windows: true},
		windows:   Windows{windowAt(1, "Vault", image.Rect(0, 0, 4, 4))},
	}
	screen.afterGrab = func() { screen.windows = Windows{windowAt(1, "Vault", image.Rect(16, 0, 20, 4))} }
	got, err := Photograph(t.Context(), screen, screenArea, View{Protected: []string{"vault"}})
	for x := range 20 {
		if err != nil || got.Premultiplied().RGBAAt(x, 2) != CardColour {
			t.Fatalf("column %d shows: %v", x, err)
		}
	}
}

func TestBackEndThatCannotProtectRefuses(t *testing.T) {
	_, err := Photograph(t.Context(), &fakeScreen{}, screenArea, View{Protected: []string{"vault"}})
	if err == nil || !strings.Contains(err.Error(), "privacy.protected") {
		t.Errorf("got %v", err)
	}
}

func TestDialogOfAProtectedWindowIsRefused(t *testing.T) {
	windows := Windows{
		{ID: 1, Outer: 1, Class: "Vault", Program: 7},
		{ID: 2, Outer: 2, Class: "Chooser", Owner: 1, Program: 8},
		{ID: 3, Outer: 3, Class: "Chooser", Owner: 2, Program: 8},
	}
	_, err := PhotographWindow(t.Context(), &fakeScreen{windows: windows}, 3, true, View{Protected: []string{"vault"}})
	if !errors.Is(err, ErrProtected) {
		t.Errorf("got %v", err)
	}
}

func rects(limit int) *rapid.Generator[image.Rectangle] {
	return rapid.Custom(func(t *rapid.T) image.Rectangle {
		x := rapid.IntRange(-limit, limit).Draw(t, "x")
		y := rapid.IntRange(-limit, limit).Draw(t, "y")
		return image.Rect(x, y, x+rapid.IntRange(1, limit).Draw(t, "w"), y+rapid.IntRange(1, limit).Draw(t, "h"))
	})
}
