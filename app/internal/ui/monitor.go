package ui

import (
	"image"

	"snapfall/capture"
)

// MonitorHost is a host for overlays that stay on one monitor, and are laid out in that monitor's own pixels.
type MonitorHost struct {
	Host
	// Zoom is how many pixels of the host that it was made from go to one of those in which its overlays are placed
	// and its pointer is reported. It is more than 1 only for surfaces on a monitor that is not the densest.
	Zoom    capture.Zoom
	display image.Rectangle
}

// OnMonitor returns the host for overlays on a display.
func OnMonitor(host Host, display image.Rectangle) MonitorHost {
	zoom := capture.Zoom(1)
	if surfaces := host.Surfaces(); surfaces != nil {
		zoom = surfaces.MonitorZoom(display)
	}
	return MonitorHost{Host: host, Zoom: zoom, display: display}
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
		return surfaces.OverlayOn(role, h.display)
	}
	return h.Host.Overlay(role, translucent)
}

// OverlayScale returns the pixels to a dp in its overlays. Main thread only.
func (h MonitorHost) OverlayScale() float64 {
	return h.Overlay(DesktopRole, h.Look().Translucent).Scale()
}
