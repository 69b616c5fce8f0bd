package e2e

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"testing"

	"snapfall/internal/system/xkb"
	"snapfall/internal/testdesk"
)

// pinAt returns a problem unless a picture shows pixel for pixel, with the pin's border just outside it.
func pinAt(picture *image.RGBA, corner image.Point) func(*image.RGBA) error {
	want := moved(picture, corner)
	return func(now *image.RGBA) error {
		accent := color.RGBA{R: 0x42, G: 0x85, B: 0xF4, A: 255}
		for _, at := range []image.Point{corner.Sub(image.Pt(1, 1)), want.Rect.Max} {
			if now.RGBAAt(at.X, at.Y) != accent {
				return fmt.Errorf("the border is not at %v", at)
			}
		}
		return showing(want)(now)
	}
}

func TestWaylandPinIsExactOnEveryMonitorAndFollowsAFastDrag(t *testing.T) {
	s, monitors := onAwkwardDesktop(t)
	s.configure(noFeedback + noShortcuts)
	daemon := s.startDaemon()
	photo := testdesk.Photo(image.Pt(300, 180))
	s.writePNG("photo.png", photo)
	for _, m := range monitors {
		s.check(s.seat.Move(m.at(5, 5)))
		s.snap("pin", "photo.png")
		s.park()
		corner := m.clean.Rect.Max.Sub(photo.Rect.Max).Div(2)
		s.awaitLook("the pin", m.name, pinAt(photo, corner))
		s.expectShot(s.grim("-o", m.name), "screen", "--display", m.name)

		middle := m.logical.Min.Add(m.logical.Max).Div(2)
		step := image.Pt(-60, 84)
		s.drag(middle, middle.Add(step))
		s.awaitLook("the pin to follow", m.name, pinAt(photo, corner.Add(m.own(m.logical.Min.Add(step)))))
		s.click(middle.Add(step))
		s.await("Esc to close it", func() bool {
			s.check(s.seat.Tap(testdesk.KeyEscape))
			return !showsLayer(daemon, "snapfall-pin")
		})
		s.park()
		s.awaitLook("the pin to go", m.name, showing(m.clean))
	}

	// It crosses a monitor, and comes back with the same pixels.
	first := monitors[0]
	last := monitors[2]
	s.check(s.seat.Move(first.at(5, 5)))
	s.snap("pin", "photo.png")
	corner := first.clean.Rect.Max.Sub(photo.Rect.Max).Div(2)
	s.awaitLook("the pin", first.name, pinAt(photo, corner))
	s.drag(first.at(320, 240), last.at(200, 300))
	// There it has the same logical size: 152 by 92 with its border.
	s.awaitChange("the pin to cross", last.name, last.clean, func(changed image.Rectangle) bool {
		want := image.Rectangle{Min: last.own(last.at(200-77, 300-47)), Max: last.own(last.at(200+77, 300+47))}
		return changed.In(want.Inset(-1)) && want.Inset(1).In(changed)
	})
	s.awaitLook("the first monitor", first.name, showing(first.clean))
	s.drag(last.at(200, 300), first.at(300, 200))
	s.awaitLook("the pin to come back", first.name, pinAt(photo, corner.Sub(image.Pt(40, 80))))

	s.check(s.Run("swaymsg", "output HEADLESS-1 pos 0 2000"))
	nearest := monitors[1]
	s.awaitChange("the pin to stay within reach", nearest.name, nearest.clean, func(changed image.Rectangle) bool {
		return changed.Dx() > 150
	})
}

func TestWaylandPinTakesItsKeysAndGivesThemBack(t *testing.T) {
	s := seatSession{swaySession: onSway(t, false, "mode 1500x900 scale 1.5")}
	s.seat = s.plug()
	const output = "HEADLESS-1"
	w := s.openWitness(output)
	s.check(s.Run("swaymsg", "input type:keyboard repeat_delay 100; input type:keyboard repeat_rate 100"))
	s.check(s.seat.Move(image.Pt(20, 20)))
	s.configure(noFeedback + noShortcuts)
	daemon := s.startDaemon()
	green := solid(image.Rect(0, 0, 300, 180), color.RGBA{G: 180, A: 255})
	s.writePNG("green.png", green)
	s.snap("pin", "green.png")
	corner := image.Pt(600, 360)
	s.awaitLook("the pin", output, pinAt(green, corner))

	// It has the keyboard with the pointer elsewhere, and under a layout without Latin letters.
	s.check(s.seat.SetLayout("ru"))
	s.check(s.seat.HoldModifiers(xkb.Control))
	s.check(s.seat.Tap(testdesk.KeyC))
	s.check(s.seat.HoldModifiers(0))
	s.await("the copy", func() bool { return s.Run("wl-paste", "--type", "image/png") == nil })
	s.expectPasted(green)
	s.check(s.seat.SetLayout("us"))

	s.click(image.Pt(390, 300))
	s.await("the keyboard to go back", func() bool {
		s.check(s.seat.Tap(testdesk.KeyC))
		return len(w.seen()) > 1
	})
	if seen := w.seen(); seen[0] != "click 390,300" || seen[1] != "key c" {
		t.Errorf("the window beside the pin has seen %q", seen)
	}

	s.click(image.Pt(450, 300))
	s.check(s.seat.HoldModifiers(xkb.Control))
	s.check(s.seat.Hold(testdesk.ButtonLeft, true))
	s.awaitGhost(output, image.Pt(100, 100))
	s.check(s.seat.Hold(testdesk.ButtonLeft, false))
	s.check(s.seat.HoldModifiers(0))
	s.await("the drop", func() bool { return w.seen()[len(w.seen())-1] == "drop "+s.Path("green.png") })
	s.awaitLook("the pin to stay", output, pinAt(green, corner))

	s.click(image.Pt(450, 300))
	s.awaitLook("its buttons", output, func(now *image.RGBA) error {
		if now.RGBAAt(800, 372) == green.At(0, 0) {
			return errors.New("the corner is bare")
		}
		return nil
	})
	beyond := solid(image.Rect(910, 460, 925, 470), green.At(0, 0))
	s.check(s.seat.ScrollUp())
	s.awaitLook("the wheel to zoom", output, showing(beyond))
	s.check(s.seat.Tap(testdesk.Key0))
	s.await("0 to undo that", func() bool { return s.grim().RGBAAt(910, 460) != green.At(0, 0) })
	s.check(s.seat.HoldModifiers(xkb.Shift))
	s.check(s.seat.Hold(testdesk.KeyRight, true))
	s.awaitLook("the arrow to repeat", output, showing(beyond))
	s.check(s.seat.Hold(testdesk.KeyRight, false))
	s.check(s.seat.HoldModifiers(0))
	s.check(s.seat.Tap(testdesk.KeyEscape))
	s.await("Esc to close it", func() bool { return !showsLayer(daemon, "snapfall-pin") })
}
