package tray

import (
	"fmt"
	"image"
	"slices"

	"github.com/jezek/xgb/xproto"

	"snapfall/internal/system/xconn"
)

// iconWindow is the window that an XEmbed tray embeds. Only the tray maps it.
type iconWindow struct {
	conn     *xconn.Conn
	painter  *painter
	id       xproto.Window
	colormap xproto.Colormap
	visual   visual
	// vertical is set in a tray whose icons lie in a column.
	vertical bool
	// requested is the side of the square that the tray was last asked for.
	requested int
}

// visual is one of the screen's pixel formats.
type visual struct {
	id    xproto.Visualid
	depth byte
}

func (v visual) hasAlpha() bool { return v.depth == 32 }

// chooseVisual returns the visual that a tray's _NET_SYSTEM_TRAY_VISUAL names, or else the screen's default.
func chooseVisual(screen *xproto.ScreenInfo, wanted []uint32) visual {
	for _, depth := range screen.AllowedDepths {
		for _, info := range depth.Visuals {
			if len(wanted) > 0 && uint32(info.VisualId) == wanted[0] {
				return visual{info.VisualId, depth.Depth}
			}
		}
	}
	return visual{screen.RootVisual, screen.RootDepth}
}

func newIconWindow(conn *xconn.Conn, painter *painter, manager xproto.Window, title string) (*iconWindow, error) {
	w := &iconWindow{conn: conn, painter: painter}
	w.visual = chooseVisual(conn.Screen, conn.Numbers(manager, "_NET_SYSTEM_TRAY_VISUAL"))
	w.vertical = slices.Equal(conn.Numbers(manager, "_NET_SYSTEM_TRAY_ORIENTATION"), []uint32{1})
	// These fail only on a lost connection, and then so does creating the window.
	w.id, _ = xproto.NewWindowId(conn.Conn)
	w.colormap, _ = xproto.NewColormapId(conn.Conn)
	xproto.CreateColormap(conn.Conn, xproto.ColormapAllocNone, w.colormap, conn.Root, w.visual.id)

	// Override-redirect keeps the window manager from framing an icon that a dying tray leaves behind.
	const fields = xproto.CwBackPixel | xproto.CwBorderPixel | xproto.CwOverrideRedirect |
		xproto.CwEventMask | xproto.CwColormap
	const events = xproto.EventMaskExposure | xproto.EventMaskStructureNotify |
		xproto.EventMaskButtonPress | xproto.EventMaskButtonRelease
	const side = 24 // until the tray sets its own
	err := xproto.CreateWindowChecked(conn.Conn, w.visual.depth, w.id, conn.Root, 0, 0, side, side, 0,
		xproto.WindowClassInputOutput, w.visual.id, fields, []uint32{0, 0, 1, events, uint32(w.colormap)}).Check()
	if err != nil {
		xproto.FreeColormap(conn.Conn, w.colormap)
		return nil, fmt.Errorf("create the icon's window: %w", err)
	}
	conn.SetOwnClass(w.id)
	conn.SetText(w.id, "WM_NAME", title)
	const (
		version = 0
		mapped  = 1
	)
	conn.SetNumbers(w.id, "_XEMBED_INFO", conn.Atom("_XEMBED_INFO"), version, mapped)
	w.requestSide(side)
	return w, nil
}

// requestSide sets the window's minimum size. Trays made with GTK give an icon no more than that along the panel.
func (w *iconWindow) requestSide(side int) {
	if side == w.requested {
		return
	}
	w.requested = side
	const (
		fields     = 18
		hasMinSize = 16
		minWidth   = 5
		minHeight  = 6
	)
	hints := make([]uint32, fields)
	hints[0] = hasMinSize
	hints[minWidth] = uint32(side)
	hints[minHeight] = uint32(side)
	w.conn.SetNumbers(w.id, "WM_NORMAL_HINTS", xproto.AtomWmSizeHints, hints...)
}

// resized asks for a square as large as the panel is thick, and paints the room that there is.
func (w *iconWindow) resized(size image.Point) {
	thickness := size.Y
	if w.vertical {
		thickness = size.X
	}
	const smallest = 8 // a tray may shrink an icon to a dot until it has laid it out
	if thickness >= smallest {
		w.requestSide(thickness)
	}
	w.paint()
}

// embedded lets the tray's background show around an icon that cannot be translucent. That cannot
// be set earlier: the server would then refuse to move the window into a tray of another depth.
func (w *iconWindow) embedded() {
	if !w.visual.hasAlpha() {
		background := []uint32{xproto.BackPixmapParentRelative}
		xproto.ChangeWindowAttributes(w.conn.Conn, w.id, xproto.CwBackPixmap, background)
	}
	w.paint()
}

// size is zero once the window has gone.
func (w *iconWindow) size() image.Point {
	geometry, err := xproto.GetGeometry(w.conn.Conn, xproto.Drawable(w.id)).Reply()
	if err != nil {
		return image.Point{}
	}
	return image.Pt(int(geometry.Width), int(geometry.Height))
}

func (w *iconWindow) paint() { w.painter.paint(w.id, w.visual.id, iconSquare(w.size())) }

// iconSquare returns the largest square in the middle of a window, up to a size that no real tray reaches.
func iconSquare(window image.Point) image.Rectangle {
	const largest = 512
	side := min(window.X, window.Y, largest)
	return image.Rect(0, 0, side, side).Add(window.Sub(image.Pt(side, side)).Div(2))
}

func (w *iconWindow) destroy() {
	xproto.DestroyWindow(w.conn.Conn, w.id)
	xproto.FreeColormap(w.conn.Conn, w.colormap)
	w.conn.Sync()
}
