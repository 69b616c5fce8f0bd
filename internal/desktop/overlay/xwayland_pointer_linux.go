package overlay

import (
	"image"
	"time"

	"github.com/jezek/xgb/shape"
	"github.com/jezek/xgb/xproto"
)

// stillPointer is a pointer that XWayland reports as not moving. It may really have left our windows.
type stillPointer struct {
	at      image.Point
	checked time.Time
	left    bool
}

// xwaylandPointer is Pointer on XWayland, which keeps reporting the position at which the pointer
// left its windows. It then reports no window under the pointer, unless a window appeared there afterwards.
func (d *Desktop) xwaylandPointer() (image.Point, error) {
	reply, err := xproto.QueryPointer(d.conn.Conn, d.conn.Root).Reply()
	if err != nil || reply.Child == xproto.WindowNone {
		return Nowhere(), err
	}
	at := image.Pt(int(reply.RootX), int(reply.RootY))
	for _, s := range d.allSurfaces() {
		if s.unmovedSinceShown(at) && (reply.Child == s.window || reply.Child == s.catcher) {
			return Nowhere(), nil
		}
	}
	d.stillMu.Lock()
	defer d.stillMu.Unlock()
	const checkInterval = 400 * time.Millisecond
	if at != d.still.at || reply.Mask&xproto.ButtonMask1 != 0 {
		d.still = stillPointer{at: at, checked: time.Now()}
	} else if time.Since(d.still.checked) > checkInterval {
		d.still.checked = time.Now()
		d.still.left = d.pointerHasLeft()
	}
	if d.still.left {
		return Nowhere(), nil
	}
	return d.still.at, nil
}

// notePointer remembers where XWayland reports the pointer when the surface appears. The caller holds s.mu.
func (s *Surface) notePointer() {
	s.pointerWhenShown = nil
	if !s.desktop.xwayland {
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

// pointerHasLeft reports whether the pointer has left our windows, on a compositor that ignores input shapes.
// There the pointer leaves from the transparent part of a window, and XWayland reports that only if that part
// takes input. So the whole of each surface takes input for the length of one query.
func (d *Desktop) pointerHasLeft() bool {
	if !d.onWlroots() {
		return false
	}
	var shown []*Surface
	for _, s := range d.allSurfaces() {
		s.mu.Lock()
		defer s.mu.Unlock()
		if s.shown {
			shown = append(shown, s)
			s.setShape(s.window, shape.SkInput, []image.Rectangle{s.bounds})
		}
	}
	cookie := xproto.QueryPointer(d.conn.Conn, d.conn.Root)
	for _, s := range shown {
		s.setShape(s.window, shape.SkInput, s.input)
	}
	reply, err := cookie.Reply()
	return err == nil && reply.Child == xproto.WindowNone
}
