package x11

import (
	"image"
	"math"
	"os"

	"github.com/jezek/xgb/shm"
	"github.com/jezek/xgb/xproto"

	"snapfall/capture"
	"snapfall/capture/native"
	"snapfall/internal/xconn"
)

const allPlanes = math.MaxUint32

func (s *Screen) readRoot(area image.Rectangle) (capture.Frame, error) {
	format, err := formatOf(s.conn, s.conn.Screen.RootVisual)
	if err != nil {
		return capture.Frame{}, err
	}
	// kbinani/screenshot reads every screen as 24-bit, fails if MIT-SHM is offered
	// but unusable, and turns to the portal on the word of XDG_SESSION_TYPE alone.
	if !s.conn.Has(xconn.SharedMemory) && format.isBGRX() && os.Getenv("XDG_SESSION_TYPE") != "wayland" {
		if frame, err := native.Grab(area, xineramaOrigin(s.conn)); err == nil {
			return frame, nil
		}
	}
	return s.read(xproto.Drawable(s.conn.Root), area, format)
}

// xineramaOrigin returns the corner of the first Xinerama screen, which is RandR's first monitor.
func xineramaOrigin(conn *xconn.Conn) image.Point {
	if all := monitors(conn); len(all) > 0 {
		return all[0].bounds.Min
	}
	return image.Point{}
}

// read returns an area of a drawable, through shared memory where the server can attach it.
func (s *Screen) read(from xproto.Drawable, area image.Rectangle, format pixelFormat) (capture.Frame, error) {
	x, y, width, height := int16(area.Min.X), int16(area.Min.Y), uint16(area.Dx()), uint16(area.Dy())
	if seg := s.segmentOf(format.stride(area.Dx()) * area.Dy()); seg != nil {
		_, err := shm.GetImage(s.conn.Conn, from, x, y, width, height, allPlanes, xproto.ImageFormatZPixmap, seg.id, 0).Reply()
		if err != nil {
			return capture.Frame{}, err
		}
		return format.decode(seg.data, area), nil
	}
	reply, err := xproto.GetImage(s.conn.Conn, xproto.ImageFormatZPixmap, from, x, y, width, height, allPlanes).Reply()
	if err != nil {
		return capture.Frame{}, err
	}
	return format.decode(reply.Data, area), nil
}
