package wayland

import (
	"errors"
	"image"
	"math"

	"snapfall/capture"
	"snapfall/internal/compositor"
	wire "snapfall/internal/system/wayland"
	"snapfall/internal/system/wayland/protocol"
	"snapfall/internal/system/wayland/transport"
)

// fence is a transparent surface on each monitor. Wayland tells a program of the pointer only over its own surfaces,
// so a fence is opened where the pointer is, and tells when it leaves that opening.
type fence struct {
	session
	surfaces map[protocol.Surface]monitor
	factory  protocol.Compositor
	// hasPointer reports whether the seat has one at all.
	hasPointer func() bool
	// holdsPointer is set while the pointer is on the fence, and at is where it was on it last.
	holdsPointer bool
	at           compositor.Point
}

// raiseFence shows a fence without an opening, until its connection ends.
func (s session) raiseFence(takesKeyboard bool) (*fence, error) {
	if _, offered := s.Find(protocol.WlrLayerShellInterface); !offered {
		return nil, errors.New("the compositor has no layer shell")
	}
	s.OnOutputsChanged = func() { s.Fail(errMonitorsChanged) }
	global, _ := s.Find(protocol.CompositorInterface)
	f := &fence{
		session:  s,
		surfaces: map[protocol.Surface]monitor{},
		factory:  wire.Bind[protocol.Compositor](s.Conn, global, 1),
	}
	var corner image.Point
	moveTo := func(x, y transport.Fixed) {
		f.at.X = float64(corner.X) + float64(x)/transport.FixedScale
		f.at.Y = float64(corner.Y) + float64(y)/transport.FixedScale
	}
	f.hasPointer = s.ListenToPointer(protocol.PointerHandlers{
		Enter: func(e protocol.PointerEnterEvent) {
			corner = f.surfaces[e.Surface].Logical.Min
			moveTo(e.SurfaceX, e.SurfaceY)
			f.holdsPointer = true
		},
		Motion: func(e protocol.PointerMotionEvent) { moveTo(e.SurfaceX, e.SurfaceY) },
		Leave:  func(protocol.PointerLeaveEvent) { f.holdsPointer = false },
	})
	for _, m := range s.layout {
		options := wire.TransparentSurface{Output: m.Object, Keyboard: takesKeyboard, OnShown: f.findRestingPointer}
		f.surfaces[s.ShowTransparentSurface(options)] = m
	}
	return f, nil
}

// pixel returns the logical pixel that the pointer was on last.
func (f *fence) pixel() image.Point {
	return image.Pt(int(math.Floor(f.at.X)), int(math.Floor(f.at.Y)))
}

// findRestingPointer makes sway look for what lies under the pointer, which it does when a surface comes.
func (f *fence) findRestingPointer() { f.ShowTransparentSurface(wire.TransparentSurface{}) }

// open lets the pointer through in a region of the logical layout, and nowhere else, from its next move on.
func (f *fence) open(opening capture.Region) {
	for surface, m := range f.surfaces {
		input := f.factory.CreateRegion()
		for _, r := range (capture.Region{m.Logical}).Without(opening...) {
			input.Add(r.Min.X-m.Logical.Min.X, r.Min.Y-m.Logical.Min.Y, r.Dx(), r.Dy())
		}
		surface.SetInputRegion(input)
		input.Destroy()
		surface.Commit()
	}
}
