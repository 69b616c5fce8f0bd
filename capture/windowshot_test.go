package capture

import (
	"image"
	"strings"
	"testing"
)

func TestIDZeroNamesNoWindow(t *testing.T) {
	windows := Windows{{ID: 1, Class: "Vault", State: Shown}, {ID: 2, Class: "Editor", State: Shown}}
	if w, found := windows.ByID(0); found {
		t.Errorf("found %s", w.Name())
	}
	if w, err := windows.Pick("0", image.Point{}); err == nil {
		t.Errorf("picked %s", w.Name())
	}
	if windows.Protects(windows[1], []string{"vault"}) {
		t.Error("a window without an owner is taken for a dialog")
	}
	if !(Filter{Exclude: []string{"0"}}).Keeps(windows[1]) {
		t.Error("a window without a frame is left out")
	}
}

func TestPointerLooksPastWindowsThatGiveNoPicture(t *testing.T) {
	for name, change := range map[string]func(*Window){
		"hidden": func(w *Window) {
			w.State = Hidden
			w.MayShow = true
		},
		"uncaptured":    func(w *Window) { w.Uncaptured = true },
		"click-through": func(w *Window) { w.ClickThrough = true },
	} {
		windows := Windows{windowAt(1, "Editor", paperArea), windowAt(2, "Cover", paperArea)}
		change(&windows[1])
		if got, _ := windows.At(image.Pt(5, 5)); got.ID != 1 {
			t.Errorf("%s: got window %d", name, got.ID)
		}
	}
}

func TestWindowWithoutAPictureIsRefusedWithTheReason(t *testing.T) {
	for reason, change := range map[string]func(*Window){
		"kept out of screenshots": func(w *Window) { w.Uncaptured = true },
		"on another workspace":    func(w *Window) { w.State = Hidden },
		"rolled up":               func(w *Window) { w.Content.Max.Y = w.Content.Min.Y },
		"shows nothing":           func(w *Window) { w.Shape = nil },
	} {
		p := &paper{windows: Windows{windowAt(1, "Editor", paperArea)}}
		change(&p.windows[0])
		_, err := PhotographWindow(t.Context(), p, 1, false, View{})
		if err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("got %v, and not %q", err, reason)
		}
	}
}

func TestFrontWindowIsNeverTheDesktopOrHidden(t *testing.T) {
	windows := Windows{
		{ID: 1, Kind: Backdrop, State: Shown, Active: true},
		{ID: 2, Kind: Normal, State: Shown},
		{ID: 3, Kind: Dialog, State: Shown},
		{ID: 4, Kind: Normal, State: Hidden},
		{ID: 5, Kind: Panel, State: Shown},
		{ID: 6, Kind: Normal, State: Shown, ClickThrough: true},
	}
	for active, want := range []WindowID{3, 2, 3, 3, 3} {
		for i := range windows {
			windows[i].Active = i == active
		}
		if got, err := windows.Pick(FrontWindow, image.Point{}); got.ID != want {
			t.Errorf("with window %d active: got %d, %v", active+1, got.ID, err)
		}
	}
	if got, err := windows[:1].Pick(FrontWindow, image.Point{}); err == nil {
		t.Errorf("got %s from a bare desktop", got.Name())
	}
}
