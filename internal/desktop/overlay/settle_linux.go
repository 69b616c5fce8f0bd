package overlay

import (
	"context"
	"image"
	"maps"
	"slices"
	"sync"
	"time"

	"snapfall/capture"
	"snapfall/internal/xconn"

	"github.com/jezek/xgb/damage"
	"github.com/jezek/xgb/xproto"
)

// X has no way to ask whether the screen is up to date, so we watch it being
// repainted. The limits keep a video or a frozen program from holding up a shot.
const (
	repaintLimit = 700 * time.Millisecond
	// quietTime without a repaint ends the wait, and busyLimit ends it on a screen that never rests.
	quietTime = 50 * time.Millisecond
	busyLimit = 250 * time.Millisecond
	// Another program's window may start fading late, and fades for up to a second.
	foreignQuiet = 250 * time.Millisecond
	foreignLimit = 1200 * time.Millisecond
)

// watch follows the repaints of an area.
type watch struct {
	id        damage.Damage
	area      image.Rectangle
	repainted chan struct{}

	mu sync.Mutex
	// since is the request after which repaints count.
	since uint16
	// owed is what has not been repainted yet.
	owed []image.Rectangle
}

// watchAfter watches area from the moment that change, a single request, is carried out.
func (d *Desktop) watchAfter(area image.Rectangle, owed []image.Rectangle, change func()) *watch {
	w := &watch{area: area, owed: owed, repainted: make(chan struct{}, 1)}
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.conn.Has(xconn.Damage) {
		w.id, _ = damage.NewDamageId(d.conn.Conn) // fails only on a lost connection
		// Creating it reports the whole screen as repainted, which must not count.
		w.since = damage.Create(d.conn.Conn, w.id, xproto.Drawable(d.conn.Root), damage.ReportLevelRawRectangles).Sequence + 1
		d.watches[w.id] = w
	}
	change()
	return w
}

func (d *Desktop) unwatch(w *watch) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if w.id != 0 {
		delete(d.watches, w.id)
		damage.Destroy(d.conn.Conn, w.id)
	}
}

func (w *watch) note(e damage.NotifyEvent) {
	painted := xconn.Rect(e.Area.X, e.Area.Y, e.Area.Width, e.Area.Height)
	if int16(e.Sequence-w.since) >= 0 && painted.Overlaps(w.area) {
		w.forgive(painted)
		select {
		case w.repainted <- struct{}{}:
		default:
		}
	}
}

// forgive takes parts off what is owed, and reports whether that was all.
func (w *watch) forgive(parts ...image.Rectangle) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, part := range parts {
		w.owed = capture.Subtract(w.owed, part)
	}
	return len(w.owed) == 0
}

// awaitRepaint returns when what a surface covered shows again.
func (d *Desktop) awaitRepaint(w *watch) {
	defer d.unwatch(w)
	composited := d.Translucent()
	beneath, screen := d.windowsIn(w.area)
	w.forgive(capture.Subtract([]image.Rectangle{w.area}, screen)...)
	if !composited {
		w.forgive(d.coveredByUs()...)
	}
	for limit := time.After(repaintLimit); !w.forgive(); {
		select {
		case <-w.repainted:
		case <-limit:
			return
		}
	}
	// The server restores the wallpaper at once. A compositor may have been in
	// the middle of an older frame, and a program may paint in several steps.
	if composited || beneath {
		d.awaitQuiet(w, quietTime, busyLimit)
	}
}

func (d *Desktop) awaitQuiet(w *watch, quiet, limit time.Duration) {
	for end := time.Now().Add(limit); time.Now().Before(end); {
		select {
		case <-w.repainted:
		case <-time.After(quiet):
			// A server that was silent because it was drawing reports that now.
			if d.conn.Sync(); len(w.repainted) == 0 {
				return
			}
		}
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

// windowsIn reports whether another program's window shows in area, and the screen's bounds.
func (d *Desktop) windowsIn(area image.Rectangle) (found bool, screen image.Rectangle) {
	c := d.conn.Conn
	root, rootErr := xproto.GetGeometry(c, xproto.Drawable(d.conn.Root)).Reply()
	tree, treeErr := xproto.QueryTree(c, d.conn.Root).Reply()
	if rootErr != nil || treeErr != nil {
		return false, screen
	}
	screen = xconn.Rect(0, 0, root.Width, root.Height)
	for _, window := range slices.Backward(tree.Children) {
		a, err := xproto.GetWindowAttributes(c, window).Reply()
		if err != nil || a.MapState != xproto.MapStateViewable || a.Class == xproto.WindowClassInputOnly {
			continue
		}
		g, err := xproto.GetGeometry(c, xproto.Drawable(window)).Reply()
		isOurs := slices.ContainsFunc(d.ours(), func(s *Surface) bool { return s.window == window })
		if err == nil && !isOurs && xconn.Rect(g.X, g.Y, g.Width, g.Height).Overlaps(area) {
			return true, screen
		}
	}
	return false, screen
}

// leave runs a surface's departure in the background, where Settle can wait for it.
func (d *Desktop) leave(depart func()) {
	gone := make(chan struct{})
	d.mu.Lock()
	defer d.mu.Unlock()
	d.leaving[gone] = struct{}{}
	go func() {
		depart()
		d.mu.Lock()
		defer d.mu.Unlock()
		delete(d.leaving, gone)
		close(gone)
	}()
}

// ExpectForeign makes Settle also wait for a window that another program shows
// for us and is closing: the tray menu, or a notification.
func (d *Desktop) ExpectForeign() {
	w := d.watchAfter(image.Rect(0, 0, 1<<15, 1<<15), nil, func() { xproto.NoOperation(d.conn.Conn) })
	d.leave(func() {
		defer d.unwatch(w)
		d.awaitQuiet(w, foreignQuiet, foreignLimit)
	})
}

// Settle returns when everything that was hidden has left the screen.
func (d *Desktop) Settle(ctx context.Context) error {
	d.mu.Lock()
	leaving := slices.Collect(maps.Keys(d.leaving))
	d.mu.Unlock()
	for _, gone := range leaving {
		select {
		case <-gone:
		case <-ctx.Done():
			return context.Cause(ctx)
		}
	}
	return nil
}
