package ui

import "time"

// CompositorWatch tells a translucent overlay when the compositor has gone. It asks the desktop only now and then.
type CompositorWatch struct {
	IsRunning func() bool
	lastSeen  time.Time
}

// HasGone may be called for each frame.
func (w *CompositorWatch) HasGone(now time.Time) bool {
	const interval = 200 * time.Millisecond
	if now.Sub(w.lastSeen) < interval {
		return false
	}
	if !w.IsRunning() {
		return true
	}
	w.lastSeen = now
	return false
}
