package e2e

import (
	"image"
	"testing"

	"snapfall/internal/testdesk"
)

func TestWaylandPinHasTheKeyboardWithThePointerElsewhere(t *testing.T) {
	s := onSwayWithSeat(t)
	const output = "HEADLESS-1"
	clean := s.grim("-o", output)
	s.configure(noFeedback)
	s.writePNG("page.png", blankPage())
	s.startDaemon()
	s.snap("pin", "page.png")
	s.await("the pin", func() bool { return s.Run("xdotool", "search", "--onlyvisible", "--name", "Pin") == nil })
	s.await("Esc to close it", func() bool {
		s.check(s.seat.Tap(testdesk.KeyEscape))
		return s.Run("xdotool", "search", "--onlyvisible", "--name", "Pin") != nil
	})
	s.awaitChange("the pin to go", output, clean, image.Rectangle.Empty)
}
