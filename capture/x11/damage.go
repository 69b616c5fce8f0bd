package x11

import (
	"image"

	"github.com/jezek/xgb/damage"
	"github.com/jezek/xgb/shm"
	"github.com/jezek/xgb/xfixes"
	"github.com/jezek/xgb/xproto"

	"snapfall/capture"
	"snapfall/capture/raster"
	"snapfall/internal/system/xconn"
)

func reportsDamage(conn *xconn.Conn) bool { return conn.Has(xconn.Damage) && conn.Has(xconn.Fixes) }

// damageLog has the server gather what is painted in a window. It sends an event only when the box around that grows.
type damageLog struct {
	id    damage.Damage
	parts xfixes.Region
}

func newDamageLog(conn *xconn.Conn, window xproto.Window) damageLog {
	var log damageLog
	log.id, _ = damage.NewDamageId(conn.Conn) // these fail only on a lost connection
	log.parts, _ = xfixes.NewRegionId(conn.Conn)
	xfixes.CreateRegion(conn.Conn, log.parts, nil)
	damage.Create(conn.Conn, log.id, xproto.Drawable(window), damage.ReportLevelBoundingBox)
	return log
}

func (log damageLog) close(conn *xconn.Conn) {
	damage.Destroy(conn.Conn, log.id)
	xfixes.DestroyRegion(conn.Conn, log.parts)
}

// take returns what was painted since the last call, counted from the window's inner corner.
func (log damageLog) take(conn *xconn.Conn) (capture.Region, error) {
	damage.Subtract(conn.Conn, log.id, 0, log.parts)
	reply, err := xfixes.FetchRegion(conn.Conn, log.parts).Reply()
	if err != nil {
		return nil, err
	}
	painted := make(capture.Region, len(reply.Rectangles))
	for i, r := range reply.Rectangles {
		painted[i] = xconn.Rect(r.X, r.Y, r.Width, r.Height)
	}
	return painted, nil
}

// fetchRegion returns the server's pixels for each rectangle of a region. They last until the next fetch.
func (s *Screen) fetchRegion(from xproto.Drawable, region capture.Region, format raster.Format) ([][]byte, error) {
	size := 0
	for _, r := range region {
		size += format.Stride(r.Dx()) * r.Dy()
	}
	pieces := make([][]byte, len(region))
	seg := s.segmentOf(size)
	if seg == nil {
		for i, r := range region {
			data, err := s.fetch(from, r, nil)
			if err != nil {
				return nil, err
			}
			pieces[i] = data
		}
		return pieces, nil
	}
	cookies := make([]shm.GetImageCookie, len(region))
	offset := 0
	for i, r := range region {
		cookies[i] = shm.GetImage(s.conn.Conn, from, int16(r.Min.X), int16(r.Min.Y), uint16(r.Dx()), uint16(r.Dy()),
			allPlanes, xproto.ImageFormatZPixmap, seg.ID, uint32(offset))
		pieces[i] = seg.Data[offset:]
		offset += format.Stride(r.Dx()) * r.Dy()
	}
	for _, cookie := range cookies {
		if _, err := cookie.Reply(); err != nil {
			return nil, err
		}
	}
	return pieces, nil
}

func decodeRegion(dst *image.RGBA, region capture.Region, pieces [][]byte, format raster.Format) {
	for i, r := range region {
		format.Decode(dst.SubImage(r).(*image.RGBA), pieces[i])
	}
}
