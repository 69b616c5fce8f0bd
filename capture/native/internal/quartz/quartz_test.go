package quartz

import (
	"context"
	"errors"
	"image"
	"image/color"
	"image/draw"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"snapfall/capture"
	"snapfall/internal/system/cocoa"
)

const (
	wallpaperID = 1
	vaultID     = 3
	editorID    = 4
	dockID      = 6
	overlayID   = 9
)

func frameAt(x, y, width, height float64) cocoa.Rect {
	return cocoa.Rect{X: x, Y: y, Width: width, Height: height}
}

// macBook has a Retina display, an ordinary one to its left, and one that mirrors the first.
func macBook() Desktop {
	main := cocoa.Rect{Width: 40, Height: 30}
	return Desktop{
		Self: 99, Front: 20,
		Screens: []cocoa.Display{
			{ID: 1, Frame: main, Scale: 2, Main: true},
			{ID: 2, Frame: frameAt(-50, -10, 50, 20), Scale: 1},
			{ID: 3, Frame: main, Scale: 1},
		},
		Stack: []cocoa.Window{
			{ID: 10, Level: cursorLevel, Alpha: 1, Frame: cocoa.Rect{Width: 1, Height: 1}, Program: "Window Server"},
			{ID: overlayID, Level: 1000, Alpha: 1, Frame: main, Process: 98, Program: "snapfall"},
			{ID: 8, Level: 101, Alpha: 0, Frame: main, Process: 40, Program: "Faded"},
			{ID: 7, Level: 24, Alpha: 1, Frame: cocoa.Rect{Width: 40, Height: 2}, Program: "Window Server"},
			{ID: dockID, Level: 20, Alpha: 1, Frame: main, Process: 30, Program: "Dock", Bundle: "com.apple.dock"},
			{ID: 5, Level: 3, Alpha: 1, Frame: frameAt(35, 5, 4, 4), Process: 20, Program: "Editor"},
			{ID: editorID, Alpha: 1, Frame: frameAt(15, 10, 15, 15), Process: 20, Program: "Editor"},
			{ID: vaultID, Alpha: 1, Frame: frameAt(5, 5, 15, 10), Program: "Vault", Bundle: "org.vault"},
			{ID: 2, Level: desktopIconLevel, Alpha: 1, Frame: frameAt(1, 25, 3, 3), Program: "Finder"},
			{ID: wallpaperID, Level: desktopIconLevel - 21, Alpha: 1, Frame: main, Program: "Dock"},
		},
	}
}

func colourOf(id uint32) color.RGBA { return color.RGBA{R: byte(20 * id), G: 7, A: 0xff} }

// fakeCamera gives each window one colour and a clear corner. The Dock gives no picture, and shows none.
type fakeCamera struct{ Desktop }

func (p fakeCamera) paint(frame cocoa.Rect, scale float64, shows func(id uint32) bool) *image.RGBA {
	picture := image.NewRGBA(image.Rect(0, 0, int(frame.Width*scale), int(frame.Height*scale)))
	for _, w := range slices.Backward(p.Stack) {
		if !shows(w.ID) || w.Alpha == 0 || w.ID == dockID {
			continue
		}
		corner := image.Pt(int((w.Frame.X-frame.X)*scale), int((w.Frame.Y-frame.Y)*scale))
		area := image.Rect(0, 0, int(w.Frame.Width*scale), int(w.Frame.Height*scale)).Add(corner)
		for _, r := range (capture.Region{area}).Without(image.Rect(0, 0, 1, 1).Add(corner)) {
			draw.Draw(picture, r, image.NewUniform(colourOf(w.ID)), image.Point{}, draw.Src)
		}
	}
	return picture
}

func (p fakeCamera) Without(display uint32, windows []uint32) (*image.RGBA, error) {
	screen := p.Screens[display-1]
	return p.paint(screen.Frame, screen.Scale, func(id uint32) bool { return !slices.Contains(windows, id) }), nil
}

func (p fakeCamera) Only(display uint32, windows []uint32) (*image.RGBA, error) {
	screen := p.Screens[display-1]
	return p.paint(screen.Frame, screen.Scale, func(id uint32) bool { return slices.Contains(windows, id) }), nil
}

func (p fakeCamera) Window(window uint32) (*image.RGBA, error) {
	if window == dockID {
		return nil, errors.New("not offered")
	}
	w := p.Stack[slices.IndexFunc(p.Stack, func(w cocoa.Window) bool { return w.ID == window })]
	return p.paint(w.Frame, 2, func(id uint32) bool { return id == window }), nil
}

// screen joins a desktop and its camera, as the back end joins them with ScreenCaptureKit.
type screen struct {
	capture.Screen
	desktop Desktop
}

func (screen) Abilities(context.Context) (capture.Abilities, error) {
	return capture.Abilities{Windows: true, Covered: true, Blended: true}, nil
}

func (s screen) Displays(context.Context) (capture.Displays, error) { return s.desktop.Displays() }

func (s screen) Windows(context.Context) (capture.Windows, error) { return s.desktop.Windows(), nil }

func (s screen) Grab(_ context.Context, area image.Rectangle) (capture.Frame, error) {
	return s.desktop.Grab(fakeCamera{s.desktop}, area)
}

func (s screen) Wallpaper(_ context.Context, area image.Rectangle) (capture.Frame, error) {
	return s.desktop.Wallpaper(fakeCamera{s.desktop}, area)
}

func (s screen) GrabWindows(ctx context.Context, parts []capture.Part) ([]*image.RGBA, error) {
	return s.desktop.GrabWindows(ctx, fakeCamera{s.desktop}, parts)
}

func expectPixels(t *testing.T, frame capture.Frame, err error, want map[image.Point]color.RGBA) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	for at, colour := range want {
		if got := frame.Premultiplied().RGBAAt(at.X, at.Y); got != colour {
			t.Errorf("at %v it is %v, want %v", at, got, colour)
		}
	}
}

func TestDisplaysAreCountedInThePixelsOfTheDensest(t *testing.T) {
	got, err := macBook().Displays()
	want := capture.Displays{
		{Name: "display-2", Bounds: image.Rect(-100, -20, 0, 20), Pixels: image.Pt(50, 20), Scale: 1},
		{Name: "display-1", Bounds: image.Rect(0, 0, 80, 60), Primary: true, Scale: 2},
	}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("the displays are %+v, %v", got, err)
	}
	if at := macBook().Pixel(cocoa.Point{X: -0.25, Y: 10.75}); at != image.Pt(-1, 21) {
		t.Errorf("the pointer is at %v", at)
	}
	_, err = Desktop{}.Displays()
	if err == nil {
		t.Error("a desktop without displays is accepted")
	}
}

// coordinateCamera is a camera whose every pixel tells its display and its place.
type coordinateCamera struct{ fakeCamera }

func (n coordinateCamera) Without(display uint32, _ []uint32) (*image.RGBA, error) {
	screen := n.Screens[display-1]
	picture := n.paint(screen.Frame, screen.Scale, func(uint32) bool { return false })
	for i := 0; i < len(picture.Pix); i += 4 {
		copy(picture.Pix[i:], []byte{byte(i % picture.Stride / 4), byte(i / picture.Stride), byte(display), 0xff})
	}
	return picture, nil
}

func TestAnyAreaKeepsEveryPixelOfEachDisplay(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		corner := image.Pt(rapid.IntRange(-100, 79).Draw(t, "x"), rapid.IntRange(-20, 59).Draw(t, "y"))
		size := image.Pt(rapid.IntRange(1, 60).Draw(t, "width"), rapid.IntRange(1, 30).Draw(t, "height"))
		area := image.Rectangle{Max: size}.Add(corner)
		frame, err := macBook().Grab(coordinateCamera{fakeCamera{macBook()}}, area)
		if err != nil || frame.Rect != area {
			t.Fatal(frame, err)
		}
		for i := range size.X * size.Y {
			at := corner.Add(image.Pt(i%size.X, i/size.X))
			want := color.RGBA{A: 0xff}
			switch {
			case at.In(image.Rect(0, 0, 80, 60)):
				want = color.RGBA{R: byte(at.X), G: byte(at.Y), B: 1, A: 0xff}
			case at.In(image.Rect(-100, -20, 0, 20)):
				want = color.RGBA{R: byte((at.X + 100) / 2), G: byte((at.Y + 20) / 2), B: 2, A: 0xff}
			}
			if got := frame.Premultiplied().RGBAAt(at.X, at.Y); got != want {
				t.Fatalf("at %v it is %v, want %v", at, got, want)
			}
		}
	})
}

func TestWindowsAreListedFromBottomToTop(t *testing.T) {
	windows := macBook().Windows()
	var kinds []capture.WindowKind
	for i, w := range windows {
		kinds = append(kinds, w.Kind)
		if w.ID != capture.WindowID(i+2) || w.Z != i+1 || w.Active != (w.ID == editorID) {
			t.Errorf("number %d is %+v", i+1, w)
		}
	}
	want := []capture.WindowKind{
		capture.Backdrop, capture.Normal, capture.Normal, capture.Dialog, capture.Panel, capture.Panel,
	}
	if !slices.Equal(kinds, want) {
		t.Errorf("the kinds are %v", kinds)
	}
	if w, _ := windows.At(image.Pt(12, 12)); w.ID != vaultID || w.Bounds != image.Rect(10, 10, 40, 30) {
		t.Errorf("under the Dock's sheet there is %+v", w)
	}
}

func TestActiveWindowIsNotTheToolbarAboveIt(t *testing.T) {
	desktop := macBook()
	desktop.Stack = []cocoa.Window{
		{ID: 6, Alpha: 1, Frame: frameAt(0, 0, 66, 20), Process: desktop.Front, Title: "Window"},
		{ID: 5, Alpha: 1, Frame: frameAt(0, 0, 1920, 81), Process: desktop.Front},
		{ID: editorID, Alpha: 1, Frame: frameAt(0, 81, 1920, 999), Process: desktop.Front, Title: "Notes"},
		{ID: 2, Alpha: 1, Frame: frameAt(0, 0, 1920, 1080), Process: desktop.Front, Title: "Older notes"},
	}
	w, err := desktop.Windows().Pick(capture.ActiveWindow, image.Point{})
	if err != nil || w.ID != editorID {
		t.Errorf("the active window is %+v, %v", w, err)
	}
}

func TestProtectedWidgetOnTheDesktopGetsItsCard(t *testing.T) {
	desktop := macBook()
	desktop.Stack[7].Level = desktopIconLevel - 1
	view := capture.View{Protected: []string{"org.vault"}}
	frame, err := capture.Photograph(t.Context(), screen{desktop: desktop}, image.Rect(0, 0, 80, 60), view)
	expectPixels(t, frame, err, map[image.Point]color.RGBA{{12, 12}: capture.CardColour})
}

func TestOurOverlaysAreLeftOutButNotOurEditor(t *testing.T) {
	desktop := macBook()
	desktop.Stack[6].Process = desktop.Self
	desktop.Stack[6].Program = "Snapfall"
	frame, err := desktop.Grab(fakeCamera{desktop}, image.Rect(0, 0, 80, 60))
	expectPixels(t, frame, err, map[image.Point]color.RGBA{
		{70, 50}: colourOf(wallpaperID), {50, 40}: colourOf(editorID),
	})
}

func TestProtectedWindowGetsItsCardEvenBehindACorner(t *testing.T) {
	for _, unshared := range []bool{false, true} {
		desktop := macBook()
		desktop.Stack[6].Unshared = unshared
		view := capture.View{Protected: []string{"org.vault"}}
		frame, err := capture.Photograph(t.Context(), screen{desktop: desktop}, image.Rect(0, 0, 80, 60), view)
		want := map[image.Point]color.RGBA{
			{12, 12}: capture.CardColour, {30, 20}: capture.CardColour, {35, 25}: colourOf(editorID),
		}
		if unshared {
			want[image.Pt(35, 25)] = capture.CardColour
		}
		expectPixels(t, frame, err, want)
	}
}

func TestExcludedWindowGivesWayToWhatIsBehindIt(t *testing.T) {
	view := capture.View{Filter: capture.Filter{Exclude: []string{"editor"}}}
	frame, err := capture.Photograph(t.Context(), screen{desktop: macBook()}, image.Rect(0, 0, 80, 60), view)
	expectPixels(t, frame, err, map[image.Point]color.RGBA{
		{35, 25}: colourOf(vaultID), {50, 40}: colourOf(wallpaperID), {4, 52}: colourOf(2), {9, 1}: colourOf(7),
	})
}

func TestCoveredWindowIsTakenWholeWithClearCorners(t *testing.T) {
	frame, err := capture.PhotographWindow(t.Context(), screen{desktop: macBook()}, vaultID, true, capture.View{})
	expectPixels(t, frame, err, map[image.Point]color.RGBA{
		{10, 10}: {}, {11, 10}: colourOf(vaultID), {39, 29}: colourOf(vaultID),
	})
}

func TestWindowThatHasMovedOrGivesNoPictureIsAnError(t *testing.T) {
	desktop := macBook()
	take := func(id capture.WindowID) error {
		w, _ := macBook().Windows().ByID(id)
		_, err := desktop.GrabWindows(t.Context(), fakeCamera{desktop}, []capture.Part{{Window: w, Region: w.Shape}})
		return err
	}
	desktop.Stack[7].Frame.Width++
	if err := take(vaultID); !errors.Is(err, capture.ErrChanged) {
		t.Errorf("a resized window gives %v", err)
	}
	_, err := capture.PhotographWindow(t.Context(), screen{desktop: desktop}, dockID, true, capture.View{})
	if err == nil {
		t.Error("a window that gives no picture is taken as an empty one")
	}
}
