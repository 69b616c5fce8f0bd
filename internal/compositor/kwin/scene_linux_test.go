package kwin

import (
	"fmt"
	"os"
	"testing"

	"pgregory.net/rapid"

	"snapfall/internal/compositor"
	"snapfall/internal/windowlist"
)

func testWindow(id uint32) reportedWindow {
	return reportedWindow{
		Handle:  fmt.Sprintf("{%08x-90b7-497a-95a9-b089153d986f}", id),
		PID:     int32(1<<30 + id),
		Role:    normalRole,
		Managed: true,
		Opacity: 1,
		Frame:   compositor.Rect{X: 100, Y: 100, Width: 300, Height: 230},
		Buffer:  compositor.Rect{X: 100, Y: 130, Width: 300, Height: 200},
	}
}

func changed(w reportedWindow, change func(w *reportedWindow)) reportedWindow {
	change(&w)
	return w
}

func sceneWith(e effects, windows ...reportedWindow) compositor.Scene {
	return sceneOf(report{Windows: windows, Complete: true}, e)
}

func TestEffectsMirrorOrAnimate(t *testing.T) {
	for name, want := range map[string]struct{ mirrored, animating bool }{
		"blur":                        {},
		"kwin4_effect_dialogparent":   {},
		"kwin4_effect_shapecorners":   {},
		"overview":                    {mirrored: true},
		"zoom":                        {mirrored: true},
		"highlightwindow":             {mirrored: true},
		"kwin4_effect_squash":         {animating: true},
		"kwin4_effect_windowaperture": {animating: true},
		"one that is not known":       {animating: true},
	} {
		minimized := changed(testWindow(1), func(w *reportedWindow) { w.Minimized = true })
		scene := sceneWith(effects{active: []string{"contrast", name}}, minimized)
		if scene.Windows[0].Mirrored != want.mirrored || scene.Animating != want.animating {
			t.Errorf("%s gives %+v", name, scene)
		}
	}
	if !sceneOf(report{Closing: true}, effects{}).Animating {
		t.Error("a window that is still drawn after it has closed is no animation")
	}
}

func TestWindowsThatMayHoldThumbnailsMirrorAll(t *testing.T) {
	panel := changed(testWindow(2), func(w *reportedWindow) { w.Role = dockRole })
	for _, c := range []struct {
		role     role
		pid      int32
		hidden   bool
		mirrored bool
	}{
		{role: tooltipRole, pid: panel.PID, mirrored: true},
		{role: menuRole, pid: panel.PID, mirrored: true},
		{role: menuRole, pid: -1, mirrored: true},
		{role: menuRole, pid: -1, hidden: true},
		{role: outlineRole, pid: -1},
		{role: noticeRole, pid: panel.PID},
		{role: tooltipRole, pid: testWindow(1).PID},
	} {
		other := testWindow(3)
		other.Role = c.role
		other.PID = c.pid
		other.Hidden = c.hidden
		if got := sceneWith(effects{}, testWindow(1), panel, other).Windows[0].Mirrored; got != c.mirrored {
			t.Errorf("%+v gives %t", c, got)
		}
	}
}

func TestPeekingAtTheDesktopHidesWindowsWithoutVouchingForIt(t *testing.T) {
	panel := changed(testWindow(2), func(w *reportedWindow) { w.Role = dockRole })
	scene := sceneWith(effects{showingDesktop: true}, testWindow(1), panel)
	w := scene.Windows[0]
	if w.State != windowlist.Hidden || !w.Mirrored || scene.Windows[1].State != windowlist.Shown {
		t.Errorf("got %+v", scene)
	}
}

func TestOnlyOurOverlaysAreLeftOut(t *testing.T) {
	for name, c := range map[string]struct {
		window reportedWindow
		listed bool
	}{
		"X11 overlay":       {window: reportedWindow{Class: "Snapfall", Role: menuRole}},
		"layer surface":     {window: reportedWindow{Class: "snapfall", Role: layerRole, Managed: true}},
		"a renamed program": {window: reportedWindow{PID: int32(os.Getpid()), Role: layerRole, Managed: true}},
		"the editor":        {window: reportedWindow{Class: "Snapfall", Role: normalRole, Managed: true}, listed: true},
		"another's menu":    {window: reportedWindow{Class: "Vault", Role: menuRole}, listed: true},
	} {
		c.window.Handle = testWindow(1).Handle
		if listed := len(sceneWith(effects{}, c.window).Windows) == 1; listed != c.listed {
			t.Errorf("%s: listed is %t", name, listed)
		}
	}
}

func TestKWin5DoesNotVouchForTheMenusOfAnX11WindowInUse(t *testing.T) {
	x11 := changed(testWindow(1), func(w *reportedWindow) { w.X11 = true })
	active := changed(x11, func(w *reportedWindow) { w.Active = true })
	for name, c := range map[string]struct {
		listed report
		want   bool
	}{
		"at rest":           {report{Windows: []reportedWindow{x11}}, true},
		"with the focus":    {report{Windows: []reportedWindow{active}}, false},
		"under the pointer": {report{Windows: []reportedWindow{x11}, Pointer: compositor.Point{X: 150, Y: 150}}, false},
		"on KWin 6":         {report{Windows: []reportedWindow{active}, Complete: true}, true},
	} {
		if got := sceneOf(c.listed, effects{}).ListsPopups; got != c.want {
			t.Errorf("%s: got %t", name, got)
		}
	}
}

func TestAMenuNamesItsOwnerAndATitleLosesKWinsNumber(t *testing.T) {
	owner := changed(testWindow(0xabc), func(w *reportedWindow) { w.Title = "Notes <b> <2>\u200e" })
	menu := changed(testWindow(2), func(w *reportedWindow) { w.Role = menuRole })
	menu.Owner = owner.Handle
	got := sceneWith(effects{}, owner, menu).Windows
	if got[0].Title != "Notes <b>" || got[0].Content != owner.Buffer || got[0].Owner != 0 {
		t.Errorf("the window is %+v", got[0])
	}
	if got[1].Owner != 0xabc || got[1].Kind != windowlist.Popup || got[1].Detached {
		t.Errorf("the menu is %+v", got[1])
	}
}

func anyRect(t *rapid.T, label string) compositor.Rect {
	number := func(least int) float64 { return float64(rapid.IntRange(least, 4000).Draw(t, label)) / 2 }
	return compositor.Rect{X: number(-4000), Y: number(-4000), Width: number(1), Height: number(1)}
}

func TestTheExtentHoldsTheFrameAndTheBuffer(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		w := testWindow(rapid.Uint32().Draw(t, "id"))
		w.Frame = anyRect(t, "frame")
		w.Buffer = anyRect(t, "buffer")
		w.Fullscreen = rapid.Bool().Draw(t, "fullscreen")
		got := w.describe()
		if got.ID == 0 || union(got.Extent, w.Frame) != got.Extent || union(got.Extent, w.Buffer) != got.Extent {
			t.Fatalf("got %+v", got)
		}
		if got.Content.Width > 0 && got.Content.Height > 0 && union(got.Content, w.Frame) != w.Frame {
			t.Fatalf("the content is outside the frame: %+v", got)
		}
	})
}

func TestOddReportsGiveAnErrorOrValidWindows(t *testing.T) {
	valid := `{"windows":[{"handle":"` + testWindow(1).Handle + `","pid":7,"role":"menu","frame":{"x":1}}]}`
	rapid.Check(t, func(t *rapid.T) {
		at := rapid.IntRange(0, len(valid)-1).Draw(t, "at")
		listed, err := parseReport(valid[:at] + rapid.StringN(0, 3, -1).Draw(t, "insert") + valid[at+1:])
		if err != nil {
			return
		}
		for _, w := range sceneOf(listed, effects{}).Windows {
			if w.ID == 0 || w.Kind == "" || w.State == "" {
				t.Fatalf("got %+v", w)
			}
		}
	})
}
