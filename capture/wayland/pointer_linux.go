package wayland

import (
	"context"
	"image"
	"time"

	"snapfall/capture"
	wire "snapfall/internal/system/wayland"
	"snapfall/internal/system/wayland/protocol"
	"snapfall/internal/system/wayland/transport"
	"snapfall/internal/system/xconn"
)

// pointerTimeout limits the search for the pointer. It runs out only if the pointer enters none of our surfaces.
const pointerTimeout = 300 * time.Millisecond

// Pointer returns a point on the pointer's display. Wayland tells a program where the pointer is
// only over its own surfaces, so with one display this returns the center without searching.
func (Desktop) Pointer(ctx context.Context) (image.Point, error) {
	s, err := connect(ctx)
	if err != nil {
		return image.Point{}, err
	}
	defer s.Close()
	at := s.centre()
	if len(s.layout) == 1 {
		return at, nil
	}
	ctx, cancel := context.WithTimeout(ctx, pointerTimeout)
	defer cancel()
	find := s.xwaylandPointer
	if _, offered := s.Find(protocol.WlrLayerShellInterface); offered {
		find = s.probePointer
	}
	if found, ok := find(ctx); ok {
		at = found
	}
	return at, nil
}

// findPointer returns where exactly the pointer is, on a compositor with the layer shell.
func findPointer(ctx context.Context) (at image.Point, found bool) {
	ctx, cancel := context.WithTimeout(ctx, pointerTimeout)
	defer cancel()
	s, err := connect(ctx)
	if err != nil {
		return at, false
	}
	defer s.Close()
	return s.probePointer(ctx)
}

// probePointer covers each monitor with a transparent surface, and waits for the pointer to enter one.
func (s session) probePointer(ctx context.Context) (at image.Point, found bool) {
	monitors := map[protocol.Surface]monitor{}
	hasPointer := s.ListenToPointer(protocol.PointerHandlers{
		Enter: func(e protocol.PointerEnterEvent) {
			m, isOurs := monitors[e.Surface]
			zoom := capture.ZoomBetween(m.bounds.Size(), m.Logical.Size())
			offset := zoom.Fine(image.Pt(int(e.SurfaceX), int(e.SurfaceY))).Div(transport.FixedScale)
			at = m.bounds.Min.Add(offset)
			found = isOurs
		},
	})
	if err := s.Sync(ctx); err != nil {
		return at, false
	}
	if !hasPointer() {
		// Without a mouse, the pointer is on no window. This point is nearest to the first monitor.
		return s.layout[0].bounds.Min.Sub(image.Pt(1, 1)), true
	}
	// sway 1.10 looks for what is under a resting pointer when a surface comes, but does not count that one yet.
	showAnother := func() { s.ShowTransparentSurface(wire.TransparentSurface{}) }
	for _, m := range s.layout {
		surface := s.ShowTransparentSurface(wire.TransparentSurface{Output: m.Object, OnShown: showAnother})
		monitors[surface] = m
	}
	err := s.DispatchUntil(ctx, func() bool { return found })
	return at, err == nil
}

// xwaylandPointer returns where XWayland last saw the pointer.
// xgb cannot be interrupted, so the goroutine outlives the call if the server is slow.
func (s session) xwaylandPointer(ctx context.Context) (image.Point, bool) {
	seen := make(chan image.Point, 1)
	go func() {
		defer close(seen)
		conn, err := xconn.Dial(nil)
		if err != nil {
			return
		}
		defer conn.Close()
		root, _ := conn.Bounds() // a lost connection fails the next call too
		if at, err := conn.Pointer(); err == nil {
			seen <- capture.ZoomBetween(s.displays().Bounds().Max, root.Max).Fine(at)
		}
	}()
	select {
	case at, ok := <-seen:
		return at, ok
	case <-ctx.Done():
		return image.Point{}, false
	}
}
