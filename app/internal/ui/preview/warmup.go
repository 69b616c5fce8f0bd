package preview

import (
	"image"
	"time"

	"snapfall/animation"
	"snapfall/app/internal/ui"
	"snapfall/widgets"
)

// WarmUp paints a drop-in out of sight, so that the first real one does not wait for windows, memory and
// shaders to be made. It must come before any screenshot, which cuts it short. The channel is closed when it is over.
func WarmUp(manager *ui.Manager, desktop image.Rectangle) <-chan struct{} {
	session := manager.Begin(ui.ShotSlot)
	manager.Go(func() {
		err := manager.Host.Do(func() {
			playWarmUp(manager.Host, session, manager.Zoom(desktop).CoarseArea(desktop))
		})
		if err != nil {
			session.End()
		}
	})
	return session.Done()
}

func playWarmUp(host ui.Host, session *ui.OverlaySession, desktop image.Rectangle) {
	look := host.Look()
	host.Overlay(ui.PreviewRole, look.Translucent)
	host.Overlay(ui.ActionBarRole, look.Translucent)
	widgets.WarmFonts()
	overlay := host.Overlay(ui.DesktopRole, look.Translucent)
	layout := animation.Place(desktop.Size(), desktop, animation.BottomLeft, overlay.Scale())
	// Drivers make other shaders for a picture whose sides are powers of two.
	card := widgets.NewCard(image.NewRGBA(image.Rect(0, 0, 3, 3)), layout, look)
	dropIn := widgets.NewDropIn(viewport(overlay, desktop), card, desktop)
	frames := []animation.Frame{
		{Bounds: desktop, Flash: 0.5},
		{Bounds: layout.Picture, Shrunk: 1, Flash: 0.5, Button: 1},
	}
	played := 0
	session.Play(func(time.Time) bool {
		if played == len(frames) {
			return false
		}
		if played == 0 {
			session.Show(overlay, dropIn.Content, desktop)
		}
		dropIn.Draw(frames[played])
		overlay.Repaint()
		played++
		return true
	})
}
