package overlay

import (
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

// handleExposure paints again what another window or the screen's edge has covered.
func (s *Surface) handleExposure(e xproto.ExposeEvent) {
	if e.Window != s.window {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.shown {
		return
	}
	s.exposed = append(s.exposed, xconn.Rect(int16(e.X), int16(e.Y), e.Width, e.Height))
	if e.Count > 0 {
		return // more of the same exposure follows
	}
	s.desktop.painter.paint(s.target, s.frame, picture.Region{s.exposed.Bounds()}, func() {})
	s.exposed = nil
}

// dropFrame frees the images of a surface that no longer shows.
func (s *Surface) dropFrame() {
	s.frame = nil
	s.exposed = nil
}
