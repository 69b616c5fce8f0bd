package windowlist

import (
	"image"
	"testing"

	"snapfall/internal/picture"
)

func windowAt(id int, class string, r image.Rectangle) Window {
	return Window{
		ID:      WindowID(id),
		Outer:   WindowID(id + 100),
		Z:       id,
		Class:   class,
		State:   Shown,
		Bounds:  r,
		Content: r.Inset(1),
		Shape:   picture.Region{r},
		Opacity: 1,
	}
}

func TestProtectionCoversMenusAndDialogs(t *testing.T) {
	windows := Windows{
		{ID: 1, Outer: 1, Class: "Vault", Program: 7},
		{ID: 2, Outer: 2, Class: "Chooser", Owner: 1, Program: 8},
		{ID: 3, Outer: 3, Class: "Chooser", Owner: 2, Program: 8},
		{ID: 4, Outer: 4, Program: 7},
		{ID: 5, Outer: 5, Class: "Editor", Owner: 6, Program: 7},
		{ID: 6, Outer: 6, Owner: 5, Program: 9},
	}
	for _, w := range windows {
		if got := windows.Protects(w, []string{"", "vault"}); got != (w.ID <= 4) {
			t.Errorf("window %d: protected is %v", w.ID, got)
		}
	}
}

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
		screen := image.Rect(0, 0, 24, 24)
		windows := Windows{windowAt(1, "Editor", screen), windowAt(2, "Cover", screen)}
		change(&windows[1])
		if got, _ := windows.At(image.Pt(5, 5)); got.ID != 1 {
			t.Errorf("%s: got window %d", name, got.ID)
		}
	}
}

func TestWindowChoices(t *testing.T) {
	screen := image.Rect(0, 0, 24, 24)
	windows := Windows{windowAt(10, "A", screen), windowAt(11, "B", image.Rect(0, 0, 5, 5)), windowAt(12, "C", screen)}
	windows[0].Active = true
	windows[2].State = Minimized
	for text, want := range map[string]WindowID{
		"Active": 10, "pointer": 11, "0xB": 11, "012": 12, "110": 10, "99": 0,
	} {
		choice, _ := ParseWindowChoice(text)
		if got, err := windows.Pick(choice, image.Pt(1, 1)); got.ID != want || (err != nil) != (want == 0) {
			t.Errorf("%s gives %d, %v", text, got.ID, err)
		}
	}
	if _, err := ParseWindowChoice("0xZZ"); err == nil {
		t.Error("a wrong ID is accepted")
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
