package e2e

import (
	"context"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"strings"
	"sync"
	"testing"
	"time"

	"snapfall/capture"
	"snapfall/capture/wayland"
	"snapfall/internal/testdesk"
	seeded "snapfall/internal/testdesk/pattern"
)

// These tests use the back end in their own process, to see every frame. They set its environment, and so run alone.

func (s swaySession) backEnd() capture.Screen {
	for _, entry := range s.Env {
		name, value, _ := strings.Cut(entry, "=")
		if name == "SWAYSOCK" || name == "XDG_CURRENT_DESKTOP" {
			s.t.Setenv(name, value)
		}
	}
	s.t.Setenv("WAYLAND_DISPLAY", s.sway.Socket)
	return capture.Adapt(wayland.Open(wayland.Desktop{}), capture.Refusals{})
}

// streamViewer keeps a picture up to date from what a stream reports as changed.
type streamViewer struct {
	s      swaySession
	stream capture.Stream
	seen   *image.RGBA
	// inspect is called for each frame.
	inspect func(frame *image.RGBA)
}

func (s swaySession) view(req capture.StreamRequest) *streamViewer {
	s.t.Helper()
	stream, err := capture.OpenStream(s.t.Context(), s.backEnd(), req)
	s.check(err)
	s.t.Cleanup(stream.Close)
	return &streamViewer{s: s, stream: stream, inspect: func(*image.RGBA) {}}
}

// next takes one update, unless none comes for a moment.
func (v *streamViewer) next(wait time.Duration) error {
	ctx, cancel := context.WithTimeout(v.s.t.Context(), wait)
	defer cancel()
	update, err := v.stream.Next(ctx)
	if err != nil {
		return err
	}
	if v.seen == nil {
		v.seen = image.NewRGBA(update.Frame.Rect)
	}
	for _, r := range update.Changed {
		draw.Draw(v.seen, r, update.Frame.Premultiplied(), r.Min, draw.Src)
	}
	v.inspect(update.Frame.Premultiplied())
	return nil
}

func (v *streamViewer) await(what string, holds func(seen *image.RGBA) bool) {
	v.s.t.Helper()
	v.s.await(what, func() bool {
		if err := v.next(50 * time.Millisecond); !errors.Is(err, context.DeadlineExceeded) {
			v.s.check(err)
		}
		return v.seen != nil && holds(v.seen)
	})
}

func (v *streamViewer) awaitPicture(what string, want func() *image.RGBA) {
	v.s.t.Helper()
	v.await(what, func(seen *image.RGBA) bool {
		wanted := want()
		return seen.Rect.Size() == wanted.Rect.Size() && string(seen.Pix) == string(wanted.Pix)
	})
}

func (s swaySession) ownPixels(area image.Rectangle) *image.RGBA {
	s.t.Helper()
	screen := s.backEnd()
	displays, err := screen.Displays(s.t.Context())
	s.check(err)
	frame, err := screen.Grab(s.t.Context(), area)
	s.check(err)
	return displays.OwnPixels(frame).Premultiplied()
}

func TestWaylandStreamHasThePixelsOfAScreenshot(t *testing.T) {
	s := onSway(t, false, mixedOutputs()...)
	s.openNative("notes", 2)
	for name, place := range map[string]struct {
		area image.Rectangle
		// window is in logical pixels.
		window image.Point
	}{
		"scale 2":      {image.Rect(31, 17, 532, 420), image.Pt(40, 30)},
		"turned":       {image.Rect(1301, 41, 1900, 700), image.Pt(700, 60)},
		"scale 1.5":    {image.Rect(2251, 33, 2800, 500), image.Pt(1160, 40)},
		"two monitors": {image.Rect(1001, 700, 1500, 1100), image.Pt(560, 350)},
	} {
		v := s.view(capture.StreamRequest{Area: place.area})
		v.awaitPicture(name, func() *image.RGBA { return s.ownPixels(place.area) })
		before := string(v.seen.Pix)
		s.swaymsg(fmt.Sprintf("[app_id=notes] move absolute position %d %d", place.window.X, place.window.Y))
		v.await(name+" to change", func(seen *image.RGBA) bool { return string(seen.Pix) != before })
		v.awaitPicture(name+" with the window", func() *image.RGBA { return s.ownPixels(place.area) })
		v.stream.Close()
	}
}

func TestWaylandStreamShowsThePointerAndOutlastsALockAndASleepingMonitor(t *testing.T) {
	s := onSway(t, false, "mode 640x480 pos 0 0")
	seat := s.plug()
	v := s.view(capture.StreamRequest{Area: image.Rect(0, 0, 640, 480), Pointer: true})
	screen := func() *image.RGBA { return s.grim("-c") }
	for _, at := range []image.Point{{100, 100}, {300, 200}} {
		s.check(seat.Move(at))
		v.awaitPicture("the pointer", screen)
	}
	if err := v.next(200 * time.Millisecond); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("a still screen gives an update, or %v", err)
	}

	open := screen()
	locker := s.launch(s.Command("swaylock"))
	s.await("the lock screen", func() bool { return difference(screen(), open, 0).Dx() == 640 })
	locked := screen()
	// Only a frame of some age is taken again.
	time.Sleep(150 * time.Millisecond)
	s.swaymsg("output * dpms off")
	s.swaymsg("output * dpms on")
	locker.Stop()
	s.await("the desktop", func() bool { return difference(screen(), open, 0).Dx() < 100 })
	s.check(seat.Move(image.Pt(500, 400)))
	s.check(v.next(testdesk.Timeout))
	if corner := image.Rect(0, 0, 50, 50); difference(crop(v.seen, corner), crop(locked, corner), 0).Empty() {
		t.Error("the first frame afterwards is one of the lock screen")
	}
	v.awaitPicture("the desktop in the stream", screen)
}

func TestWaylandStreamNeverShowsAProtectedWindow(t *testing.T) {
	const secret seeded.Seed = 1
	s := onSway(t, false, "mode 640x480 pos 0 0")
	whole := image.Rect(0, 0, 640, 480)
	seat := s.plug()
	s.swaymsg("focus_follows_mouse no; default_floating_border none")
	s.check(seat.Move(image.Pt(630, 470)))
	s.openNative("notes", 2)
	s.swaymsg("move position 430 10")

	stream, err := capture.OpenStream(t.Context(), s.backEnd(), capture.StreamRequest{
		Area: whole, Protected: []string{"vault"},
	})
	s.check(err)
	defer stream.Close()
	var mu sync.Mutex
	latest := image.NewRGBA(whole)
	ctx, cancel := context.WithCancel(t.Context())
	var reading sync.WaitGroup
	defer reading.Wait()
	defer cancel()
	reading.Go(func() {
		for {
			update, err := stream.Next(ctx)
			if err != nil {
				if ctx.Err() == nil {
					t.Error(err)
				}
				return
			}
			if found := secret.Find(update.Frame.Premultiplied()); !found.Empty() {
				t.Errorf("the protected window shows in %v", found)
			}
			mu.Lock()
			copy(latest.Pix, update.Frame.Pix)
			mu.Unlock()
		}
	})
	awaitCard := func(what string, card image.Rectangle) {
		t.Helper()
		s.await(what, func() bool {
			want := over(s.grim(), solid(card, capture.CardColour))
			mu.Lock()
			defer mu.Unlock()
			return difference(latest, want, 0).Empty()
		})
	}

	closeVault := s.openNative("vault", secret)
	awaitCard("all to be covered while it has the focus", whole)
	s.swaymsg("[app_id=notes] focus")
	for x := 0; x <= 200; x += 20 {
		s.swaymsg(fmt.Sprintf("[app_id=vault] move position %d %d", x, 300-x))
	}
	card := image.Rect(200, 100, 400, 220)
	awaitCard("the card", card)
	for _, x := range []int{300, 301} {
		s.check(seat.Move(image.Pt(x, 150)))
	}
	awaitCard("all to be covered while it has the pointer", whole)
	for _, x := range []int{629, 630} {
		s.check(seat.Move(image.Pt(x, 470)))
	}
	awaitCard("the card again", card)
	s.swaymsg("workspace 2")
	awaitCard("an empty workspace", image.Rectangle{})
	// These visits are shorter than the time between two lists of windows.
	for range 10 {
		s.swaymsg("workspace 1")
		s.swaymsg("workspace 2")
	}
	s.swaymsg("workspace 1")

	// sway shows a closed window until its neighbour has grown, or for 200 ms if that hangs.
	s.swaymsg("[app_id=vault] floating disable; [app_id=notes] floating disable; [app_id=notes] focus")
	awaitCard("the tiled card", image.Rect(0, 0, 320, 480))
	notes := s.processOf("notes")
	s.check(s.Run("kill", "-STOP", notes))
	closeVault()
	s.await("the window to go", func() bool { return secret.Find(s.grim()).Empty() })
	s.check(s.Run("kill", "-CONT", notes))
	awaitCard("no card", image.Rectangle{})
}

func (s swaySession) windowOf(class string) capture.Window {
	s.t.Helper()
	windows, err := s.backEnd().Windows(s.t.Context())
	s.check(err)
	for _, w := range windows {
		if w.Class == class {
			return w
		}
	}
	s.t.Fatalf("there is no window of %s", class)
	return capture.Window{}
}

func TestWaylandStreamFollowsAWindow(t *testing.T) {
	const followed, other seeded.Seed = 2, 3
	s := onSway(t, false, "mode 640x480 pos 0 0")
	s.swaymsg("default_floating_border none")
	closeNotes := s.openNative("notes", followed)
	own := followed.Draw(image.Pt(200, 120))
	v := s.view(capture.StreamRequest{Window: s.windowOf("notes").ID})
	v.inspect = func(frame *image.RGBA) {
		if found := other.Find(frame); !found.Empty() {
			t.Errorf("another window shows in %v", found)
		}
	}
	v.awaitPicture("the window", func() *image.RGBA { return own })
	s.swaymsg("move position 10 20")
	s.openNative("clock", other)
	s.swaymsg("move position 160 100")
	v.awaitPicture("a card over the other window", func() *image.RGBA {
		return over(followed.Draw(own.Rect.Size()), solid(image.Rect(150, 80, 200, 120), capture.CardColour))
	})
	s.swaymsg("[app_id=notes] move position 400 300")
	v.awaitPicture("the window in its new place", func() *image.RGBA { return own })
	closeNotes()
	s.await("the end", func() bool { return errors.Is(v.next(time.Second), capture.ErrClosed) })
}

func TestWaylandWheelScrollsUntilTheUserStepsIn(t *testing.T) {
	const seed seeded.Seed = 2
	s := onSway(t, false, "mode 640x480 pos 0 0", "mode 1280x960 pos 640 0 scale 2")
	seat := s.plug()
	s.swaymsg("focus output HEADLESS-2")
	s.startNative("page", seed, "-page", "2000")
	s.await("the window", func() bool { return strings.Contains(s.snap("windows"), "page") })
	area := s.windowOf("page").Content
	// The pointer is drawn in software here, and lies beside this part.
	part := image.Rect(0, 0, 100, 100)
	v := s.view(capture.StreamRequest{Area: part.Add(area.Min)})
	clicks := 0
	turn := func(wheel capture.Wheel, count int) {
		t.Helper()
		s.check(wheel.Turn(t.Context(), image.Pt(0, count)))
		clicks += count
		v.awaitPicture("the page to scroll", func() *image.RGBA {
			return seed.Page(part.Add(image.Pt(0, clicks*seeded.PageStep)))
		})
	}
	// home is where the user has the pointer, in logical pixels.
	home := image.Pt(50, 60)
	for want, interrupt := range map[error]func(){
		nil:                      func() {},
		capture.ErrPointerMoved:  func() { s.check(seat.Move(image.Pt(900, 200))) },
		capture.ErrEscapePressed: func() { s.check(seat.Tap(testdesk.KeyEscape)) },
		capture.ErrRegionCovered: func() { s.swaymsg("[app_id=page] move scratchpad") },
	} {
		s.check(seat.Move(home))
		wheel, err := capture.OpenWheel(t.Context(), s.backEnd(), area.Min.Add(area.Size().Div(2)))
		s.check(err)
		turn(wheel, 3)
		turn(wheel, -1)
		interrupt()
		s.await(fmt.Sprint("the error ", want), func() bool {
			return errors.Is(wheel.Turn(t.Context(), image.Point{}), want)
		})
		if want != nil && !errors.Is(wheel.Turn(t.Context(), image.Pt(0, 5)), want) {
			t.Errorf("the wheel goes on after %v", want)
		}
		wheel.Close()
		at, err := capture.ExactPointer(t.Context(), s.backEnd())
		s.check(err)
		if isBack := at == home.Mul(2); isBack == errors.Is(want, capture.ErrPointerMoved) {
			t.Errorf("after %v the pointer is at %v", want, at)
		}
		if errors.Is(want, capture.ErrRegionCovered) {
			s.swaymsg("focus output HEADLESS-2; scratchpad show")
		}
	}
}
