package layerui

import (
	"context"
	"image"
	"image/color"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/uitest"
	"snapfall/capture"
	"snapfall/internal/desktop/layershell"
	"snapfall/internal/desktop/overlay"
	"snapfall/internal/selection"
	"snapfall/internal/system/xkb"
	"snapfall/widgets"
)

// fakeShell has a monitor of scale 2, and one of scale 1.5 to its right.
type fakeShell struct {
	shell
	displays capture.Displays
	scenes   map[layershell.Layer]layershell.Scene
	shows    int
	focus    *image.Point
}

func (f *fakeShell) Displays() capture.Displays   { return f.displays }
func (f *fakeShell) FocusPins(at image.Point)     { f.focus = &at }
func (f *fakeShell) UnfocusPins()                 { f.focus = nil }
func (f *fakeShell) Settle(context.Context) error { return nil }

func (f *fakeShell) Show(layer layershell.Layer, scene layershell.Scene) {
	f.scenes[layer] = scene
	f.shows++
}

func newFake(t *testing.T) (*Screen, *fakeShell, *uitest.Host) {
	t.Helper()
	host, _ := uitest.New(t)
	shell := &fakeShell{
		displays: capture.Displays{
			{Name: "dense", Bounds: image.Rect(-1280, 0, 0, 960), Scale: 2},
			{Name: "coarse", Bounds: image.Rect(0, 0, 1280, 960), Pixels: image.Pt(960, 720), Scale: 1.5},
		},
		scenes: map[layershell.Layer]layershell.Scene{},
	}
	s := newScreen(host)
	s.shell = shell
	return s, shell, host
}

func pointer(layer layershell.Layer, action layershell.PointerAction, x, y int) layershell.PointerEvent {
	e := layershell.PointerEvent{Layer: layer, Action: action, At: image.Pt(x, y)}
	if action == layershell.Press || action == layershell.Release {
		e.Button = layershell.Primary
	}
	return e
}

func TestAnOverlayOnACoarserMonitorHasItsPixelsAndItsClicks(t *testing.T) {
	s, shell, host := newFake(t)
	display := shell.displays[1]
	o := s.OverlayOn(ui.NoticeRole, s.Monitor(display.Bounds))
	board := widgets.NewNotice(widgets.Message{Title: "Saved"}, image.Rect(0, 0, 960, 720), o.Scale(), host.Look())
	taps := 0
	board.OnTap = func(image.Rectangle, func()) { taps++ }
	o.Load(board, board.Window())
	o.Flush()
	if shell.shows > 0 {
		t.Error("it shows before it is drawn")
	}
	o.Draw(board.Draw(board.Bounds(), 1), []image.Rectangle{board.Bounds()})
	o.Flush()
	scene := shell.scenes[layershell.Overlays]
	if panel := scene.Frames[display][0]; o.Scale() != 1.5 || panel.Bounds != board.Window() {
		t.Errorf("at scale %v, %v is drawn over %v", o.Scale(), board.Window(), panel.Bounds)
	}
	if want := image.Rect(448, 32, 1248, 176); !slices.Equal(scene.Input, []image.Rectangle{want}) {
		t.Errorf("it takes clicks in %v, not %v", scene.Input, want)
	}

	for _, x := range []int{440, 1240} {
		for _, action := range []layershell.PointerAction{layershell.Move, layershell.Press, layershell.Release} {
			s.onPointer(pointer(layershell.Overlays, action, x, 100))
		}
	}
	host.Frame()
	if cursor := shell.scenes[layershell.Overlays].Cursor; taps != 1 || cursor != layershell.Hand {
		t.Errorf("it has seen %d clicks, with cursor %d", taps, cursor)
	}

	o.Hide()
	if scene := shell.scenes[layershell.Overlays]; len(scene.Frames) > 0 || len(scene.Input) > 0 {
		t.Errorf("once it is hidden, the scene is %v", scene)
	}
	s.onPointer(pointer(layershell.Overlays, layershell.Leave, 1240, 100))
	if at, _ := s.Pointer(); at != overlay.Nowhere() {
		t.Errorf("the pointer that has left is at %v", at)
	}
}

// surfaceHost is the fake host with a screen for its surfaces.
type surfaceHost struct {
	ui.Host
	screen *Screen
}

func (h surfaceHost) Surfaces() ui.Surfaces { return h.screen }

func TestAPreviewsLaterPartsKeepItsScale(t *testing.T) {
	s, shell, host := newFake(t)
	monitor := ui.OnMonitor(surfaceHost{host, s}, shell.displays[1].Bounds)
	shell.displays = capture.Displays{{Bounds: image.Rect(0, 0, 960, 720), Scale: 3}}
	if scale := monitor.Overlay(ui.ActionBarRole, true).Scale(); scale != 1.5 {
		t.Errorf("after the monitors have changed, its action bar has scale %v", scale)
	}
}

func TestTheSelectorGetsItsInputInOrderWithoutAFrame(t *testing.T) {
	s, shell, _ := newFake(t)
	var seen []selection.Event
	release := s.TakeInput(func(e selection.Event) { seen = append(seen, e) })
	if scene := shell.scenes[layershell.Overlays]; !scene.TakesKeyboard || scene.Cursor != layershell.Crosshair {
		t.Errorf("the scene is %+v", scene)
	}
	at := image.Pt(7, 9)
	s.onPointer(pointer(layershell.Overlays, layershell.Press, at.X, at.Y))
	s.onKey(layershell.KeyEvent{Layer: layershell.Overlays, Modifiers: xkb.Shift})
	s.onKey(layershell.KeyEvent{Layer: layershell.Overlays, Typed: 'é', Code: 3, Down: true, Repeated: true})
	key := selection.Key{Name: "2", Text: "é", Down: true, Repeated: true, Code: 11, Symbol: 'é'}
	rightRelease := pointer(layershell.Overlays, layershell.Release, 0, 0)
	rightRelease.Button = layershell.Secondary
	s.onPointer(rightRelease)
	want := []selection.Event{
		{Action: selection.Press, At: at},
		{Action: selection.Move, At: at, Shift: true},
		{Action: selection.Keystroke, At: at, Key: key},
		{Action: selection.Cancel},
	}
	if !slices.Equal(seen, want) {
		t.Errorf("it has seen %+v", seen)
	}
	release()
	if shell.scenes[layershell.Overlays].TakesKeyboard {
		t.Error("the keyboard is not given back")
	}
}

// openPin shows a window that follows the pointer from a press, as a pin does, and notes its keys.
func openPin(s *Screen, bounds image.Rectangle, keys *[]fyne.KeyName) ui.NativeWindow {
	var w ui.NativeWindow
	picture := widgets.NewPinPicture(image.NewRGBA(image.Rect(0, 0, 9, 9)))
	w = s.NewBareWindow(ui.WindowOptions{
		Content: widgets.NewPin(picture, image.Pt(999, 999), s.Scale(), widgets.PinActions{
			Drag: func(grip image.Point) { w.(ui.PointerFollower).FollowPointer(grip, nil) },
		}),
		Key: func(stroke ui.Keystroke) ui.KeyUse {
			*keys = append(*keys, stroke.Name)
			return ui.KeyShortcut
		},
	})
	w.ShowAt(bounds)
	w.Raise()
	return w
}

func TestAPinEndsWhereItIsLetGoAndComesToTheFront(t *testing.T) {
	s, shell, host := newFake(t)
	var lowerKeys, upperKeys []fyne.KeyName
	lower := openPin(s, image.Rect(-900, 100, -500, 400), &lowerKeys)
	upper := openPin(s, image.Rect(-700, 200, -300, 500), &upperKeys)
	host.Frame()
	s.onKey(layershell.KeyEvent{Layer: layershell.Pins, Symbol: '+', Down: true})
	// All of this comes between two frames, and crosses the other pin.
	s.onPointer(pointer(layershell.Pins, layershell.Press, -800, 150))
	s.onPointer(pointer(layershell.Pins, layershell.Move, -400, 300))
	s.onPointer(pointer(layershell.Pins, layershell.Move, 301, 451))
	s.onPointer(pointer(layershell.Pins, layershell.Release, 301, 451))
	s.onPointer(pointer(layershell.Pins, layershell.Move, 320, 470))
	s.onKey(layershell.KeyEvent{Layer: layershell.Pins, Symbol: 'c', Down: true})
	host.Frame()
	want := []image.Rectangle{upper.Bounds(), image.Rect(201, 401, 601, 701)}
	if got := shell.scenes[layershell.Pins].Input; !slices.Equal(got, want) || *shell.focus != image.Pt(301, 451) {
		t.Errorf("the pins are at %v, and the keyboard at %v", got, shell.focus)
	}
	if !slices.Equal(upperKeys, []fyne.KeyName{fyne.KeyPlus}) || !slices.Equal(lowerKeys, []fyne.KeyName{fyne.KeyC}) {
		t.Errorf("the pins have seen %q and %q", upperKeys, lowerKeys)
	}
	lower.Close()
	got := shell.scenes[layershell.Pins]
	if len(got.Input) != 1 || len(got.Frames[shell.displays[1]]) > 0 || shell.focus != nil {
		t.Errorf("once it is closed, the pins are at %v, and the keyboard at %v", got.Input, shell.focus)
	}
}

func TestAPinRestsUntilItsMonitorGoes(t *testing.T) {
	s, shell, host := newFake(t)
	w := s.NewBareWindow(ui.WindowOptions{Content: canvas.NewRectangle(color.White)})
	w.ShowAt(image.Rect(100, 100, 300, 200))
	host.Frame()
	shown := shell.shows
	host.Frame()
	if shell.shows != shown {
		t.Error("it is shown again, though nothing has changed")
	}
	remaining := shell.displays[:1]
	shell.displays = nil
	host.Frame()
	shell.displays = remaining
	host.Frame()
	if want := image.Rect(-740, 430, -540, 530); w.Bounds() != want {
		t.Errorf("it is at %v, not %v", w.Bounds(), want)
	}
}
