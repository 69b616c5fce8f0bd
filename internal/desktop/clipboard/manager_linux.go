package clipboard

import (
	"context"
	"time"

	"github.com/jezek/xgb/xproto"
)

// managerSelection is owned by the program that keeps the clipboard's content when its owner quits.
const managerSelection = "CLIPBOARD_MANAGER"

// isManagerWindow reports whether a window belongs to the clipboard manager. Under XWayland it reports
// false: there the compositor acts as the manager, and also as the owner of everything that Wayland programs copy.
func (s *x11Selection) isManagerWindow(window xproto.Window) bool {
	manager := s.ownerOf(managerSelection)
	resourceBits := xproto.Window(xproto.Setup(s.conn.Conn).ResourceIdMask)
	isSameClient := manager&^resourceBits == window&^resourceBits
	return manager != xproto.WindowNone && isSameClient && !s.conn.IsXwayland()
}

// handOver has the clipboard manager keep what we hold, and waits until it has all of it.
func (s *x11Selection) handOver(ctx context.Context) {
	held := s.current()
	if held == nil || s.ownerOf(managerSelection) == xproto.WindowNone {
		// Klipper and similar managers cannot be asked, but may be reading it now.
		s.await(ctx, func() bool { return !s.isSending() })
		return
	}
	if needsKeeper(held.content) {
		if err := startKeeper(held.content); err == nil {
			s.await(ctx, func() bool { return s.held == nil })
		}
		return
	}
	isTakenOrIgnored := func() bool { return s.isTaken() || s.isQuietFor(managerIdleTime) }
	if held.PNG != nil && !s.managerResponds(ctx, isTakenOrIgnored) {
		if s.current() != held {
			s.await(ctx, s.isTaken)
			return
		}
		s.offerAgain(ctx, held)
		if !s.managerResponds(ctx, s.isTaken) {
			return
		}
	}
	s.askManager(ctx, "SAVE_TARGETS", s.isTaken)
}

// isTaken reports whether another program owns the clipboard and has received all that it asked for.
func (s *x11Selection) isTaken() bool { return s.held == nil && !s.isSending() }

// managerIdleTime is how long a manager may do nothing before we assume that it ignores a picture.
const managerIdleTime = 500 * time.Millisecond

func (s *x11Selection) isQuietFor(duration time.Duration) bool {
	return time.Since(s.lastRequest) > duration && !s.isSending()
}

// managerResponds reports whether the manager answers requests. Xfce's does not while the clipboard
// has a picture, which it takes over by itself instead. It does answer while it first inspects the picture, but a
// request to save at that moment stops it from ever saving again, for any program. So this asks twice: the second
// request arrives after the inspection.
func (s *x11Selection) managerResponds(ctx context.Context, giveUp func() bool) bool {
	for range 2 {
		if !s.askManager(ctx, "TARGETS", giveUp) {
			return false
		}
	}
	return true
}

// offerAgain offers empty content for a moment and then the picture, since Xfce's manager ignores a picture that it
// has just seen.
func (s *x11Selection) offerAgain(ctx context.Context, picture *offered) {
	began := time.Now()
	_ = s.offer(ctx, &offered{}) // a failure ends the waits too
	s.await(ctx, func() bool {
		hasLooked := s.lastRequest.After(began) && s.isQuietFor(managerIdleTime/5)
		return hasLooked || time.Since(began) > 2*managerIdleTime
	})
	_ = s.offer(ctx, picture)
}

// askManager makes a request of the manager, and reports whether that has answered before giveUp reported true.
func (s *x11Selection) askManager(ctx context.Context, target string, giveUp func() bool) (answered bool) {
	s.mu.Lock()
	if s.held == nil {
		s.mu.Unlock()
		s.await(ctx, giveUp)
		return false
	}
	before := s.answers
	s.lastRequest = time.Now()
	// A request to save lists the targets to keep.
	list := destination{s.window, s.conn.Atom("_SNAPFALL_TARGETS")}
	s.putNumbers(list, xproto.AtomAtom, s.targets()...)
	manager := s.conn.Atom(managerSelection)
	xproto.ConvertSelection(s.conn.Conn, s.window, manager, s.conn.Atom(target), list.property, s.since)
	s.mu.Unlock()
	s.await(ctx, func() bool {
		answered = s.answers > before
		return answered || giveUp()
	})
	return answered
}

// await returns when done, which runs under the lock, reports true, or when ctx or the connection ends.
func (s *x11Selection) await(ctx context.Context, done func() bool) {
	s.awaitEvery(ctx, 5*time.Millisecond, done)
}

func (s *x11Selection) awaitEvery(ctx context.Context, interval time.Duration, done func() bool) {
	for ctx.Err() == nil && s.conn.Alive() {
		s.mu.Lock()
		isDone := done()
		s.mu.Unlock()
		if isDone {
			return
		}
		time.Sleep(interval)
	}
}
