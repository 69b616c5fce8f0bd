package overlay

import (
	"image"
	"slices"
	"time"

	"github.com/jezek/xgb/xproto"

	"snapfall/internal/picture"
	"snapfall/internal/system/xconn"
)

// The timeouts keep a video or a frozen program from delaying a screenshot.
const (
	repaintTimeout    = 700 * time.Millisecond
	compositorTimeout = 2 * time.Second
	// quietTime without a repaint ends the wait, and busyTimeout ends it on a screen that keeps changing.
	quietTime   = 50 * time.Millisecond
	busyTimeout = 250 * time.Millisecond
	// Another program's window may start fading late, and fades for up to a second.
	foreignQuietTime = 250 * time.Millisecond
	foreignTimeout   = 1200 * time.Millisecond
)

// awaitRepaint returns when what a surface covered in area shows again.
func (d *Desktop) awaitRepaint(repaints *xconn.Repaints, area image.Rectangle) {
	defer repaints.Close()
	if d.xwayland {
		d.awaitCompositor()
		return
	}
	composited := d.Translucent()
	screen, _ := d.conn.Bounds() // empty on a lost connection, so no repaint is awaited
	repaints.Exclude(picture.Region{area}.Without(screen)...)
	if !composited {
		repaints.Exclude(d.coveredByUs()...)
	}
	// The server restores the wallpaper at once. A compositor may have been in
	// the middle of an older frame, and a program may paint in several steps.
	repainted := repaints.Await(time.Now().Add(repaintTimeout))
	if repainted && (composited || d.hasWindowsIn(area)) {
		repaints.AwaitQuiet(quietTime, busyTimeout)
	}
}

func (d *Desktop) allSurfaces() []*Surface {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.surfaces
}

func (d *Desktop) coveredByUs() []image.Rectangle {
	var parts []image.Rectangle
	for _, s := range d.allSurfaces() {
		s.mu.Lock()
		if s.shown {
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
		attributes, err := xproto.GetWindowAttributes(c, window).Reply()
		if err != nil {
			continue
		}
		if attributes.MapState != xproto.MapStateViewable || attributes.Class == xproto.WindowClassInputOnly {
			continue
		}
		geometry, err := xproto.GetGeometry(c, xproto.Drawable(window)).Reply()
		isOurs := slices.ContainsFunc(d.allSurfaces(), func(s *Surface) bool { return s.window == window })
		if err == nil && !isOurs && xconn.Rect(geometry.X, geometry.Y, geometry.Width, geometry.Height).Overlaps(area) {
			return true
		}
	}
	return false
}

// ExpectForeign makes Settle also wait for a window that another program shows
// for us and is closing: the tray menu, or a notification.
func (d *Desktop) ExpectForeign() {
	everywhere := image.Rect(0, 0, maxScreenSize, maxScreenSize)
	repaints := d.conn.WatchRepaints(d.conn.Root, image.Point{}, everywhere, nil)
	xproto.NoOperation(d.conn.Conn) // painting counts from the next request on
	d.trackHide(func() {
		defer repaints.Close()
		repaints.AwaitQuiet(foreignQuietTime, foreignTimeout)
	})
}
