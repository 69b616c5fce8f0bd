package layershell

import (
	"context"
	"image"
	"slices"
	"time"

	"snapfall/internal/picture"
	"snapfall/internal/system/wayland"
	"snapfall/internal/system/wayland/protocol"
)

// FreeArea returns the part of a display that no panel takes up, or all of it if the compositor does not tell.
func (s *Shell) FreeArea(display image.Rectangle) image.Rectangle {
	const timeout = 500 * time.Millisecond
	s.mu.Lock()
	current := s.monitors
	s.mu.Unlock()
	i := slices.IndexFunc(current, func(m monitor) bool { return m.Bounds == display })
	if i < 0 {
		return display
	}
	m := current[i]
	ctx, cancel := context.WithTimeout(context.Background(), timeout)
	defer cancel()
	free := measurePanels(ctx, m).freeArea(m.logical.Size())
	return m.partOnDesktop(free)
}

// partOnDesktop keeps the edges that a part of the monitor's surface shares with the monitor.
func (m monitor) partOnDesktop(part image.Rectangle) image.Rectangle {
	zoom := picture.Zoom(m.zoom())
	return image.Rectangle{
		Min: m.Bounds.Min.Add(zoom.Fine(part.Min)),
		Max: m.Bounds.Max.Sub(zoom.Fine(m.logical.Size().Sub(part.Max))),
	}
}

// measurements are what a compositor gives away of a monitor's panels, in logical pixels. Each is nil until it is
// known. No protocol tells where they are. But a surface that makes way for them is told its size, and a popup that is
// pushed into a corner is told how far it then lies from its parent.
type measurements struct {
	// size is that of the surface that makes way.
	size *image.Point
	// first and last are the corners that popups can reach, seen from a surface that covers the monitor.
	first, last *image.Point
	// firstInside is first, seen from the surface that makes way.
	firstInside *image.Point
}

func (m *measurements) isComplete() bool {
	return m.size != nil && m.first != nil && m.last != nil && m.firstInside != nil
}

func (m *measurements) freeArea(monitor image.Point) image.Rectangle {
	whole := image.Rectangle{Max: monitor}
	isPlausible := func(r image.Rectangle) bool { return r.In(whole) && 2*r.Dx() > monitor.X && 2*r.Dy() > monitor.Y }
	if m.size == nil {
		return whole
	}
	// Without the popups, the panels may be on either side.
	free := image.Rectangle{Min: monitor.Sub(*m.size), Max: *m.size}
	// A compositor that leaves popups off the monitor tells nothing by them.
	if m.isComplete() && m.first.In(whole) {
		placed := image.Rectangle{Max: *m.size}.Add(m.first.Sub(*m.firstInside))
		if placed.In(whole) {
			free = placed
		}
		// KWin keeps popups off all panels, also those of Plasma 5, which are no layer surfaces.
		if reach := (image.Rectangle{Min: *m.first, Max: m.last.Add(image.Pt(1, 1))}); isPlausible(reach) {
			free = free.Intersect(reach)
		}
	}
	if !isPlausible(free) {
		return whole
	}
	return free
}

// measurePanels shows nothing. It has a connection of its own, which a compositor may end if it objects.
func measurePanels(ctx context.Context, m monitor) *measurements {
	found := &measurements{}
	conn, err := wayland.Dial(ctx)
	if err != nil {
		return found
	}
	defer conn.Close()
	outputs, _ := conn.Outputs(ctx) // after a failure there are none
	i := slices.IndexFunc(outputs, func(o wayland.Output) bool { return o.Name == m.Name })
	if i < 0 || !isOffered(conn) {
		return found
	}
	p := probe{
		compositor: bind[protocol.Compositor](conn, protocol.CompositorInterface, 1),
		layerShell: bind[protocol.WlrLayerShell](conn, protocol.WlrLayerShellInterface, 1),
		windows:    bind[protocol.XdgWmBase](conn, protocol.XdgWmBaseInterface, 1),
		output:     outputs[i].Object,
	}
	var wholeSize *image.Point
	covering := p.surface(coverPanels, &wholeSize)
	yielding := p.surface(0, &found.size)
	err = conn.DispatchUntil(ctx, func() bool { return wholeSize != nil && found.size != nil })
	if err != nil || p.windows == (protocol.XdgWmBase{}) {
		return found
	}
	beyond := m.logical.Size()
	p.popup(covering, beyond.Mul(-1), &found.first)
	p.popup(covering, beyond.Mul(2), &found.last)
	p.popup(yielding, beyond.Mul(-1), &found.firstInside)
	_ = conn.DispatchUntil(ctx, found.isComplete) // what is known by then must do
	return found
}

// probe makes surfaces that never get a buffer.
type probe struct {
	compositor protocol.Compositor
	layerShell protocol.WlrLayerShell
	windows    protocol.XdgWmBase
	output     protocol.Output
}

func (p probe) surface(exclusiveZone int, size **image.Point) protocol.WlrLayerSurface {
	surface := p.compositor.CreateSurface()
	role := p.layerShell.GetLayerSurface(surface, p.output, protocol.WlrLayerShellLayerOverlay, Overlays.namespace())
	role.SetHandlers(protocol.WlrLayerSurfaceHandlers{
		Configure: func(e protocol.WlrLayerSurfaceConfigureEvent) {
			*size = new(image.Pt(int(e.Width), int(e.Height)))
		},
	})
	role.SetAnchor(allEdges)
	role.SetExclusiveZone(exclusiveZone)
	surface.Commit()
	return role
}

// popup asks for one pixel at an offset from its parent, or as near to that as it may be.
func (p probe) popup(parent protocol.WlrLayerSurface, offset image.Point, placed **image.Point) {
	positioner := p.windows.CreatePositioner()
	positioner.SetSize(1, 1)
	positioner.SetAnchorRect(0, 0, 1, 1)
	positioner.SetAnchor(protocol.XdgPositionerAnchorTopLeft)
	positioner.SetGravity(protocol.XdgPositionerGravityBottomRight)
	positioner.SetOffset(offset.X, offset.Y)
	positioner.SetConstraintAdjustment(
		protocol.XdgPositionerConstraintAdjustmentSlideX | protocol.XdgPositionerConstraintAdjustmentSlideY)
	surface := p.compositor.CreateSurface()
	popup := p.windows.GetXdgSurface(surface).GetPopup(protocol.XdgSurface{}, positioner)
	popup.SetHandlers(protocol.XdgPopupHandlers{
		Configure: func(e protocol.XdgPopupConfigureEvent) { *placed = new(image.Pt(e.X, e.Y)) },
	})
	parent.GetPopup(popup)
	surface.Commit()
}
