package control

import (
	"image"

	"snapfall/app/internal/ui"
	"snapfall/capture"
	"snapfall/widgets"
)

// outlineDP is the width of the outline, and of the gap that keeps it out of the picture even if it is drawn blurred.
const outlineDP = 2

// outlineAround returns the lines around an area, as far as they lie on its monitor.
func outlineAround(area, monitor image.Rectangle, scale float64) capture.Region {
	if !area.In(monitor) {
		return nil
	}
	width := int(outlineDP*scale + 0.5)
	return capture.Region{area.Inset(-2 * width).Intersect(monitor)}.Without(area.Inset(-width))
}

// showOutline must be called from a frame of the session. Its window is cut to the lines, so that no compositor
// blends anything over the area. It has an alpha channel, or else xfwm4 would draw its shadow on the whole area.
func (c *control) showOutline(session *ui.OverlaySession) {
	home := c.layout.home
	scale := home.host.OverlayScale()
	lines := outlineAround(home.zoom.CoarseArea(c.spec.Area), home.bounds, scale)
	if len(lines) == 0 || c.spec.Moves {
		return
	}
	overlay := home.host.Overlay(ui.OutlineRole, home.host.Look().Translucent)
	view := widgets.Viewport{Origin: lines.Bounds().Min, Scale: scale}
	session.Show(overlay, widgets.NewOutline(c.layout.kind, view, lines, home.host.Look().Palette), lines.Bounds())
	overlay.Draw(lines, nil)
}
