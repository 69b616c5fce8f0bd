package capture

import (
	"image"
	"slices"
	"testing"
)

func popupAt(id int, owner WindowID, r image.Rectangle) Window {
	w := windowAt(id, "", r)
	w.Kind = Popup
	w.Owner = owner
	return w
}

func TestOnlyAWindowsOwnPopupsAreInItsPicture(t *testing.T) {
	inside := image.Rect(20, 20, 60, 140)
	far := image.Rect(500, 500, 600, 600)
	beside := inside.Add(image.Pt(40, 100))
	with := func(w Window, change func(*Window)) Window {
		change(&w)
		return w
	}
	editor := windowAt(1, "Editor", image.Rect(0, 0, 100, 100))
	second := windowAt(2, "Editor", image.Rect(10, 10, 90, 90))
	for name, test := range map[string]struct {
		above Windows
		want  []WindowID
	}{
		"a menu and its submenu": {Windows{popupAt(2, 1, inside), popupAt(3, 2, far)}, []WindowID{2, 3}},
		"menus without an owner": {Windows{popupAt(2, 0, inside), popupAt(3, 0, beside)}, []WindowID{2, 3}},
		"one far away":           {Windows{popupAt(2, 0, far)}, nil},
		"another window's":       {Windows{second, popupAt(3, 2, inside), popupAt(4, 0, inside)}, nil},
		"a dialog": {Windows{with(second, func(w *Window) {
			w.Kind = Dialog
			w.Owner = 1
		})}, nil},
		"another program's":     {Windows{with(popupAt(2, 1, inside), func(w *Window) { w.Program = 9 })}, nil},
		"one of another class":  {Windows{with(popupAt(2, 0, inside), func(w *Window) { w.Class = "Mail" })}, nil},
		"a notification":        {Windows{with(popupAt(2, 1, inside), func(w *Window) { w.Detached = true })}, nil},
		"a hidden one":          {Windows{with(popupAt(2, 1, inside), func(w *Window) { w.State = Hidden })}, nil},
		"a protected one":       {Windows{with(popupAt(2, 1, inside), func(w *Window) { w.Class = "Vault" })}, nil},
		"a helper of one pixel": {Windows{popupAt(2, 1, image.Rect(0, 0, 1, 1))}, nil},
	} {
		screen := &fakeScreen{windows: append(Windows{editor}, test.above...)}
		got, err := PhotographWindow(t.Context(), screen, 1, true, View{Protected: []string{"vault"}})
		if err != nil || !slices.Equal(screen.read[1:], test.want) {
			t.Errorf("%s: read %v, %v", name, screen.read, err)
			continue
		}
		area := editor.Bounds
		for _, id := range test.want {
			popup, _ := screen.windows.ByID(id)
			area = area.Union(popup.Bounds)
			last := popup.Bounds.Max.Sub(image.Pt(1, 1))
			if got.Premultiplied().RGBAAt(last.X, last.Y) != colourOf(popup) {
				t.Errorf("%s: popup %d is not painted", name, id)
			}
		}
		if got.Rect != area {
			t.Errorf("%s: the picture is %v, not %v", name, got.Rect, area)
		}
	}
}
