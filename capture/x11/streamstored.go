package x11

import (
	"image"
	"sync"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/damage"
	"github.com/jezek/xgb/xproto"

	"snapfall/capture"
	"snapfall/internal/system/xconn"
)

// storedWindows follows the painting of the top-level windows that have storage.
//
// Without a compositor, X.Org copies that storage to the screen when it is idle, or when the screen is read. Drawing
// the pointer in software, as virtual machines and VNC do, reads the screen with DAMAGE switched off. So the root
// window's damage misses some of these copies, and a stream would keep what was there before.
type storedWindows struct {
	mu sync.Mutex
	// unchecked holds the windows that may have been given storage.
	unchecked map[xproto.Window]bool
	damages   map[xproto.Window]damage.Damage
	// painted holds the box on the screen around what each damage has reported since it was reset.
	painted map[damage.Damage]image.Rectangle
}

func newStoredWindows() *storedWindows {
	return &storedWindows{
		unchecked: map[xproto.Window]bool{},
		damages:   map[xproto.Window]damage.Damage{},
		painted:   map[damage.Damage]image.Rectangle{},
	}
}

// checkLater has the next take find out whether a window has storage.
func (w *storedWindows) checkLater(id xproto.Window) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.unchecked[id] = true
}

// note takes in an event, and reports whether take has something to do about it.
func (w *storedWindows) note(event xgb.Event) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	switch e := event.(type) {
	case xproto.MapNotifyEvent:
		if e.Event != e.Window {
			w.unchecked[e.Window] = true
			return true
		}
	case xproto.DestroyNotifyEvent:
		delete(w.unchecked, e.Window)
		delete(w.damages, e.Window)
	case damage.NotifyEvent:
		if w.damages[xproto.Window(e.Drawable)] == e.Damage {
			box := xconn.Rect(e.Area.X, e.Area.Y, e.Area.Width, e.Area.Height)
			box = box.Add(image.Pt(int(e.Geometry.X), int(e.Geometry.Y)))
			w.painted[e.Damage] = w.painted[e.Damage].Union(box)
			return true
		}
	}
	return false
}

// take returns where the windows have been painted since the last call. Its rectangles may overlap.
func (w *storedWindows) take(conn *xconn.Conn) (painted capture.Region) {
	w.mu.Lock()
	unchecked := w.unchecked
	boxes := w.painted
	w.unchecked = map[xproto.Window]bool{}
	w.painted = map[damage.Damage]image.Rectangle{}
	w.mu.Unlock()
	for id, box := range boxes {
		damage.Subtract(conn.Conn, id, 0, 0)
		painted = append(painted, box)
	}
	if len(unchecked) > 0 && !abilitiesOf(conn).Blended {
		for id := range unchecked {
			w.follow(conn, id)
		}
	}
	return painted
}

// follow makes a damage for a window that has storage. It begins by reporting all of the window.
func (w *storedWindows) follow(conn *xconn.Conn, window xproto.Window) {
	if !hasStorage(conn, window) {
		return
	}
	id, _ := damage.NewDamageId(conn.Conn) // fails only on a lost connection
	w.mu.Lock()
	_, followed := w.damages[window]
	if !followed {
		w.damages[window] = id
	}
	w.mu.Unlock()
	if !followed {
		damage.Create(conn.Conn, id, xproto.Drawable(window), damage.ReportLevelBoundingBox)
	}
}
