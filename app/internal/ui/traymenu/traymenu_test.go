package traymenu_test

import (
	"errors"
	"fmt"
	"image"
	"testing"

	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/traymenu"
	"snapfall/app/internal/ui/uitest"
	"snapfall/internal/desktop/tray/popup"
)

// show opens a menu, and returns a log of what comes of it.
func show(host *uitest.Host, manager *ui.Manager) *uitest.Log {
	log := &uitest.Log{}
	overlay := host.OverlayFor(ui.TrayMenuRole)
	traymenu.Show(manager, traymenu.Spec{
		Labels:  []string{"First", "", "Last"},
		Icon:    image.Rect(1200, 0, 1224, 24),
		Display: uitest.Display(),
		Chosen: func(index int) {
			if overlay.Visible() || host.Screen.MenuInput() != nil {
				log.Add("still open")
			}
			log.Add(fmt.Sprint("chose ", index))
		},
		Failed: func(err error) { log.Add(err.Error()) },
	})
	return log
}

func TestTheChoiceComesOnceTheMenuHasGone(t *testing.T) {
	host, manager := uitest.New(t)
	log := show(host, manager)
	host.OverlayFor(ui.TrayMenuRole).AwaitText("First Last")
	send := host.Screen.MenuInput()
	for _, action := range []popup.Action{popup.Next, popup.Next, popup.Confirm} {
		send(popup.Event{Action: action})
	}
	host.AwaitCalls(log, "chose 2")
}

func TestClearClosesTheMenuWithoutAChoice(t *testing.T) {
	host, manager := uitest.New(t)
	log := show(host, manager)
	host.OverlayFor(ui.TrayMenuRole).AwaitText("First")
	host.Screen.MenuInput()(popup.Event{Action: popup.Next})
	if err := manager.Clear(t.Context()); err != nil {
		t.Fatal(err)
	}
	host.Await("the input is let go", func() bool { return host.Screen.MenuInput() == nil })
	manager.Close()
	host.AwaitCalls(log)
}

func TestWithoutADisplayTheMenuSaysWhy(t *testing.T) {
	host, manager := uitest.New(t)
	host.NoDisplay = errors.New("no display")
	host.AwaitCalls(show(host, manager), "no display")
}
