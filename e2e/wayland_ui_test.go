package e2e

import (
	"image"
	"image/color"
	"strings"
	"testing"
	"time"

	"snapfall/internal/testdesk"
)

// seatSession is the mixed desktop with XWayland, a pointer and a keyboard. A logical pixel is two of the desktop's.
type seatSession struct {
	swaySession
	seat *testdesk.Seat
}

// parkedAt is on a fourth display: without a graphics card the compositor draws the pointer into every picture.
func parkedAt() image.Point { return image.Pt(1800, 40) }

func onSwayWithSeat(t *testing.T) seatSession {
	t.Helper()
	s := seatSession{swaySession: onSway(t, true, append(mixedOutputs(), "mode 160x120 pos 1760 0")...)}
	s.seat = s.plug()
	s.check(s.seat.Move(parkedAt()))
	return s
}

// awaitChange waits until the part of a display that differs from before is as wanted.
func (s seatSession) awaitChange(what, output string, before *image.RGBA, wanted func(changed image.Rectangle) bool) {
	s.t.Helper()
	var changed image.Rectangle
	if err := testdesk.Await(what, func() bool {
		changed = difference(s.grim("-o", output), before, 0)
		return wanted(changed)
	}); err != nil {
		s.t.Fatalf("%v; %v has changed", err, changed)
	}
}

// selectRegion opens the selector, and waits until the second display shows its veil over the right pixels.
func (s seatSession) selectRegion(args ...string) *running {
	s.t.Helper()
	s.snap("region", "1x1+0+0", "-o", "cleared.png") // this waits for the last selector to go
	before := s.grim("-g", "640,500 200x100")
	r := s.spawn(append([]string{"region"}, args...)...)
	want := over(before, solid(before.Rect, color.RGBA{A: 160}))
	s.await("the selector", func() bool { return difference(s.grim("-g", "640,500 200x100"), want, 2).Empty() })
	return r
}

func (s seatSession) drag(from, to image.Point) {
	s.t.Helper()
	s.check(s.seat.Move(from))
	s.check(s.seat.Hold(testdesk.ButtonLeft, true))
	s.check(s.seat.Move(from.Add(to).Div(2)))
	s.check(s.seat.Move(to))
	s.check(s.seat.Hold(testdesk.ButtonLeft, false))
	s.check(s.seat.Move(parkedAt()))
}

func TestWaylandSelector(t *testing.T) {
	s := onSwayWithSeat(t)
	double := s.grim("-o", "HEADLESS-1")
	turned := s.grim("-o", "HEADLESS-2")
	fractional := s.grim("-o", "HEADLESS-3")
	// A Wayland program has the keyboard, as is usual.
	const program = "import gi; gi.require_version('Gtk', '3.0'); from gi.repository import Gtk; " +
		"Gtk.Window(title='native').show(); Gtk.main()"
	s.launch(s.Command("/usr/bin/python3", "-c", program))
	focused := func() bool { return s.Run("swaymsg", "[title=native con_id=__focused__] nop") == nil }
	s.await("the window", focused)
	s.check(s.Run("swaymsg", "[title=native] move container to output HEADLESS-4, focus"))
	for name, clean := range map[string]*image.RGBA{
		"HEADLESS-1": double,
		"HEADLESS-2": turned,
		"HEADLESS-3": fractional,
	} {
		s.awaitChange("the window to move", name, clean, image.Rectangle.Empty)
	}

	alone := s.selectRegion("-o", "alone.png")
	s.drag(image.Pt(101, 53), image.Pt(300, 200))
	alone.succeeds()
	s.expect(s.Path("alone.png"), crop(double, image.Rect(202, 106, 600, 400)))

	s.configure("preview_seconds = 0\nanimation = false")
	s.startDaemon()
	r := s.selectRegion()
	s.drag(image.Pt(651, 33), image.Pt(900, 400))
	s.expect(r.succeeds(), crop(turned, image.Rect(11, 33, 260, 400)))

	r = s.selectRegion()
	s.drag(image.Pt(1140, 40), image.Pt(1320, 240))
	s.expect(r.succeeds(), crop(fractional, image.Rect(30, 60, 300, 360)))

	r = s.selectRegion()
	s.check(s.seat.Move(image.Pt(1400, 100)))
	s.check(s.seat.Tap(testdesk.KeyEnter))
	s.expect(r.succeeds(), fractional)

	// The button goes down where the pointer was resting all along.
	s.check(s.seat.Move(image.Pt(50, 60)))
	r = s.selectRegion()
	time.Sleep(500 * time.Millisecond)
	s.check(s.seat.Hold(testdesk.ButtonLeft, true))
	s.check(s.seat.Move(image.Pt(150, 160)))
	s.check(s.seat.Hold(testdesk.ButtonLeft, false))
	if size := s.load(r.succeeds()).Rect.Size(); size != image.Pt(200, 200) {
		t.Errorf("a drag from rest takes %v", size)
	}
	s.check(s.seat.Move(parkedAt()))

	r = s.selectRegion()
	s.check(s.seat.Tap(testdesk.KeyEscape))
	if got := r.result(); got.code != 3 {
		t.Errorf("Esc exits %d: %s", got.code, got.err)
	}
	s.await("the keyboard to go back", focused)
}

func TestWaylandPreviewAndPin(t *testing.T) {
	s := onSwayWithSeat(t)
	const output = "HEADLESS-1"
	clean := s.grim("-o", output)
	s.configure("preview_seconds = 2\ncorner = \"bottom-left\"")
	s.startDaemon()
	inCorner := func(changed image.Rectangle) bool {
		return changed.Dx() > 200 && changed.Min.X < 100 && changed.Max.Y > 860 && changed.Min.Y > 300
	}

	// Each of these comes while the one before flies or rests.
	for _, pause := range []time.Duration{0, 200 * time.Millisecond, 0} {
		s.expect(s.snap("screen", "--display", output), clean)
		time.Sleep(pause)
	}
	s.awaitChange("the preview", output, clean, inCorner)
	s.expectShot(clean, "screen", "--display", output)

	region := image.Rect(400, 100, 1000, 500)
	s.expect(s.snap("region", "600x400+400+100", "--copy"), crop(clean, region))
	s.expectPasted(crop(clean, region))
	s.awaitChange("the preview", output, clean, inCorner)
	s.hover(image.Pt(80, 420), 3*time.Second)
	s.awaitChange("the preview to stay under the pointer", output, clean, inCorner)
	s.check(s.seat.Move(parkedAt()))
	s.awaitChange("the preview to leave after the pointer", output, clean, image.Rectangle.Empty)

	s.snap("region", "600x400+400+100")
	s.awaitChange("the preview", output, clean, inCorner)
	s.hover(image.Pt(80, 420), 500*time.Millisecond)
	// The bar shows icons alone on so small a display.
	s.hover(image.Pt(433, 422), 300*time.Millisecond)
	s.check(s.seat.Tap(testdesk.ButtonLeft))
	s.awaitChange("the pin to open on this display", output, clean, func(changed image.Rectangle) bool {
		return changed.Min.Y < 200 && !changed.Empty()
	})
	s.check(s.seat.Move(parkedAt()))
	// The pin has the very picture that it covers, but at half the resolution.
	s.awaitChange("the pin", output, clean, func(changed image.Rectangle) bool {
		return changed.In(region.Inset(-6)) && region.Inset(8).In(changed)
	})
	s.check(s.seat.Move(image.Pt(300, 200)))
	s.hover(image.Pt(300, 200), 100*time.Millisecond)
	s.check(s.seat.Move(image.Pt(300, 200)))
	s.check(s.seat.Hold(testdesk.ButtonLeft, true))
	for x := 300; x >= 200; x -= 5 {
		s.check(s.seat.Move(image.Pt(x, 200)))
		time.Sleep(20 * time.Millisecond)
	}
	s.awaitChange("the pin to follow", output, clean, func(changed image.Rectangle) bool {
		return changed.Min.X < 260 && changed.Max.X < 860
	})
	s.check(s.seat.Hold(testdesk.ButtonLeft, false))
	s.check(s.seat.Tap(testdesk.KeyEscape))
	s.check(s.seat.Move(parkedAt()))
	s.awaitChange("the pin to close", output, clean, image.Rectangle.Empty)
}

// hover keeps moving a little, since the compositor tells a new window of the pointer only when it moves.
func (s seatSession) hover(at image.Point, stay time.Duration) {
	s.t.Helper()
	for i, until := 0, time.Now().Add(stay); time.Now().Before(until); i++ {
		s.check(s.seat.Move(at.Add(image.Pt(i%2, 0))))
		time.Sleep(50 * time.Millisecond)
	}
}

func TestWaylandDaemonWithoutXwayland(t *testing.T) {
	s := onSway(t, false, "mode 640x480")
	clean := s.grim()
	daemon := s.startDaemon()
	s.expect(s.snap("screen", "--copy"), clean)
	s.expectPasted(clean)
	for _, command := range []string{"history", "settings", "edit"} {
		s.spawn(command).fails(1, "XWayland")
	}
	s.snap("pin")
	s.await("the pin", func() bool { return showsLayer(daemon, "snapfall-pin") })
	s.Server.Stop()
	if got := daemon.result(); got.code != 0 {
		t.Errorf("at the end of the session the resident process exits %d: %s", got.code, got.err)
	}
}

// Without the layer shell, as on GNOME, nothing can be shown.
func TestWaylandDaemonWithoutXwaylandOrLayerShell(t *testing.T) {
	s := onSway(t, false, "mode 640x480")
	s.Env = append(s.Env, "SNAPFALL_OVERLAYS=xwayland")
	s.startDaemon()
	s.expect(s.snap("screen"), s.grim())
	s.await("word of the missing preview", func() bool {
		return strings.Contains(strings.Join(s.awaitDaemon().Problems, "\n"), "XWayland")
	})
	for _, command := range []string{"region", "history", "pin"} {
		s.spawn(command).fails(1, "XWayland")
	}
}

func (s swaySession) expectPasted(want *image.RGBA) {
	s.t.Helper()
	pasted, err := s.Command("wl-paste", "--type", "image/png").Output()
	s.check(err)
	s.check(s.WriteFile("pasted.png", string(pasted)))
	s.expect(s.Path("pasted.png"), want)
}
