package daemon

import (
	"slices"
	"time"

	"snapfall/app/doctor"
	"snapfall/internal/desktop/hotkey"
)

func (d *daemon) newKeyReleaser() *keyReleaser {
	return &keyReleaser{
		removed: func() []hotkey.Action {
			holders := d.keys.Survey().Holders
			if !holders.HasOwn() {
				return nil
			}
			return doctor.RemovedCommands(holders, d.env.Settings.Load())
		},
		release: func() {
			ctx, cancel := writeContext(d.running)
			defer cancel()
			if err := d.env.Doctor().ReleaseRemovedKeys(ctx); err != nil {
				d.notifier.Notify("Some settings could not be applied", err.Error())
			}
			d.keys.Invalidate()
		},
	}
}

// keyReleaser takes a command's shortcut out of the desktop once its key has left the settings.
// It belongs to the idle loop.
type keyReleaser struct {
	// removed lists the commands whose shortcuts are left over, and release takes those out.
	removed func() []hotkey.Action
	release func()

	// seen is what removed returned last, and due is when to release those. It is zero once that has been tried.
	seen []hotkey.Action
	due  time.Time
}

// isWaiting reports whether check must be called again.
func (r *keyReleaser) isWaiting() bool { return !r.due.IsZero() }

// check waits before it releases a key, since a text editor may empty or move the file while it saves.
func (r *keyReleaser) check(now time.Time) {
	const delay = time.Second
	removed := r.removed()
	switch {
	case len(removed) == 0:
		r.due = time.Time{}
	case !slices.Equal(removed, r.seen):
		r.due = now.Add(delay)
	case r.isWaiting() && !now.Before(r.due):
		r.due = time.Time{}
		r.release()
	}
	r.seen = removed
}
