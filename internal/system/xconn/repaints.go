package xconn

import (
	"image"
	"sync"
	"time"

	"github.com/jezek/xgb/damage"
	"github.com/jezek/xgb/xproto"

	"snapfall/internal/picture"
)

// Repaints follows the painting of a window. X has no way to ask whether a
// window or the screen is up to date, so we watch it being painted.
type Repaints struct {
	conn *Conn
	id   damage.Damage
	// origin is where the window's corner lies, and area the part of the desktop that matters.
	origin  image.Point
	area    image.Rectangle
	painted chan struct{}

	mu sync.Mutex
	// since is the sequence number of the first request whose painting counts.
	since     uint16
	remaining picture.Region
}

// WatchRepaints follows a window from the next request on. Await waits until all of remaining is painted.
func (c *Conn) WatchRepaints(
	window xproto.Window, origin image.Point, area image.Rectangle, remaining picture.Region,
) *Repaints {
	r := &Repaints{conn: c, origin: origin, area: area, remaining: remaining, painted: make(chan struct{}, 1)}
	if c.Has(Damage) {
		r.mu.Lock()
		defer r.mu.Unlock()
		r.id, _ = damage.NewDamageId(c.Conn) // fails only on a lost connection
		c.repaints.Store(r.id, r)
		// Creating it reports the whole window as painted, which must not count.
		r.since = damage.Create(c.Conn, r.id, xproto.Drawable(window), damage.ReportLevelRawRectangles).Sequence + 1
	}
	return r
}

// Close stops following.
func (r *Repaints) Close() {
	if r.id != 0 {
		r.conn.repaints.Delete(r.id)
		damage.Destroy(r.conn.Conn, r.id)
	}
}

func (r *Repaints) handleDamage(e damage.NotifyEvent) {
	r.mu.Lock()
	defer r.mu.Unlock()
	painted := Rect(e.Area.X, e.Area.Y, e.Area.Width, e.Area.Height).Add(r.origin)
	if int16(e.Sequence-r.since) >= 0 && painted.Overlaps(r.area) {
		r.remaining = r.remaining.Without(painted)
		select {
		case r.painted <- struct{}{}:
		default:
		}
	}
}

// ClearPainted forgets the painting so far, so that Next waits for more.
func (r *Repaints) ClearPainted() {
	select {
	case <-r.painted:
	default:
	}
}

// IgnorePaint runs paint, whose painting does not count. The server must be grabbed, and CatchUp called first.
func (r *Repaints) IgnorePaint(paint func() (sequence uint16)) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.since = paint() + 1
}

// Remaining returns what has yet to be painted.
func (r *Repaints) Remaining() picture.Region { return r.Exclude() }

// Exclude stops waiting for some parts to be painted, and returns what remains.
func (r *Repaints) Exclude(parts ...image.Rectangle) picture.Region {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.remaining = r.remaining.Without(parts...)
	return r.remaining
}

// Next waits for any painting that has not been waited for yet, and reports whether it came by the deadline.
func (r *Repaints) Next(deadline time.Time) bool {
	select {
	case <-r.painted:
		return true
	case <-time.After(time.Until(deadline)):
	}
	// A server that was silent because it was drawing reports that now.
	r.conn.CatchUp()
	select {
	case <-r.painted:
		return true
	default:
		return false
	}
}

// Await reports whether all that remains was painted by the deadline.
func (r *Repaints) Await(deadline time.Time) bool {
	for len(r.Remaining()) > 0 && time.Now().Before(deadline) {
		r.Next(deadline)
	}
	return len(r.Remaining()) == 0
}

// AwaitQuiet returns once nothing has been painted for a while, or after limit on a screen that keeps changing.
func (r *Repaints) AwaitQuiet(quiet, limit time.Duration) {
	for end := time.Now().Add(limit); time.Now().Before(end); {
		if !r.Next(time.Now().Add(quiet)) {
			return
		}
	}
}
