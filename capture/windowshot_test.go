package capture

import (
	"strings"
	"testing"
)

func TestWindowWithoutAPictureIsRefusedWithTheReason(t *testing.T) {
	for reason, change := range map[string]func(*Window){
		"kept out of screenshots": func(w *Window) { w.Uncaptured = true },
		"on another workspace":    func(w *Window) { w.State = Hidden },
		"rolled up":               func(w *Window) { w.Content.Max.Y = w.Content.Min.Y },
		"shows nothing":           func(w *Window) { w.Shape = nil },
	} {
		screen := &fakeScreen{windows: Windows{windowAt(1, "Editor", screenArea)}}
		change(&screen.windows[0])
		_, err := PhotographWindow(t.Context(), screen, 1, false, View{})
		if err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("got %v, and not %q", err, reason)
		}
	}
}
