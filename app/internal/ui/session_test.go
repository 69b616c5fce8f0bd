package ui_test

import (
	"image"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/uitest"
)

// play has a session show an overlay in the desktop's first corner, from the next frame on.
func play(host *uitest.Host, session *ui.OverlaySession, role ui.Role) *uitest.Overlay {
	area := []image.Rectangle{image.Rect(0, 0, 100, 100)}
	overlay := host.Overlay(role, host.Translucent)
	shown := false
	session.Play(func(time.Time) bool {
		if !shown {
			shown = true
			session.Show(overlay, &canvas.Rectangle{}, area[0])
			overlay.Draw(area, area)
		}
		return true
	})
	return host.OverlayFor(role)
}

func TestASessionEndsOnlyTheOneBeforeItInItsSlot(t *testing.T) {
	host, manager := uitest.New(t)
	preview := play(host, manager.Begin(ui.ShotSlot), ui.PreviewRole)
	notice := play(host, manager.Begin(ui.NoticeSlot), ui.NoticeRole)
	host.Frame()
	manager.Begin(ui.ShotSlot)
	if preview.Visible() || !notice.Visible() {
		t.Errorf("the preview shows: %v, the notice: %v", preview.Visible(), notice.Visible())
	}
	host.Frame()
	if preview.Content != nil {
		t.Error("the overlay holds on to its picture")
	}
}

func TestASessionThatEndsBeforeItsFirstFrameNeverShows(t *testing.T) {
	host, manager := uitest.New(t)
	session := manager.Begin(ui.ShotSlot)
	overlay := play(host, session, ui.PreviewRole)
	session.End()
	host.Frame()
	if overlay.Visible() {
		t.Error("the overlay shows")
	}
}

func TestAnEndedSessionLeavesItsOverlayToTheNext(t *testing.T) {
	host, manager := uitest.New(t)
	first := manager.Begin(ui.ShotSlot)
	play(host, first, ui.PreviewRole)
	host.Frame()
	overlay := play(host, manager.Begin(ui.ShotSlot), ui.PreviewRole)
	host.Frame()
	first.End()
	host.Frame()
	if !overlay.Visible() || overlay.Content == nil {
		t.Error("the second session's overlay has gone")
	}
}

func TestClearEndsEverySlotWithoutAFrame(t *testing.T) {
	host, manager := uitest.New(t)
	overlays := []*uitest.Overlay{
		play(host, manager.Begin(ui.ShotSlot), ui.PreviewRole),
		play(host, manager.Begin(ui.NoticeSlot), ui.NoticeRole),
		play(host, manager.Begin(ui.DragSlot), ui.DragRole),
		play(host, manager.Begin(ui.TrayMenuSlot), ui.TrayMenuRole),
	}
	host.Frame()
	if err := manager.Clear(t.Context()); err != nil {
		t.Fatal(err)
	}
	for i, overlay := range overlays {
		if overlay.Visible() {
			t.Errorf("overlay %d shows", i)
		}
	}
}

func TestOnlyAnOpaqueSessionOutlivesTheCompositor(t *testing.T) {
	for _, opaque := range []bool{false, true} {
		host, manager := uitest.New(t)
		host.Translucent = true
		session := manager.Begin(ui.ShotSlot)
		session.Opaque = opaque
		overlay := play(host, session, ui.DesktopRole)
		host.Frame()
		host.Translucent = false
		host.Frame()
		if overlay.Visible() != opaque {
			t.Errorf("opaque: %v, shows: %v", opaque, overlay.Visible())
		}
	}
}

func TestAWindowTakesThePreviewAwayOnlyFromUnderThePointer(t *testing.T) {
	host, manager := uitest.New(t)
	overlay := play(host, manager.Begin(ui.ShotSlot), ui.PreviewRole)
	host.Frame()
	window := manager.NewWindow("")
	window.Show(fyne.NewSize(400, 300))
	if !overlay.Visible() {
		t.Fatal("the preview has gone though the pointer is elsewhere")
	}
	host.Screen.MovePointer(overlay.Middle())
	window.Raise()
	if overlay.Visible() {
		t.Error("the preview stays under the pointer")
	}
}
