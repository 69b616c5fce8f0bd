package overlay

import (
	"image"
	"time"

	"github.com/jezek/xgb/shape"
	"github.com/jezek/xgb/xproto"
)

// rest is a pointer that does not move, and may in truth have left.
type rest struct {
	at      image.Point
	checked time.Time
	left    bool
}

// seenPointer is Pointer on XWayland, which goes on reporting the place at which
// the pointer left its windows. It then names no window as being under it, unless that one came later.
func (d *Desktop) seenPointer() (image.Point, error) {
	reply, err := xproto.QueryPointer(d.conn.Conn, d.conn.Root).Reply()
	if err != nil || reply.Child == xproto.WindowNone {
		return Nowhere(), err
	}
	at := image.Pt(int(reply.RootX), int(reply.RootY))
	for _, s := range d.ours() {
		if s.unmovedSinceShown(at) && (reply.Child == s.window || reply.Child == s.catcher) {
			return Nowhere(), nil
		}
	}
	d.resting.Lock()
	defer d.resting.Unlock()
	const interval = 400 * time.Millisecond
	if at != d.rest.at || reply.Mask&xproto.ButtonMask1 != 0 {
		d.rest = rest{at: at, checked: time.Now()}
	} else if time.Since(d.rest.checked) > interval {
		d.rest.checked, d.rest.left = time.Now(), d.leftUnseen()
	}
	if d.rest.left {
		return Nowhere(), nil
	}
	return d.rest.at, nil
}

// notePointer remembers where XWayland takes the pointer to be as the surface appears. The caller holds s.mu.
func (s *Surface) notePointer() {
	s.pointerWhenShown = nil
	if !s.desk.xwayland {
		return
	}
	at, err := s.conn.Pointer()
	if err == nil {
		s.pointerWhenShown = &at
	}
}

// unmovedSinceShown reports whether the pointer has been at this place ever since the surface appeared.
func (s *Surface) unmovedSinceShown(at image.Point) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.pointerWhenShown != nil && *s.pointerWhenShown != at {
		s.pointerWhenShown = nil
	}
	return s.pointerWhenShown != nil
}

// leftUnseen serves a compositor that ignores input shapes. There the pointer leaves from the
// clear part of a window above, and XWayland owns up to that only if that part takes input.
func (d *Desktop) leftUnseen() bool {
	if !d.onWlroots() {
		return false
	}
	var placed []*Surface
	for _, s := range d.ours() {
		s.mu.Lock()
		defer s.mu.Unlock()
		if s.placed {
			placed = append(placed, s)
			s.setShape(s.window, shape.SkInput, []image.Rectangle{s.bounds})
		}
	}
	asked := xproto.QueryPointer(d.conn.Conn, d.conn.Root)
	for _, s := range placed {
		s.setShape(s.window, shape.SkInput, s.input)
	}
	reply, err := asked.Reply()
	return err == nil && reply.Child == xproto.WindowNone
}
