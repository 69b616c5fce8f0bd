package overlay

import (
	"image"
	"slices"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/shape"
	"github.com/jezek/xgb/xproto"

	"snapfall/internal/system/xconn"
)

// unmanaged returns the windows that show without the window manager, as some bars do.
func (d *Desktop) unmanaged() []xproto.Window {
	tree, err := xproto.QueryTree(d.conn.Conn, d.conn.Root).Reply()
	if err != nil {
		return nil
	}
	cookies := make([]xproto.GetWindowAttributesCookie, len(tree.Children))
	for i, window := range tree.Children {
		cookies[i] = xproto.GetWindowAttributes(d.conn.Conn, window)
	}
	var windows []xproto.Window
	for i, cookie := range cookies {
		attributes, err := cookie.Reply()
		if err == nil && attributes.OverrideRedirect && attributes.MapState == xproto.MapStateViewable {
			windows = append(windows, tree.Children[i])
		}
	}
	return windows
}

// docksAmong returns the clickable areas of the windows that are visible docks.
func (d *Desktop) docksAmong(windows []xproto.Window) []image.Rectangle {
	c := d.conn
	typeProperty := c.Atom("_NET_WM_WINDOW_TYPE")
	dock := c.Atom("_NET_WM_WINDOW_TYPE_DOCK")
	cookies := make([]xproto.GetPropertyCookie, len(windows))
	for i, window := range windows {
		cookies[i] = xproto.GetProperty(c.Conn, false, window, typeProperty, xproto.AtomAtom, 0, 1)
	}
	var docks []image.Rectangle
	for i, cookie := range cookies {
		first, err := cookie.Reply()
		if err == nil && len(first.Value) == 4 && xproto.Atom(xgb.Get32(first.Value)) == dock {
			docks = append(docks, d.clickable(windows[i]))
		}
	}
	return slices.DeleteFunc(docks, image.Rectangle.Empty)
}

// clickable returns the part of the screen in which a window takes the pointer.
// A dock's window is often larger than its icons, and stays in place while they are hidden.
func (d *Desktop) clickable(window xproto.Window) image.Rectangle {
	c := d.conn.Conn
	attributes, err := xproto.GetWindowAttributes(c, window).Reply()
	if err != nil || attributes.MapState != xproto.MapStateViewable {
		return image.Rectangle{}
	}
	corner, err := xproto.TranslateCoordinates(c, window, d.conn.Root, 0, 0).Reply()
	if err != nil {
		return image.Rectangle{}
	}
	input, err := shape.GetRectangles(c, window, shape.SkInput).Reply()
	if err != nil {
		return image.Rectangle{}
	}
	var bounds image.Rectangle
	for _, r := range input.Rectangles {
		bounds = bounds.Union(xconn.Rect(r.X, r.Y, r.Width, r.Height))
	}
	return bounds.Add(image.Pt(int(corner.DstX), int(corner.DstY)))
}

// withoutDock removes from an area the strip along a display's edge in which a dock lies.
// A dock that reaches further in than a fifth of the display is something else, such as a system monitor.
func withoutDock(area, display, dock image.Rectangle) image.Rectangle {
	if !dock.Overlaps(area) {
		return area
	}
	dock = dock.Intersect(display)
	best := area
	bestSize := 0
	for _, strip := range []struct {
		depth, displaySize int
		remainder          image.Rectangle
	}{
		{display.Max.Y - dock.Min.Y, display.Dy(), image.Rect(area.Min.X, area.Min.Y, area.Max.X, dock.Min.Y)},
		{dock.Max.Y - display.Min.Y, display.Dy(), image.Rect(area.Min.X, dock.Max.Y, area.Max.X, area.Max.Y)},
		{dock.Max.X - display.Min.X, display.Dx(), image.Rect(dock.Max.X, area.Min.Y, area.Max.X, area.Max.Y)},
		{display.Max.X - dock.Min.X, display.Dx(), image.Rect(area.Min.X, area.Min.Y, dock.Min.X, area.Max.Y)},
	} {
		free := strip.remainder.Intersect(area)
		size := free.Dx() * free.Dy()
		isAtEdge := 5*strip.depth <= strip.displaySize
		if isAtEdge && size > bestSize && !free.Overlaps(dock) {
			best = free
			bestSize = size
		}
	}
	return best
}
