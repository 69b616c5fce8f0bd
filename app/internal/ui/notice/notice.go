// Package notice shows a notification in an overlay of our own, for a desktop that has no daemon for them.
package notice

import (
	"image"
	"time"

	"snapfall/app/internal/ui"
	"snapfall/widgets"
)

// Show puts a message on a display, in place of the one before, until it is clicked or its time is up.
func Show(manager *ui.Manager, message widgets.Message, display image.Rectangle, stay time.Duration) {
	if manager.Host.DisplayErr() != nil {
		return
	}
	host := ui.OnMonitor(manager.Host, display)
	session := manager.Begin(ui.NoticeSlot)
	area := host.FreeArea()
	manager.Go(func() {
		manager.FollowTheme()
		err := host.Do(func() { play(host, session, message, area, stay) })
		if err != nil {
			session.End()
		}
	})
}

func play(
	host ui.MonitorHost, session *ui.OverlaySession, message widgets.Message, area image.Rectangle, stay time.Duration,
) {
	look := host.Look()
	overlay := host.Overlay(ui.NoticeRole, look.Translucent)
	board := widgets.NewNotice(message, area, overlay.Scale(), look)
	board.OnTap = func(image.Rectangle, func()) { session.End() }
	var until time.Time
	session.Play(func(now time.Time) bool {
		if until.IsZero() {
			until = now.Add(stay)
			session.Show(overlay, board, board.Window())
			covered := board.Draw(board.Bounds(), 1)
			overlay.Draw(covered, covered)
		}
		if now.Before(until) {
			return true
		}
		// Someone who is still reading keeps the pointer on it.
		pointer, err := host.Pointer()
		return err == nil && pointer.In(board.Window())
	})
}
