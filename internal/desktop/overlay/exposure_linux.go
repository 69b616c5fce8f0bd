package overlay

import (
	"image"
	"sync"

	"github.com/jezek/xgb/xproto"

	"snapfall/internal/picture"
	"snapfall/internal/sprite"
	"snapfall/internal/system/xconn"
)

const surfaceEventMask = pointerEventMask | xproto.EventMaskExposure

// changedArea returns what has to be painted for a new frame and shape, counted from the surface's corner.
func (s *Surface) changedArea(newShape Shape, frame []sprite.Sprite) picture.Region {
	visible := picture.Region(newShape.Visible)
	shows := visible.Bounds().Intersect(s.bounds).Sub(s.bounds.Min)
	if !s.shown {
		return picture.Region{shows}
	}
	// A round shape has a rectangle for each row, and one image around them all is quicker to send.
	uncovered := visible.Without(s.visible...).Bounds().Sub(s.bounds.Min)
	return sprite.Damage(s.frame, frame).With(picture.Region{uncovered}).Within(shows)
}

// withoutExposures makes a change of which the caller paints the effect, so that it is not painted twice.
func (s *Surface) withoutExposures(change func()) {
	xproto.ChangeWindowAttributes(s.conn.Conn, s.window, xproto.CwEventMask, []uint32{pointerEventMask})
	change()
	xproto.ChangeWindowAttributes(s.conn.Conn, s.window, xproto.CwEventMask, []uint32{surfaceEventMask})
}

// exposures are the parts of windows whose pixels X has lost. They are painted on a goroutine of their own, since
// the one that reads events must never wait for a reply.
type exposures struct {
	// noted has a value when areas has gained something.
	noted chan struct{}

	mu    sync.Mutex
	areas map[xproto.Window]image.Rectangle
}

func newExposures() *exposures {
	return &exposures{noted: make(chan struct{}, 1), areas: map[xproto.Window]image.Rectangle{}}
}

func (x *exposures) note(e xproto.ExposeEvent) {
	x.mu.Lock()
	defer x.mu.Unlock()
	x.areas[e.Window] = x.areas[e.Window].Union(xconn.Rect(int16(e.X), int16(e.Y), e.Width, e.Height))
	select {
	case x.noted <- struct{}{}:
	default:
	}
}

func (x *exposures) take(window xproto.Window) image.Rectangle {
	x.mu.Lock()
	defer x.mu.Unlock()
	area := x.areas[window]
	delete(x.areas, window)
	return area
}

// paintExposures paints again what another window or the screen's edge has covered, until the connection ends.
func (d *Desktop) paintExposures() {
	for {
		select {
		case <-d.Lost():
			return
		case <-d.exposures.noted:
		}
		for _, s := range d.allSurfaces() {
			s.repaint(d.exposures.take(s.window))
		}
	}
}

func (s *Surface) repaint(area image.Rectangle) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.shown && !area.Empty() {
		s.desktop.painter.paint(s.target, s.frame, picture.Region{area}, func() {})
	}
}
