package x11

import (
	"bytes"
	"cmp"
	"image"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/jezek/xgb/xproto"

	"snapfall/capture"
	"snapfall/internal/system/xconn"
)

// describeWindow reads a program's window inside its top-level one. It fails only if that has closed.
func describeWindow(conn *xconn.Conn, top topLevel, client xproto.Window) (capture.Window, bool) {
	w := capture.Window{
		ID:      capture.WindowID(client),
		Outer:   capture.WindowID(top.id),
		Title:   decodeText(conn.Property(client, "_NET_WM_NAME")),
		Token:   string(conn.Property(client, tokenProperty)),
		Extent:  top.extent,
		Bounds:  top.extent,
		Content: top.inner,
		Shape:   top.shape,
		Alpha:   top.depth == 32,
		Opacity: 1,
		Program: uint32(client) &^ xproto.Setup(conn.Conn).ResourceIdMask,
	}
	if w.Title == "" {
		w.Title = decodeText(conn.Property(client, "WM_NAME"))
	}
	instance, class, _ := bytes.Cut(conn.Property(client, "WM_CLASS"), []byte{0})
	w.Instance = decodeText(instance)
	w.Class = cmp.Or(decodeText(class), decodeText(instance))
	if owner := conn.Numbers(client, "WM_TRANSIENT_FOR"); len(owner) > 0 {
		w.Owner = capture.WindowID(owner[0])
	}
	const opacityProperty = "_NET_WM_WINDOW_OPACITY"
	opacity := append(conn.Numbers(top.id, opacityProperty), conn.Numbers(client, opacityProperty)...)
	if len(opacity) > 0 {
		w.Opacity = float64(opacity[0]) / math.MaxUint32
	}
	types := conn.Numbers(client, "_NET_WM_WINDOW_TYPE")
	w.Kind = kindOf(conn, types, top.unmanaged && client == top.id, w.Owner != 0)
	w.Detached = isDetached(conn, types)
	w.State = stateOf(conn, top, client)

	// A window that has closed meanwhile gives no class either, and would pass for one that is not protected.
	if client == top.id && w.Class == "" && !exists(conn, client) {
		return w, false
	}
	if client != top.id {
		inside, open := readTopLevel(conn, client)
		at, err := xproto.TranslateCoordinates(conn.Conn, client, top.id, 0, 0).Reply()
		if !open || err != nil {
			return w, false
		}
		w.Content = inside.inner.Sub(inside.inner.Min).Add(top.inner.Min).Add(image.Pt(int(at.DstX), int(at.DstY)))
		if top.viewable && !inside.viewable && hasState(conn, client, "SHADED") {
			w.Content.Max.Y = w.Content.Min.Y
		}
		// A frame can be larger than it looks, to be easier to grab.
		if frame, ok := readInsets(conn, client, "_NET_FRAME_EXTENTS"); ok {
			w.Bounds = outset(w.Content, frame).Intersect(top.extent)
		}
	}
	shadow, _ := readInsets(conn, client, "_GTK_FRAME_EXTENTS")
	if shadow != (capture.Insets{}) && !shadow.Shrink(w.Content).Empty() {
		w.Content = shadow.Shrink(w.Content)
		w.Bounds = w.Content
	}
	return w, true
}

func readInsets(conn *xconn.Conn, id xproto.Window, property string) (capture.Insets, bool) {
	n := conn.Numbers(id, property)
	if len(n) < 4 {
		return capture.Insets{}, false
	}
	return capture.Insets{Left: int(n[0]), Right: int(n[1]), Top: int(n[2]), Bottom: int(n[3])}, true
}

func outset(r image.Rectangle, by capture.Insets) image.Rectangle {
	return image.Rect(r.Min.X-by.Left, r.Min.Y-by.Top, r.Max.X+by.Right, r.Max.Y+by.Bottom)
}

// decodeText reads a property that is UTF-8, or else Latin-1.
func decodeText(data []byte) string {
	data, _, _ = bytes.Cut(data, []byte{0})
	if utf8.Valid(data) {
		return string(data)
	}
	var out strings.Builder
	for _, b := range data {
		out.WriteRune(rune(b))
	}
	return out.String()
}

func hasAtom(conn *xconn.Conn, atoms []uint32, prefix string, names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool {
		return slices.Contains(atoms, uint32(conn.Atom(prefix+name)))
	})
}

func hasState(conn *xconn.Conn, client xproto.Window, name string) bool {
	return hasAtom(conn, conn.Numbers(client, "_NET_WM_STATE"), "_NET_WM_STATE_", name)
}

func isDetached(conn *xconn.Conn, types []uint32) bool {
	return hasAtom(conn, types, "_NET_WM_WINDOW_TYPE_", "NOTIFICATION", "DND", "SPLASH", "TOOLBAR")
}

// kindOf classifies a window. Set unmanaged only for one without a frame, since frames are unmanaged too.
func kindOf(conn *xconn.Conn, types []uint32, unmanaged, owned bool) capture.WindowKind {
	is := func(names ...string) bool { return hasAtom(conn, types, "_NET_WM_WINDOW_TYPE_", names...) }
	switch {
	case is("DESKTOP"):
		return capture.Backdrop
	case is("DOCK"):
		return capture.Panel
	case unmanaged, is("MENU", "DROPDOWN_MENU", "POPUP_MENU", "COMBO", "TOOLTIP"), isDetached(conn, types):
		return capture.Popup
	case owned, is("DIALOG", "UTILITY"):
		return capture.Dialog
	default:
		return capture.Normal
	}
}

func stateOf(conn *xconn.Conn, top topLevel, client xproto.Window) capture.WindowState {
	states := conn.Numbers(client, "_NET_WM_STATE")
	is := func(name string) bool { return hasAtom(conn, states, "_NET_WM_STATE_", name) }
	switch {
	case !top.viewable && is("HIDDEN"):
		return capture.Minimized
	case !top.viewable:
		return capture.Hidden
	case is("FULLSCREEN"):
		return capture.Fullscreen
	case is("MAXIMIZED_VERT") && is("MAXIMIZED_HORZ"):
		return capture.Maximized
	default:
		return capture.Shown
	}
}
