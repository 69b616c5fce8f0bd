package fynehost

import (
	"snapfall/app/internal/scaleenv"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/xoverlay"
)

// serve starts Fyne's driver only for the first ordinary window. The overlays need no OpenGL, whose drivers are
// slow to start and take much memory.
func (h *Host) serve(started func()) error {
	if h.loop.isShared {
		return h.loop.run(func() {
			h.driverStarted()
			started()
		})
	}
	return h.loop.runAlone(h.desktop.Lost(), started, h.driverStarted)
}

// driverStarted makes a window that is never shown or closed, since Fyne quits with its last one.
func (h *Host) driverStarted() {
	h.app.NewWindow("")
	h.onDriverStart()
}

func (h *Host) startDriver() error { return h.loop.startDriver() }

func (h *Host) hasAlpha() bool { return h.desktop.HasAlpha() }

func (h *Host) newOverlay(kind overlayKind) ui.Overlay {
	return xoverlay.New(h.desktop, h, xoverlay.Options{
		Title:       kind.title(),
		Translucent: kind.translucent,
		// A compositor may blur what lies behind a translucent window, and the outline's spans the recorded area.
		Cut:   kind.role == ui.OutlineRole,
		Scale: h.Scale,
	})
}

// Scale implements ui.Appearance.
func (*Host) Scale() float64 { return scaleenv.Current() }
