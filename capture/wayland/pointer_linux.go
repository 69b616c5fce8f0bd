package wayland

import (
	"context"
	"image"
	"time"

	"snapfall/capture"
	wire "snapfall/internal/system/wayland"
	"snapfall/internal/system/xconn"
)

// probeLimit is spent in full only where the seat has a pointer that enters nothing.
const probeLimit = 300 * time.Millisecond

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
	if _, offered := v.Find(wire.LayerShell); offered {
		find = v.probe
	}
	if found, ok := find(ctx); ok {
		at = found
	}
	return at, nil
}

// probe lays a sheet over each monitor, and waits for the pointer to enter one.
func (v visit) probe(ctx context.Context) (at image.Point, found bool) {
	const (
		enter      = 0
		fixedPoint = 256
	)
	sheets := map[wire.Object]monitor{}
	pointing := v.Listen(wire.Pointer, func(e *wire.Event) {
		if e.Opcode != enter {
			return
		}
		_ = e.Uint() // the serial
		m, ours := sheets[wire.Object(e.Uint())]
		inside := capture.ZoomBetween(m.bounds.Size(), m.Logical.Size()).Fine(image.Pt(e.Int(), e.Int())).Div(fixedPoint)
		at = m.bounds.Min.Add(inside)
		found = ours
	})
	if v.Sync(ctx) != nil || !pointing() {
		return at, false
	}
	for _, m := range v.layout {
		sheets[v.Lay(wire.Sheet{Covers: m.Object})] = m
	}
	err := v.Until(ctx, func() bool { return found })
	return at, err == nil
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
