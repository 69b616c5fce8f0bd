package wayland

import (
	"context"
	"image"
	"time"

	wire "snapfall/internal/wayland"
	"snapfall/internal/xconn"

	"snapfall/capture"
)

// probeLimit is spent in full only where the seat has a pointer that enters nothing.
const probeLimit = 150 * time.Millisecond

// Pointer returns a point on the pointer's display. Wayland tells a program of the
// pointer only over its own surfaces, so with one display it is not looked for.
func (Screen) Pointer(ctx context.Context) (image.Point, error) {
	v, err := connect(ctx)
	if err != nil {
		return image.Point{}, err
	}
	defer v.Close()
	first := v.layout[0].bounds
	at := first.Min.Add(first.Max).Div(2)
	if len(v.layout) == 1 {
		return at, nil
	}
	ctx, cancel := context.WithTimeout(ctx, probeLimit)
	defer cancel()
	find := v.askXwayland
	if shell, offered := v.Find("zwlr_layer_shell_v1"); offered {
		find = func(ctx context.Context) (image.Point, bool) { return v.probe(ctx, shell) }
	}
	if found, ok := find(ctx); ok {
		at = found
	}
	return at, nil
}

// probe lays a clear surface over each monitor, and waits for the pointer to enter one.
func (v visit) probe(ctx context.Context, shell wire.Global) (at image.Point, found bool) {
	const capabilities, hasPointer, getPointer, enter = 0, 1, 0, 0
	seats, hasSeat := v.Find("wl_seat")
	compositors, hasCompositor := v.Find("wl_compositor")
	if !hasSeat || !hasCompositor {
		return at, false
	}
	pointing := false
	seat := v.Bind(seats, 1, func(e *wire.Event) { pointing = e.Opcode == capabilities && e.Uint()&hasPointer != 0 })
	if v.Sync(ctx) != nil || !pointing {
		return at, false
	}
	sheets := map[wire.Object]monitor{}
	v.Create(seat, getPointer, func(e *wire.Event) {
		if e.Opcode != enter {
			return
		}
		_ = e.Uint() // the serial
		m, ours := sheets[wire.Object(e.Uint())]
		const fixedPoint = 256
		inside := capture.ZoomBetween(m.bounds.Size(), m.Logical.Size()).Fine(image.Pt(e.Int(), e.Int())).Div(fixedPoint)
		at, found = m.bounds.Min.Add(inside), ours
	}, wire.NewID{})
	compositor, layers := v.Bind(compositors, 1, nil), v.Bind(shell, 1, nil)
	for _, m := range v.layout {
		sheets[v.cover(compositor, layers, m)] = m
	}
	return at, v.Until(ctx, func() bool { return found }) == nil
}

func (v visit) cover(compositor, layers wire.Object, m monitor) wire.Object {
	const createSurface, attach, commit = 0, 1, 6
	const getLayerSurface, overlayLayer = 0, 3
	const setAnchor, setExclusiveZone, ackConfigure, configure, allEdges, overPanels = 1, 2, 6, 0, 15, 1<<32 - 1
	surface := v.Create(compositor, createSurface, nil, wire.NewID{})
	var layer wire.Object
	layer = v.Create(layers, getLayerSurface, func(e *wire.Event) {
		if e.Opcode != configure {
			return
		}
		v.Send(layer, ackConfigure, wire.Uint(e.Uint()))
		size := image.Pt(e.Int(), e.Int())
		if buffer, err := v.NewBuffer(wire.Shape{Size: size, Stride: 4 * size.X}); err == nil {
			defer buffer.Close()
			v.Send(surface, attach, buffer.Object, wire.Uint(0), wire.Uint(0))
			v.Send(surface, commit)
		}
	}, wire.NewID{}, surface, m.Object, wire.Uint(overlayLayer), wire.Text("snapfall-pointer"))
	v.Send(layer, setAnchor, wire.Uint(allEdges))
	v.Send(layer, setExclusiveZone, wire.Uint(overPanels))
	v.Send(surface, commit)
	return surface
}

// askXwayland returns where XWayland last saw the pointer. xgb cannot be interrupted, so a slow server is left behind on a goroutine.
func (v visit) askXwayland(ctx context.Context) (image.Point, bool) {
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
			seen <- capture.ZoomBetween(v.displays().Bounds().Max, root.Max).Fine(at)
		}
	}()
	select {
	case at, ok := <-seen:
		return at, ok
	case <-ctx.Done():
		return image.Point{}, false
	}
}
