package overlay

import (
	"image"
	"slices"

	"github.com/jezek/xgb/xproto"
)

// FreeArea returns the part of a display that panels and docks leave free.
func (d *Desktop) FreeArea(display image.Rectangle) image.Rectangle {
	c := d.conn
	free := display
	// _NET_WORKAREA is one rectangle for all displays, so it can cut far into one
	// that has no panel. It is still the only sign of the panels of GNOME Shell.
	if a := c.Numbers(c.Root, "_NET_WORKAREA"); len(a) >= 4 {
		work := image.Rect(int(a[0]), int(a[1]), int(a[0]+a[2]), int(a[1]+a[3])).Intersect(display)
		if 6*work.Dx() > 5*display.Dx() && 6*work.Dy() > 5*display.Dy() {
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

// withoutStrut takes a panel's claim off an area. A strut gives its depth from
// the left, right, top and bottom of the screen, then perhaps a span for each.
func withoutStrut(area, screen image.Rectangle, strut []uint32) image.Rectangle {
	for side := range min(4, len(strut)) {
		depth := int(strut[side])
		from := 0
		to := 1 << 15
		if len(strut) >= 12 {
			from = int(strut[4+2*side])
			to = int(strut[5+2*side]) + 1
		}
		claim := screen
		rest := area
		switch side {
		case 0:
			claim = image.Rect(0, from, depth, to)
			rest.Min.X = depth
		case 1:
			claim = image.Rect(screen.Max.X-depth, from, screen.Max.X, to)
			rest.Max.X = screen.Max.X - depth
		case 2:
			claim = image.Rect(from, 0, to, depth)
			rest.Min.Y = depth
		case 3:
			claim = image.Rect(from, screen.Max.Y-depth, to, screen.Max.Y)
			rest.Max.Y = screen.Max.Y - depth
		}
		// A panel on an inner edge claims the whole display before it, which is not meant.
		if claim.Overlaps(area) && !rest.Empty() {
			area = rest
		}
	}
	return area
}
