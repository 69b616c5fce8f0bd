//go:build !linux

package fynehost

import "snapfall/app/internal/ui"

// serve gives the main thread to Fyne's driver at once, since the overlays are its windows.
func (h *Host) serve(started func()) error {
	return h.loop.run(func() {
		// This window is never closed, since Fyne quits with its last one.
		h.Overlay(ui.DesktopRole, h.Look().Translucent)
		h.onDriverStart()
		started()
	})
}

// startDriver has nothing to do, since serve starts it.
func (*Host) startDriver() error { return nil }

// hasAlpha reports whether an overlay can be translucent. Not every OpenGL driver allows that.
func (h *Host) hasAlpha() bool {
	return h.Overlay(ui.DesktopRole, true).(*overlayWindow).surface.HasAlpha()
}

// Scale implements ui.Appearance.
func (h *Host) Scale() float64 { return h.Overlay(ui.DesktopRole, h.Look().Translucent).Scale() }

// withSurfaces returns nil, since only Wayland has them.
func withSurfaces(*Host) ui.Host { return nil }
