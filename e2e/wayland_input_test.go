package e2e

import (
	"image"
	"os"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"snapfall/internal/desktop/overlay"
	"snapfall/internal/selection"
	"snapfall/internal/testdesk"
)

// On sway the selector gets keys from the compositor, and the pointer by the longer way through XWayland.
// Enter takes the display under the pointer, so it must not overtake a move. The test drives the overlay
// in its own process, since the race is rare unless XWayland is busy with the overlay's connection.
func TestWaylandKeyWaitsForThePointerMoveBeforeIt(t *testing.T) {
	s := onSway(t, true, "mode 640x480")
	seat := s.plug()
	desk := s.coverWithOverlay(image.Rect(0, 0, 640, 480))
	start := image.Pt(5, 5)
	var ready atomic.Bool
	const presses = 1500
	confirmed := make(chan image.Point, presses)
	release := desk.TakeInput(func(e selection.Event) {
		if e.Key.Name == selection.KeyEscape && e.At == start {
			ready.Store(true)
		}
		if e.Key.Name == selection.KeyEnter && e.Key.Down {
			confirmed <- e.At
		}
	})
	defer release()
	s.await("the overlay to get the keys and the pointer", func() bool {
		s.check(seat.Move(image.Point{}))
		s.check(seat.Move(start))
		s.check(seat.Tap(testdesk.KeyEscape))
		return ready.Load()
	})

	keepConnectionBusy(t, desk)
	for i := range presses {
		want := image.Pt(10+i%600, 20+i%400)
		s.check(seat.Move(want))
		s.check(seat.Tap(testdesk.KeyEnter))
		select {
		case got := <-confirmed:
			if got != want {
				t.Fatalf("Enter at %v is seen at %v", want, got)
			}
		case <-time.After(testdesk.Timeout):
			t.Fatalf("Enter at %v is not seen", want)
		}
	}
}

// coverWithOverlay joins the session from the test's own process, and shows a blank surface that takes input.
func (s swaySession) coverWithOverlay(area image.Rectangle) *overlay.Desktop {
	s.t.Helper()
	s.t.Setenv("DISPLAY", s.Display)
	s.t.Setenv("WAYLAND_DISPLAY", s.sway.Socket)
	if os.Getuid() == 0 { // the desktop then belongs to another user
		s.check(s.Run("xhost", "+si:localuser:root"))
	}
	desk, err := overlay.Connect()
	s.check(err)
	s.t.Cleanup(desk.Close)
	surface := desk.NewSurface(overlay.SurfaceOptions{OnPointer: func(overlay.PointerEvent) {}})
	surface.Prepare(area)
	whole := []image.Rectangle{area}
	surface.Show(overlay.Shape{Visible: whole, Input: whole}, nil)
	return desk
}

// keepConnectionBusy sends X requests on the overlay's connection without a pause, until the test ends.
func keepConnectionBusy(t *testing.T, desk *overlay.Desktop) {
	var senders sync.WaitGroup
	t.Cleanup(senders.Wait)
	for range 8 {
		senders.Go(func() {
			for t.Context().Err() == nil {
				desk.Zoom(image.Rectangle{}) // asks XWayland for the size of the screen
			}
		})
	}
}
