package ui

import (
	"image"

	"snapfall/capture"
)

// Grid is the pixels of a monitor, extended over the whole desktop.
type Grid struct {
	// Zoom is how many of the desktop's pixels go to one of the grid's. It is 1 for the densest monitor.
	Zoom capture.Zoom
	// Scale is the grid's pixels to a dp.
	Scale float64
}

// MonitorHost is a host for overlays that stay on one monitor, and are laid out in that monitor's own pixels.
type MonitorHost struct {
	Host
	// Zoom is that of the grid on which its overlays are placed, or 1 if they are no surfaces.
	Zoom capture.Zoom
	// scale stays as it was at first, since what has been laid out cannot follow a change.
	scale   float64
	display image.Rectangle
}

// OnMonitor returns the host for overlays on a display.
func OnMonitor(host Host, display image.Rectangle) MonitorHost {
	grid := Grid{Zoom: 1}
	if surfaces := host.Surfaces(); surfaces != nil {
		grid = surfaces.Monitor(display)
	}
	return MonitorHost{Host: host, Zoom: grid.Zoom, scale: grid.Scale, display: display}
}

// FreeArea returns the part of the monitor that panels leave free. It may block.
func (h MonitorHost) FreeArea() image.Rectangle {
	return h.Zoom.CoarseArea(h.Host.Desktop().FreeArea(h.display))
}

// Pointer returns where the pointer is.
func (h MonitorHost) Pointer() (image.Point, error) {
	at, err := h.Host.Desktop().Pointer()
	return h.Zoom.Coarse(at), err
}

// Overlay implements Host.
func (h MonitorHost) Overlay(role Role, translucent bool) Overlay {
	if surfaces := h.Surfaces(); surfaces != nil {
		return surfaces.OverlayOn(role, Grid{Zoom: h.Zoom, Scale: h.scale})
	}
	return h.Host.Overlay(role, translucent)
}

// OverlayScale returns the pixels to a dp in its overlays. Main thread only.
func (h MonitorHost) OverlayScale() float64 {
	return h.Overlay(DesktopRole, h.Look().Translucent).Scale()
}
