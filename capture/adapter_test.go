package capture

import (
	"context"
	"errors"
	"image"
	"image/color"
	"testing"
)

// basicBackend shows a white screen, and has no optional interface.
type basicBackend struct{ Backend }

func (basicBackend) Grab(_ context.Context, area image.Rectangle) (Frame, error) {
	return Opaque(filledImage(area, color.White)), nil
}

// cursorBackend has a black pointer of one pixel at 0,0.
type cursorBackend struct{ basicBackend }

func (cursorBackend) Cursor(context.Context) (*image.RGBA, error) {
	return filledImage(image.Rect(0, 0, 1, 1), color.Black), nil
}

// pointerBackend shows a black screen when it is asked for the pointer.
type pointerBackend struct{ basicBackend }

func (pointerBackend) GrabWithPointer(_ context.Context, area image.Rectangle) (Frame, error) {
	return Opaque(filledImage(area, color.Black)), nil
}

// overclaimingBackend says that it knows the windows, but has no method for them.
type overclaimingBackend struct{ basicBackend }

func (overclaimingBackend) Abilities(context.Context) (Abilities, error) {
	return Abilities{Windows: true, Covered: true}, nil
}

func TestAdapterRefusesWhatTheBackEndLacks(t *testing.T) {
	own := Refusals{Windows: errors.New("no windows"), Cursor: errors.New("no cursor")}
	for given, want := range map[Refusals]Refusals{
		own: own,
		{}:  {Windows: ErrNoWindows, Cursor: ErrNoCursor},
	} {
		screen := Adapt(basicBackend{}, given)
		_, listErr := screen.Windows(t.Context())
		_, grabErr := screen.GrabWindows(t.Context(), nil)
		_, wallpaperErr := screen.Wallpaper(t.Context(), screenArea)
		for i, err := range []error{listErr, grabErr, wallpaperErr, screen.Activate(t.Context(), 1)} {
			if !errors.Is(err, want.Windows) {
				t.Errorf("call %d gives %v, want %v", i, err, want.Windows)
			}
		}
		_, err := Photograph(t.Context(), screen, screenArea, View{Pointer: true})
		if !errors.Is(err, want.Cursor) {
			t.Errorf("a picture with the pointer gives %v, want %v", err, want.Cursor)
		}
	}
}

func TestAdapterIncludesThePointerEitherWay(t *testing.T) {
	for _, backend := range []Backend{cursorBackend{}, pointerBackend{}} {
		frame, err := Photograph(t.Context(), Adapt(backend, Refusals{}), screenArea, View{Pointer: true})
		if err != nil || frame.NRGBAAt(0, 0) != (color.NRGBA{A: 0xff}) {
			t.Errorf("%T gives no pointer: %v", backend, err)
		}
	}
}

func TestAdapterKnowsWindowsOnlyIfTheBackEndHasTheirMethods(t *testing.T) {
	for backend, want := range map[Backend]Abilities{
		basicBackend{}:        {Blended: true, SeeThrough: true},
		overclaimingBackend{}: {Covered: true},
		&fakeScreen{}:         {Windows: true},
	} {
		got, err := Adapt(backend, Refusals{}).Abilities(t.Context())
		if err != nil || got != want {
			t.Errorf("%T has %+v, %v; want %+v", backend, got, err, want)
		}
	}
}

func TestAdapterPassesWindowsOn(t *testing.T) {
	editor := windowAt(1, "Editor", image.Rect(0, 0, 8, 8))
	vault := windowAt(2, "Vault", screenArea)
	screen := Adapt(&fakeScreen{windows: Windows{editor, vault}}, Refusals{})
	frame, err := Photograph(t.Context(), screen, screenArea, View{Filter: Filter{Exclude: []string{"vault"}}})
	if err != nil {
		t.Fatal(err)
	}
	picture := frame.Premultiplied()
	if picture.RGBAAt(4, 4) != colourOf(editor) || picture.RGBAAt(20, 20) != (color.RGBA{0xff, 0xff, 0xff, 0xff}) {
		t.Errorf("the window is %v and the wallpaper %v", picture.RGBAAt(4, 4), picture.RGBAAt(20, 20))
	}
}
