package x11

import (
	"context"
	"image"
	"math"
	"os"

	"snapfall/capture"
	"snapfall/capture/native"
	"snapfall/capture/raster"
	"snapfall/internal/system/hugepages"
	"snapfall/internal/system/xconn"

	"github.com/jezek/xgb/shm"
	"github.com/jezek/xgb/xproto"
)

const allPlanes = math.MaxUint32

func (s *Screen) readRoot(area image.Rectangle) (capture.Frame, error) {
	format, err := formatOf(s.conn, s.conn.Screen.RootVisual)
	if err != nil {
		return capture.Frame{}, err
	}
	if s.canUseLibrary(format) {
		if frame, err := native.Grab(area, xineramaOrigin(s.conn)); err == nil {
			return frame, nil
		}
	}
	if s.oneshot {
		defer s.grabServer()() // so that no other program draws between the bands
	}
	picture, err := s.read(xproto.Drawable(s.conn.Root), area, format)
	return capture.Opaque(picture), err
}

// canUseLibrary reports whether kbinani/screenshot can read the screen. It reads every screen as 24-bit, fails if
// MIT-SHM is offered but unusable, and turns to the portal whenever XDG_SESSION_TYPE says wayland.
// It also has its own connection, which would wait for ever while we have grabbed the server.
func (s *Screen) canUseLibrary(format raster.Format) bool {
	return s.serverGrabs == 0 &&
		!s.conn.Has(xconn.SharedMemory) &&
		format.IsBGRX() &&
		os.Getenv("XDG_SESSION_TYPE") != "wayland"
}

// xineramaOrigin returns the corner of the first Xinerama screen, which is RandR's first monitor.
func xineramaOrigin(conn *xconn.Conn) image.Point {
	if all := monitors(conn); len(all) > 0 {
		return all[0].bounds.Min
	}
	return image.Point{}
}

// read returns an area of a drawable, through shared memory where the server can attach it.
func (s *Screen) read(from xproto.Drawable, area image.Rectangle, format raster.Format) (*image.RGBA, error) {
	const oneshotBytes = 512 << 10
	stride := format.Stride(area.Dx())
	rows := area.Dy()
	if s.oneshot {
		rows = min(rows, oneshotBytes/stride)
	}
	seg := s.segmentOf(stride * rows)
	out := s.spare
	if out != nil && out.Rect == area {
		s.spare = nil
	} else {
		out = raster.NewPicture(area)
	}
	if s.oneshot {
		hugepages.EnlargeAfter(out.Pix) // for the encoder
	}
	for top := area.Min.Y; top < area.Max.Y; top += rows {
		band := image.Rect(area.Min.X, top, area.Max.X, min(top+rows, area.Max.Y))
		data, err := s.fetch(from, band, seg)
		if err != nil {
			return nil, err
		}
		format.Decode(out.SubImage(band).(*image.RGBA), data)
	}
	return out, nil
}

// fetch returns the server's pixels, which last until the next fetch.
func (s *Screen) fetch(from xproto.Drawable, area image.Rectangle, seg *xconn.Segment) ([]byte, error) {
	x := int16(area.Min.X)
	y := int16(area.Min.Y)
	width := uint16(area.Dx())
	height := uint16(area.Dy())
	const format = xproto.ImageFormatZPixmap
	if seg != nil {
		_, err := shm.GetImage(s.conn.Conn, from, x, y, width, height, allPlanes, format, seg.ID, 0).Reply()
		return seg.Data, err
	}
	reply, err := xproto.GetImage(s.conn.Conn, format, from, x, y, width, height, allPlanes).Reply()
	if err != nil {
		return nil, err
	}
	return reply.Data, nil
}

// Backend names the way in which pixels are read.
func (s *Screen) Backend(ctx context.Context) (string, error) {
	return withConn(ctx, s, func() (string, error) {
		if s.segmentOf(1) != nil {
			return "X11, through shared memory", nil
		}
		return "X11, without shared memory", nil
	})
}
