package dnd

import (
	"context"
	"errors"
	"image"
	"sync"
	"time"

	"github.com/jezek/xgb/xproto"
)

const (
	pollInterval = 8 * time.Millisecond
	// repeatInterval is how often the position is sent while the pointer is still. A target scrolls, opens
	// folders and updates its answer only when it gets a message.
	repeatInterval = 100 * time.Millisecond
)

// timeouts is how long a target may take to send its last XdndStatus, and XdndFinished.
type timeouts struct{ status, finish time.Duration }

// Drag carries a file while pointer button 1, which is down already, stays
// down. It reports whether another program took the file.
//
// The callbacks run on the caller's goroutine: moved at each new position, and
// then released exactly once, however the drag ends. Escape cancels it without
// an error, and ctx with its cause. Once the button is up, ctx is ignored,
// and handing the file over may take up to 13 seconds more.
func Drag(ctx context.Context, path string, moved func(at image.Point), released func()) (dropped bool, err error) {
	return drag(ctx, path, moved, released, timeouts{status: 3 * time.Second, finish: 10 * time.Second})
}

func drag(ctx context.Context, path string, moved func(image.Point), released func(), limits timeouts) (bool, error) {
	released = sync.OnceFunc(released)
	defer released()
	path, err := locate(path)
	if err != nil {
		return false, err
	}
	s, err := newSource(path)
	if err != nil {
		return false, err
	}
	defer s.close()
	buttonReleased, err := s.followPointer(ctx, moved)
	if !buttonReleased {
		return false, err
	}
	released()
	return s.drop(limits)
}

// followPointer polls the pointer, because its events go to the toolkit's connection,
// which holds the grab. It reports whether the user let go rather than cancelled.
func (s *source) followPointer(ctx context.Context, moved func(image.Point)) (bool, error) {
	escape := grabEscape(s.conn)
	defer escape.ungrab()
	var lastSearch time.Time
	for first := true; ctx.Err() == nil; first = false {
		if s.escaped || escape.isDown() {
			return false, nil
		}
		pointer, err := xproto.QueryPointer(s.conn.Conn, s.conn.Root).Reply()
		if err != nil {
			return false, errLost
		}
		at := image.Pt(int(pointer.RootX), int(pointer.RootY))
		held := pointer.Mask&xproto.KeyButMaskButton1 != 0
		hasMoved := first || at != s.at
		s.at = at
		if !pointer.SameScreen {
			s.setTarget(target{})
		} else if hasMoved || !held || time.Since(lastSearch) >= repeatInterval {
			s.setTarget(targetAt(s.conn, at))
			s.session.positionStale = true
			lastSearch = time.Now()
		}
		if !held {
			s.updateTime() // also handles an Escape from just before the release
			return !s.escaped, nil
		}
		if s.session.needsPosition() {
			s.updateTime()
			s.sendPosition()
		}
		if hasMoved {
			moved(at)
		}
		s.handleEventsUntil(pollInterval, func() bool { return s.escaped })
	}
	return false, context.Cause(ctx)
}

// drop offers the file to the target under the pointer, and reports whether it was taken.
func (s *source) drop(limits timeouts) (bool, error) {
	session := &s.session
	if session.window == 0 {
		return false, nil
	}
	// Only the answer to the last position says whether the file is wanted there.
	answered := s.handleEventsUntil(limits.status, func() bool {
		s.sendPosition()
		return !session.awaitingStatus
	})
	if !answered {
		return false, s.noAnswerError()
	}
	if !session.accepts {
		return false, nil
	}
	s.send("XdndDrop", 0, uint32(s.time))
	session.dropped = true
	finished := s.handleEventsUntil(limits.finish, func() bool { return session.finished })
	if finished {
		return session.accepts, nil
	}
	// Some programs take the file and never say that they are done.
	if session.fetched {
		return true, nil
	}
	return false, s.noAnswerError()
}

var errLost = errors.New("the connection to the X display was lost during the drag")

// noAnswerError returns the error for a wait that ended without an answer.
func (s *source) noAnswerError() error {
	if !s.conn.Alive() {
		return errLost
	}
	return errors.New("the program under the pointer did not answer; drag the image again, or copy and paste it")
}
