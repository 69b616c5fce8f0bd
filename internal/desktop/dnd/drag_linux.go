package dnd

import (
	"context"
	"errors"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/jezek/xgb/xproto"
)

const (
	pollInterval = 8 * time.Millisecond
	// A target scrolls, opens folders and changes its mind only when it hears from us.
	repeatInterval = 100 * time.Millisecond
)

// patience is how long a target may take over its last XdndStatus, and over XdndFinished.
type patience struct{ status, finish time.Duration }

// Drag carries a file while pointer button 1, which is down already, stays
// down. It reports whether another program took the file.
//
// The callbacks run on the caller's goroutine: moved at each new position, and
// then released exactly once, however the drag ends. Escape cancels it without
// an error, and ctx with its cause. Once the button is up, ctx no longer counts,
// and handing the file over may take up to 13 seconds more.
func Drag(ctx context.Context, path string, moved func(at image.Point), released func()) (dropped bool, err error) {
	return patience{3 * time.Second, 10 * time.Second}.drag(ctx, path, moved, released)
}

func (p patience) drag(ctx context.Context, path string, moved func(image.Point), released func()) (bool, error) {
	released = sync.OnceFunc(released)
	defer released()
	path, err := filepath.Abs(path)
	if err == nil {
		_, err = os.Stat(path)
	}
	if err != nil {
		return false, fmt.Errorf("cannot drag the picture: %w", err)
	}
	s, err := newSource(path)
	if err != nil {
		return false, err
	}
	defer s.close()
	if letGo, err := s.follow(ctx, moved); !letGo {
		return false, err
	}
	released()
	return s.drop(p)
}

// follow polls the pointer, because its events go to the toolkit's connection,
// which holds the grab. It reports whether the user let go rather than cancelled.
func (s *source) follow(ctx context.Context, moved func(image.Point)) (bool, error) {
	escape := grabEscape(s.conn)
	defer escape.ungrab()
	var looked time.Time
	for first := true; ctx.Err() == nil; first = false {
		if s.escaped || escape.down() {
			return false, nil
		}
		pointer, err := xproto.QueryPointer(s.conn.Conn, s.conn.Root).Reply()
		if err != nil {
			return false, errLost
		}
		at := image.Pt(int(pointer.RootX), int(pointer.RootY))
		held := pointer.Mask&xproto.KeyButMaskButton1 != 0
		fresh := first || at != s.at
		s.at = at
		if !pointer.SameScreen {
			s.enter(target{})
		} else if fresh || !held || time.Since(looked) >= repeatInterval {
			s.enter(targetAt(s.conn, at))
			s.visit.behind = true
			looked = time.Now()
		}
		if !held {
			s.tick() // also takes in an Escape from just before the release
			return !s.escaped, nil
		}
		if s.visit.due() {
			s.tick()
			s.tell()
		}
		if fresh {
			moved(at)
		}
		s.serve(pollInterval, func() bool { return s.escaped })
	}
	return false, context.Cause(ctx)
}

func (s *source) drop(p patience) (bool, error) {
	v := &s.visit
	if v.window == 0 {
		return false, nil
	}
	// Only the answer to the last position says whether the file is wanted there.
	if !s.serve(p.status, func() bool {
		s.tell()
		return !v.asked
	}) {
		return false, s.silence()
	}
	if !v.accepts {
		return false, nil
	}
	s.send("XdndDrop", 0, uint32(s.time))
	v.dropped = true
	if s.serve(p.finish, func() bool { return v.finished }) {
		return v.accepts, nil
	}
	// Some programs take the file and never say that they are done.
	if v.fetched {
		return true, nil
	}
	return false, s.silence()
}

var errLost = errors.New("the connection to the display was lost during the drag")

func (s *source) silence() error {
	if !s.conn.Alive() {
		return errLost
	}
	return errors.New("the program under the pointer did not answer; drag the picture again, or copy and paste it")
}
