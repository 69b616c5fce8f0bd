package hotkey

import (
	"context"
	"sync"
	"time"
)

// maxRepeatDelay is more than any usual time from a key going down to its first repeat.
const maxRepeatDelay = 1100 * time.Millisecond

// HeldKeyFilter filters out auto-repeat, for a desktop that reports repeats as presses but also reports the release.
type HeldKeyFilter struct {
	action Action
	// expires is when the next report of the action counts as a new press.
	expires time.Time
}

// Press reports whether this is a new press. After maxRepeatDelay it is, even if the release was missed.
func (h *HeldKeyFilter) Press(action Action, now time.Time) bool {
	repeats := action == h.action && now.Before(h.expires)
	h.action = action
	h.expires = now.Add(maxRepeatDelay)
	return !repeats
}

// Release notes that the key has come up. On a remote or nested desktop, each
// repeat is a release and a press, closer together than a person can manage.
func (h *HeldKeyFilter) Release(now time.Time) {
	const minPressGap = 40 * time.Millisecond
	h.expires = now.Add(minPressGap)
}

// repeatGap is more than the time between two repeats, and less than that between two presses for two screenshots.
const repeatGap = 250 * time.Millisecond

// CommandRepeatFilter filters out auto-repeat by timing alone, for a desktop that runs a command for each repeat,
// as GNOME does.
type CommandRepeatFilter struct {
	mu      sync.Mutex
	command string
	last    time.Time
	count   int
}

// IsPress reports whether a command that has just come stands for a new press.
// Soon after a press it waits a moment, since only what follows tells a second press from the first repeat.
// age is how long the command took to start. On a busy machine that is long, and repeats arrive just as unevenly.
func (r *CommandRepeatFilter) IsPress(ctx context.Context, command string, age time.Duration) bool {
	gap, number := r.recordArrival(command)
	slack := 2 * age
	if gap < repeatGap+slack {
		return false
	}
	if gap > maxRepeatDelay+slack {
		return true
	}
	select {
	case <-time.After(repeatGap + slack):
	case <-ctx.Done():
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.count == number || r.command != command
}

func (r *CommandRepeatFilter) recordArrival(command string) (gap time.Duration, number int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if command != r.command {
		r.command = command
		r.last = time.Time{}
	}
	gap = time.Since(r.last)
	r.last = time.Now()
	r.count++
	return gap, r.count
}
