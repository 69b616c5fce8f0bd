package notice_test

import (
	"testing"
	"time"

	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/notice"
	"snapfall/app/internal/ui/uitest"
	"snapfall/widgets"
)

const stay = 4 * time.Second

func show(host *uitest.Host, manager *ui.Manager, title string) *uitest.Overlay {
	notice.Show(manager, widgets.Message{Title: title}, uitest.Display(), stay)
	overlay := host.OverlayFor(ui.NoticeRole)
	overlay.AwaitText(title)
	return overlay
}

func TestANoticeTakesThePlaceOfTheLastAndHasItsOwnTime(t *testing.T) {
	host, manager := uitest.New(t)
	show(host, manager, "First")
	host.Advance(stay / 2)
	overlay := show(host, manager, "Second")
	host.Advance(stay - uitest.FrameTime)
	if !overlay.Shows("Second") {
		t.Fatal("the notice has gone too early")
	}
	host.Advance(uitest.FrameTime)
	if overlay.Visible() {
		t.Error("the notice stays")
	}
}

func TestThePointerKeepsANoticeUntilItIsClicked(t *testing.T) {
	host, manager := uitest.New(t)
	overlay := show(host, manager, "Saved")
	host.Screen.MovePointer(overlay.Middle())
	host.Advance(2 * stay)
	if !overlay.Visible() {
		t.Fatal("the notice has gone from under the pointer")
	}
	overlay.Click("Saved")
	if overlay.Visible() {
		t.Error("the notice stays after a click")
	}
}
