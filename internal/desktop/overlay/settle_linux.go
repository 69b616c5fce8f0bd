package overlay

import (
	"image"
	"slices"
	"time"

	"snapfall/internal/picture"
	"snapfall/internal/system/xconn"

	"github.com/jezek/xgb/xproto"
)

// The limits keep a video or a frozen program from holding up a shot.
const (
	repaintLimit    = 700 * time.Millisecond
	compositorLimit = 2 * time.Second
	// quietTime without a repaint ends the wait, and busyLimit ends it on a screen that never rests.
	quietTime = 50 * time.Millisecond
	busyLimit = 250 * time.Millisecond
	// Another program's window may start fading late, and fades for up to a second.
	foreignQuiet = 250 * time.Millisecond
	foreignLimit = 1200 * time.Millisecond
)

// awaitRepaint returns when what a surface covered in area shows again.
func (d *Desktop) awaitRepaint(repaints *xconn.Repaints, area image.Rectangle) {
	defer repaints.Close()
	if d.xwayland {
		d.awaitCompositor()
		return
	}
	composited := d.Translucent()
	screen, _ := d.conn.Bounds() // on a lost connection nothing is owed
	repaints.Forgive(picture.Region{area}.Without(screen)...)
	if !composited {
		repaints.Forgive(d.coveredByUs()...)
	}
	// The server restores the wallpaper at once. A compositor may have been in
	// the middle of an older frame, and a program may paint in several steps.
	if repaints.Await(time.Now().Add(repaintLimit)) && (composited || d.hasWindowsIn(area)) {
		repaints.AwaitQuiet(quietTime, busyLimit)
	}
}

func (d *Desktop) ours() []*Surface {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.surfaces
}

func (d *Desktop) coveredByUs() []image.Rectangle {
	var parts []image.Rectangle
	for _, s := range d.ours() {
		s.mu.Lock()
		if s.placed {
			parts = append(parts, s.covered()...)
		}
		s.mu.Unlock()
	}
	return parts
}

// hasWindowsIn reports whether another program's window shows in area.
func (d *Desktop) hasWindowsIn(area image.Rectangle) bool {
	c := d.conn.Conn
	tree, err := xproto.QueryTree(c, d.conn.Root).Reply()
	if err != nil {
		return false
	}
	for _, window := range slices.Backward(tree.Children) {
		a, err := xproto.GetWindowAttributes(c, window).Reply()
		if err != nil || a.MapState != xproto.MapStateViewable || a.Class == xproto.WindowClassInputOnly {
			continue
		}
		g, err := xproto.GetGeometry(c, xproto.Drawable(window)).Reply()
		isOurs := slices.ContainsFunc(d.ours(), func(s *Surface) bool { return s.window == window })
		if err == nil && !isOurs && xconn.Rect(g.X, g.Y, g.Width, g.Height).Overlaps(area) {
			return true
		}
	}
	return false
}

// ExpectForeign makes Settle also wait for a window that another program shows
// for us and is closing: the tray menu, or a notification.
func (d *Desktop) ExpectForeign() {
	repaints := d.conn.WatchRepaints(d.conn.Root, image.Point{}, image.Rect(0, 0, 1<<15, 1<<15), nil)
	xproto.NoOperation(d.conn.Conn) // painting counts from the next request on
	d.leave(func() {
		defer repaints.Close()
		repaints.AwaitQuiet(foreignQuiet, foreignLimit)
	})
}
