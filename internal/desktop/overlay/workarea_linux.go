package overlay

import (
	"image"
	"slices"

	"github.com/jezek/xgb/xproto"
)

// maxScreenSize is beyond any coordinate in X, which has 16 bits for one.
const maxScreenSize = 1 << 15

// FreeArea returns the part of a display that panels and docks leave free.
func (d *Desktop) FreeArea(display image.Rectangle) image.Rectangle {
	c := d.conn
	free := display
	// _NET_WORKAREA is one rectangle for all displays, so it can cut far into one
	// that has no panel. It is still the only sign of the panels of GNOME Shell.
	if a := c.Numbers(c.Root, "_NET_WORKAREA"); len(a) >= 4 {
		work := image.Rect(int(a[0]), int(a[1]), int(a[0]+a[2]), int(a[1]+a[3])).Intersect(display)
		coversMost := 6*work.Dx() > 5*display.Dx() && 6*work.Dy() > 5*display.Dy()
		if coversMost {
			free = work
		}
	}
	screen, err := c.Bounds()
	if err != nil {
		return free
	}
	var unreserved []xproto.Window
	for _, id := range c.Numbers(c.Root, "_NET_CLIENT_LIST") {
		strut := c.Numbers(xproto.Window(id), "_NET_WM_STRUT_PARTIAL")
		if len(strut) == 0 {
			strut = c.Numbers(xproto.Window(id), "_NET_WM_STRUT")
		}
		free = withoutStrut(free, screen, strut)
		reserves := slices.ContainsFunc(strut[:min(4, len(strut))], func(depth uint32) bool { return depth > 0 })
		if !reserves {
			unreserved = append(unreserved, xproto.Window(id))
		}
	}
	for _, dock := range d.docksAmong(append(unreserved, d.unmanaged()...)) {
		free = withoutDock(free, display, dock)
	}
	return free
}

// withoutStrut removes the space that a panel reserves from an area. A strut gives its depth from
// the left, right, top and bottom of the screen, then perhaps a span for each.
func withoutStrut(area, screen image.Rectangle, strut []uint32) image.Rectangle {
	const (
		left = iota
		right
		top
		bottom
	)
	for side := range min(4, len(strut)) {
		depth := int(strut[side])
		from := 0
		to := maxScreenSize
		if len(strut) >= 12 {
			from = int(strut[4+2*side])
			to = int(strut[5+2*side]) + 1
		}
		reserved := screen
		remainder := area
		switch side {
		case left:
			reserved = image.Rect(0, from, depth, to)
			remainder.Min.X = depth
		case right:
			reserved = image.Rect(screen.Max.X-depth, from, screen.Max.X, to)
			remainder.Max.X = screen.Max.X - depth
		case top:
			reserved = image.Rect(from, 0, to, depth)
			remainder.Min.Y = depth
		case bottom:
			reserved = image.Rect(from, screen.Max.Y-depth, to, screen.Max.Y)
			remainder.Max.Y = screen.Max.Y - depth
		}
		// A panel on an edge between displays also reserves all of the display beyond it. Ignore that.
		if reserved.Overlaps(area) && !remainder.Empty() {
			area = remainder
		}
	}
	return area
}
