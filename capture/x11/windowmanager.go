package x11

import (
	"slices"
	"strings"

	"github.com/jezek/xgb/shape"
	"github.com/jezek/xgb/xproto"

	"snapfall/capture"
	"snapfall/internal/system/xconn"
)

// family is a group of window managers that are their own compositor, and draw windows in the same way.
type family int

const (
	// otherFamily shows what the server has: every mapped window, with the pixels of its frame.
	otherFamily family = iota
	// kwin draws frames straight to the screen, and keeps the windows of other desktops mapped.
	kwin
	// mutter, which includes Muffin, keeps all hidden windows mapped, and cuts its frames to shape as it draws them.
	mutter
	// metacity, which includes Marco, cuts its frames to shape as it draws them.
	metacity
)

// windowManager knows where the screen differs from what the X server says of its windows.
type windowManager struct {
	composited bool
	family     family
	// desktop is the number of the current desktop, or empty.
	desktop []uint32
}

func readWindowManager(conn *xconn.Conn) windowManager {
	m := windowManager{composited: conn.Composited()}
	if !m.composited {
		return m
	}
	check := conn.Numbers(conn.Root, "_NET_SUPPORTING_WM_CHECK")
	if len(check) == 0 {
		return m
	}
	window := xproto.Window(check[0])
	name := strings.ToLower(decodeText(conn.Property(window, "_NET_WM_NAME")))
	switch {
	case strings.Contains(name, "kwin"):
		m.family = kwin
		m.desktop = conn.Numbers(conn.Root, "_NET_CURRENT_DESKTOP")
	case conn.Property(window, "_MUTTER_VERSION") != nil:
		m.family = mutter
	case strings.Contains(name, "metacity"), strings.Contains(name, "marco"):
		m.family = metacity
	}
	return m
}

// adjustShape says which parts of a mapped window's frame the compositor draws, and from where.
func (m windowManager) adjustShape(conn *xconn.Conn, w *capture.Window) {
	w.ClickThrough = m.composited && w.Alpha && takesNoInput(conn, w.ID)
	if w.ID == w.Outer {
		return
	}
	switch m.family {
	case kwin:
		// The frame's storage holds whatever the screen showed when it was made.
		w.Decoration = w.Shape.Without(clientArea(conn, *w)...)
	case mutter, metacity:
		if !w.Alpha {
			// The frame's storage also holds what is cut off: a black border for grabbing it, and the corners.
			w.Shape = w.Shape.Within(w.Bounds)
			w.Corners = cornersOf(*w)
		}
	case otherFamily:
	}
}

// clientArea returns what the program paints of a window, with its own shadow.
func clientArea(conn *xconn.Conn, w capture.Window) capture.Region {
	if w.Content.Empty() {
		return nil
	}
	shadow, _ := readInsets(conn, xproto.Window(w.ID), "_GTK_FRAME_EXTENTS")
	return capture.Region{outset(w.Content, shadow)}
}

// adjustState marks a mapped window that the user cannot see.
func (m windowManager) adjustState(conn *xconn.Conn, w *capture.Window) {
	const iconicState = 3
	client := xproto.Window(w.ID)
	state := conn.Numbers(client, "WM_STATE")
	iconic := len(state) > 0 && state[0] == iconicState
	saysHidden := hasState(conn, client, "HIDDEN")
	// Some window managers call a rolled-up window iconic or hidden, though its title bar still shows.
	rolledUp := w.Content.Empty()

	notDrawn := m.family == mutter && iconic || m.family == kwin && m.kwinHides(conn, *w)
	switch {
	case notDrawn && saysHidden:
		w.State = capture.Minimized
	case notDrawn:
		w.State = capture.Hidden
	case (iconic || saysHidden) && !rolledUp, m.composited && w.Opacity == 0:
		// It may still be drawn, so it must stay protected.
		w.State = capture.Hidden
		w.MayShow = true
	}
}

// kwinHides reports whether KWin keeps a window mapped only for its previews.
func (m windowManager) kwinHides(conn *xconn.Conn, w capture.Window) bool {
	const allDesktops = 0xffffffff
	if w.ID == w.Outer {
		return false
	}
	desktop := conn.Numbers(xproto.Window(w.ID), "_NET_WM_DESKTOP")
	if len(desktop) > 0 && len(m.desktop) > 0 && desktop[0] != allDesktops && desktop[0] != m.desktop[0] {
		return true
	}
	// No property names the current activity. KWin takes the input away from the frames that it hides.
	return takesNoInput(conn, w.Outer) && !takesNoInput(conn, w.ID)
}

// hideBelowDesktop marks the windows that KWin has put beneath the desktop's own, as it does to show the desktop.
func (m windowManager) hideBelowDesktop(windows capture.Windows) {
	if m.family != kwin {
		return
	}
	var desktops capture.Region
	for i, w := range slices.Backward(windows) {
		switch {
		case !w.Visible() || w.ID == w.Outer:
		case w.Kind == capture.Backdrop:
			desktops = desktops.With(w.Shape)
		case len(desktops.Within(w.Bounds)) > 0:
			windows[i].State = capture.Hidden
		}
	}
}

func takesNoInput(conn *xconn.Conn, id capture.WindowID) bool {
	if !conn.Has(xconn.Shape) {
		return false
	}
	input, err := shape.GetRectangles(conn.Conn, xproto.Window(id), shape.SkInput).Reply()
	return err == nil && len(input.Rectangles) == 0
}
