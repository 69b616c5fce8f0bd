package capture

import (
	"context"
	"errors"
	"image"
	"image/color"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// fakeScene is a fakeScreen with a Wayland compositor.
type fakeScene struct {
	*fakeScreen
	// screenOnly is set if it gives no window's own pixels.
	screenOnly bool
	pointer    image.Point
	// pointerHidden is set if it does not tell where the pointer is.
	pointerHidden bool
}

func sceneOf(windows ...Window) *fakeScene {
	for i := range windows {
		windows[i].Extent = windows[i].Bounds
	}
	screen := &fakeScreen{abilities: Abilities{Windows: true, Blended: true}, windows: windows}
	return &fakeScene{fakeScreen: screen, pointer: screenArea.Max}
}

func (s *fakeScene) SettledWindows(ctx context.Context) (Windows, error) { return s.Windows(ctx) }

func (s *fakeScene) FindPointer(context.Context) (image.Point, bool) {
	return s.pointer, !s.pointerHidden
}

func (*fakeScene) Cursor(context.Context) (*image.RGBA, error) { return nil, ErrNoCursor }

func (*fakeScene) Displays(context.Context) (Displays, error) {
	return Displays{{Bounds: screenArea}}, nil
}

func (s *fakeScene) Grab(ctx context.Context, area image.Rectangle) (Frame, error) {
	frame, err := s.fakeScreen.Grab(ctx, area)
	return frame.Crop(area), err
}

func (s *fakeScene) GrabWindows(ctx context.Context, parts []Part) ([]*image.RGBA, error) {
	if s.screenOnly && len(parts) > 0 {
		return nil, ErrScreenOnly
	}
	return s.fakeScreen.GrabWindows(ctx, parts)
}

// hidingScene also leaves windows out by itself.
type hidingScene struct{ *fakeScene }

func (s hidingScene) GrabWithout(_ context.Context, _ image.Rectangle, hidden Windows) (Frame, error) {
	return s.paint(func(w Window) color.RGBA {
		if _, isHidden := hidden.ByID(w.ID); isHidden {
			return color.RGBA{}
		}
		return colourOf(w)
	}), nil
}

func randomScene(t *rapid.T) *fakeScene {
	windows := randomScreen(t).windows
	for i := range windows {
		windows[i].Shape = Region{windows[i].Bounds}
	}
	return sceneOf(windows...)
}

var protectVault = View{Protected: []string{"vault"}}

func TestPatchedScreenHasCardsAndLacksWhatIsLeftOut(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		scene := randomScene(t)
		screen := rapid.SampledFrom([]Screen{scene, hidingScene{scene}}).Draw(t, "screen")
		view := protectVault
		view.Filter.MinZ = new(rapid.IntRange(0, 3).Draw(t, "min z"))
		got, err := Photograph(context.Background(), screen, screenArea, view)
		want := scene.paint(func(w Window) color.RGBA {
			switch {
			case w.Z < *view.Filter.MinZ:
				return color.RGBA{}
			case w.Class == "Vault":
				return CardColour
			default:
				return colourOf(w)
			}
		})
		if err != nil || len(changedTiles(got, want)) > 0 {
			t.Fatalf("the pictures differ: %v", err)
		}
		if slices.ContainsFunc(scene.read, func(id WindowID) bool { return scene.windows[id-1].Class == "Vault" }) {
			t.Fatalf("a protected window is among those read: %v", scene.read)
		}
	})
}

func TestCardAlsoCoversTheWindowsOverItThatCannotBeRead(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		scene := randomScene(t)
		scene.screenOnly = true
		got, err := Photograph(context.Background(), scene, screenArea, protectVault)
		want := scene.paint(colourOf)
		for _, w := range scene.windows {
			if w.Class == "Vault" {
				copyRegion(want.Premultiplied(), image.NewUniform(CardColour), w.Shape)
			}
		}
		if err != nil || len(changedTiles(got, want)) > 0 {
			t.Fatalf("the pictures differ: %v", err)
		}
	})
}

func TestProtectedWindowThatMayShowElsewhereIsRefused(t *testing.T) {
	for words, change := range map[string]func(s *fakeScene, w *Window){
		"overview": func(_ *fakeScene, w *Window) {
			w.Mirrored = true
			w.State = Minimized
		},
		"give another window the focus": func(_ *fakeScene, w *Window) {
			w.UnlistedPopups = true
			w.Active = true
		},
		"move the pointer": func(s *fakeScene, w *Window) {
			w.UnlistedPopups = true
			s.pointer = w.Bounds.Min
		},
		"close the open menu": func(s *fakeScene, w *Window) {
			w.UnlistedPopups = true
			s.pointerHidden = true
		},
		"changed": func(s *fakeScene, _ *Window) {
			s.afterGrab = func() {
				s.windows = sceneOf(windowAt(1, "Vault", s.windows[0].Bounds.Add(image.Pt(1, 0)))).windows
			}
		},
	} {
		scene := sceneOf(windowAt(1, "Vault", image.Rect(2, 2, 8, 8)))
		change(scene, &scene.windows[0])
		_, err := Photograph(t.Context(), scene, screenArea, protectVault)
		if err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("got %v, where %q is due", err, words)
		}
	}
}

func TestProtectedWindowThatOpensDuringTheGrabGetsItsCard(t *testing.T) {
	scene := sceneOf()
	scene.afterGrab = func() { scene.windows = sceneOf(windowAt(1, "Vault", screenArea)).windows }
	got, err := Photograph(t.Context(), scene, screenArea, protectVault)
	if err != nil || got.Premultiplied().RGBAAt(5, 5) != CardColour {
		t.Errorf("there is no card: %v", err)
	}
}

func TestWindowIsCutOutOfTheScreenOnlyIfItAloneShowsThere(t *testing.T) {
	place := image.Rect(4, 4, 12, 12)
	overlapping := image.Rect(10, 10, 20, 20)
	for words, scene := range map[string]*fakeScene{
		"":                       sceneOf(windowAt(1, "Clock", overlapping), windowAt(2, "Editor", place)),
		"is covered by":          sceneOf(windowAt(2, "Editor", place), windowAt(3, "Clock", overlapping)),
		"reaches off the screen": sceneOf(windowAt(2, "Editor", place.Sub(image.Pt(5, 0)))),
		"over a protected":       sceneOf(windowAt(1, "Vault", overlapping), windowAt(2, "Editor", place)),
	} {
		scene.screenOnly = true
		got, err := PhotographWindow(t.Context(), scene, 2, true, protectVault)
		switch {
		case words != "":
			if !errors.Is(err, ErrScreenOnly) || !strings.Contains(err.Error(), words) {
				t.Errorf("got %v, where %q is due", err, words)
			}
		case err != nil:
			t.Error(err)
		case got.Rect != place || got.Premultiplied().RGBAAt(11, 11) != colourOf(scene.windows[1]):
			t.Errorf("the picture of %v is not the window's", got.Rect)
		}
	}
}

func TestWindowThatIsCoveredDuringTheCropIsRefused(t *testing.T) {
	editor := windowAt(1, "Editor", image.Rect(4, 4, 12, 12))
	scene := sceneOf(editor)
	scene.screenOnly = true
	scene.afterGrab = func() { scene.windows = sceneOf(editor, windowAt(2, "Clock", screenArea)).windows }
	if _, err := PhotographWindow(t.Context(), scene, 1, true, View{}); !errors.Is(err, ErrScreenOnly) {
		t.Errorf("got %v", err)
	}
}

func TestWindowIsCapturedThoughThePointerCannotBeDrawn(t *testing.T) {
	scene := sceneOf(windowAt(1, "Editor", image.Rect(4, 4, 12, 12)))
	got, err := PhotographWindow(t.Context(), scene, 1, true, View{Pointer: true})
	if err != nil || got.Rect != scene.windows[0].Bounds {
		t.Errorf("got %v", err)
	}
}

func TestMenuIsLeftOutWithItsWindow(t *testing.T) {
	menu := windowAt(2, "", image.Rect(8, 8, 16, 16))
	menu.Kind = Popup
	menu.Owner = 1
	scene := sceneOf(windowAt(1, "Editor", image.Rect(2, 2, 10, 10)), menu)
	empty := scene.paint(func(Window) color.RGBA { return color.RGBA{} })
	for _, screen := range []Screen{scene, hidingScene{scene}, scene.fakeScreen} {
		for _, name := range []string{"editor", "0x1"} {
			got, err := Photograph(t.Context(), screen, screenArea, View{Filter: Filter{Exclude: []string{name}}})
			if err != nil || len(changedTiles(got, empty)) > 0 {
				t.Errorf("without %s, %T shows something: %v", name, screen, err)
			}
		}
	}
}
