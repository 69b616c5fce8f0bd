//go:build !linux

package fynehost

import (
	"cmp"

	"snapfall/app/internal/ui"
	"snapfall/internal/system/xlib"
)

// serve gives the main thread to Fyne's driver at once, since the overlays are its windows.
func (h *Host) serve(started func()) error {
	return h.loop.run(func() {
		// This window is never closed, since Fyne quits with its last one.
		h.Overlay(ui.DesktopRole, h.Look().Translucent)
		h.onDriverStart()
		started()
	})
}

// run calls started on the main thread, then serves until quit. Without OpenGL it returns at once.
func (l *loop) run(started func()) error {
	defer close(l.stopped)
	lost := xlib.RunUntilDisplayLost(func() {
		err := l.serve(func() {
			started()
			close(l.ready)
		})
		if err != nil {
			l.fail(err)
		}
	})
	select {
	case <-l.ready:
	default:
		l.fail(lost)
	}
	return cmp.Or(lost, l.err)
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
