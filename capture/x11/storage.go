package x11

import (
	"image"

	"github.com/jezek/xgb/composite"
	"github.com/jezek/xgb/xproto"

	"snapfall/capture"
	"snapfall/internal/system/xconn"
)

// A window's storage is the off-screen pixmap into which the Composite extension redirects its drawing.
// It holds the whole window, covered or not.

func canRedirect(conn *xconn.Conn) bool { return conn.Has(xconn.Composite) && conn.Has(xconn.Damage) }

// storageOf returns a handle on a window's storage, or 0 if it has none. It stays valid after the window is gone.
func storageOf(conn *xconn.Conn, id xproto.Window) xproto.Pixmap {
	if !conn.Has(xconn.Composite) {
		return 0
	}
	return conn.NewPixmap(func(pixmap xproto.Pixmap) error {
		return composite.NameWindowPixmapChecked(conn.Conn, id, pixmap).Check()
	})
}

func hasStorage(conn *xconn.Conn, id xproto.Window) bool {
	pixmap := storageOf(conn, id)
	conn.FreePixmap(pixmap)
	return pixmap != 0
}

// fillBlack paints over parts of a pixmap, and returns the number of the request that does it.
func fillBlack(conn *xconn.Conn, pixmap xproto.Pixmap, parts []xproto.Rectangle) uint16 {
	gc, _ := xproto.NewGcontextId(conn.Conn) // fails only on a lost connection
	xproto.CreateGC(conn.Conn, gc, xproto.Drawable(pixmap), 0, nil)
	defer xproto.FreeGC(conn.Conn, gc)
	return xproto.PolyFillRectangle(conn.Conn, xproto.Drawable(pixmap), gc, parts).Sequence
}

func paintsItself(conn *xconn.Conn, client xproto.Window) bool {
	return findDescendant(conn, client, func(w xproto.Window) bool {
		a, err := xproto.GetWindowAttributes(conn.Conn, w).Reply()
		return err == nil && a.AllEventMasks&xproto.EventMaskExposure != 0
	}) != 0
}

// redirectWindow gives a window storage. The server must be grabbed. It fills new storage from the screen, so the
// hidden parts start out as whatever covered them, which may be a protected window. So they are painted black, unless
// the server paints them at once.
func redirectWindow(conn *xconn.Conn, window topLevel, hidden capture.Region) *xconn.Repaints {
	repaints := conn.WatchRepaints(window.id, window.inner.Min, window.extent, hidden.Within(window.inner))
	composite.RedirectWindow(conn.Conn, window.id, composite.RedirectAutomatic)
	paintChildren(conn, window)
	conn.CatchUp()
	repaints.ClearPainted()
	if pixmap := storageOf(conn, window.id); pixmap != 0 {
		blank := xconn.Rectangles(repaints.Remaining(), window.extent.Min)
		repaints.IgnorePaint(func() uint16 { return fillBlack(conn, pixmap, blank) })
		conn.FreePixmap(pixmap)
	}
	return repaints
}

// paintChildren has the server paint those children of a window that have storage
// of their own. It puts that off until it is idle, or until the window is read.
// GetImage would not do: X.Org reports the painting in the middle of that reply.
func paintChildren(conn *xconn.Conn, window topLevel) {
	scratch := conn.NewPixmap(func(pixmap xproto.Pixmap) error {
		return xproto.CreatePixmapChecked(conn.Conn, window.depth, pixmap, xproto.Drawable(window.id), 1, 1).Check()
	})
	if scratch == 0 {
		return // the window is gone
	}
	defer conn.FreePixmap(scratch)
	gc, _ := xproto.NewGcontextId(conn.Conn) // fails only on a lost connection
	xproto.CreateGC(conn.Conn, gc, xproto.Drawable(scratch), xproto.GcSubwindowMode|xproto.GcGraphicsExposures,
		[]uint32{xproto.SubwindowModeIncludeInferiors, 0})
	defer xproto.FreeGC(conn.Conn, gc)
	xproto.CopyArea(conn.Conn, xproto.Drawable(window.id), xproto.Drawable(scratch), gc, 0, 0, 0, 0, 1, 1)
}

// readStorage reads an area of a window's storage, which must still have the window's size.
func (s *Screen) readStorage(
	pixmap xproto.Pixmap, window topLevel, area image.Rectangle, alpha bool,
) (*image.RGBA, error) {
	size, err := xproto.GetGeometry(s.conn.Conn, xproto.Drawable(pixmap)).Reply()
	if err != nil || image.Pt(int(size.Width), int(size.Height)) != window.extent.Size() {
		return nil, capture.ErrChanged
	}
	format, err := formatOf(s.conn, window.visual)
	if err != nil {
		return nil, err
	}
	format.Alpha = alpha
	return s.read(xproto.Drawable(pixmap), area, format)
}
