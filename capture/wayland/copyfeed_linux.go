package wayland

import (
	"context"
	"slices"
	"time"

	"snapfall/internal/compositor"
)

// staleAfter is the age at which a copy that was finished between two reads is made again.
const staleAfter = 100 * time.Millisecond

// copier has the compositor copy one monitor into a shared buffer, through one of the capture protocols.
type copier interface {
	// request starts a copy. Unless it is wanted now, the compositor makes it once the monitor has changed.
	request(now bool)
}

// followedMonitor is a monitor of a copyFeed.
type followedMonitor struct {
	copier
	*copyTarget
	// isDue is set while it waits for a copy that was wanted at once.
	isDue bool
}

// copyFeed follows monitors through wlr-screencopy or ext-image-copy-capture. It takes from the compositor only that
// a monitor has changed. Where is found by comparing, since reports miss a pointer that was on a plane of its own.
type copyFeed struct {
	session
	monitors []*followedMonitor
	// lastRead is when Read last returned.
	lastRead time.Time
}

func openCopyFeed(ctx context.Context, parts []compositor.MonitorPart, pointer bool) (compositor.Feed, error) {
	s, err := connect(ctx)
	if err != nil {
		return nil, err
	}
	s.ReuseIDs()
	s.OnOutputsChanged = func() { s.Fail(errMonitorsChanged) }
	feed := &copyFeed{session: s}
	newCopier := s.copiers(pointer)
	for _, part := range parts {
		i := slices.IndexFunc(s.layout, func(m monitor) bool {
			return m.Name == part.Name && m.Logical == part.Logical && m.Pixels == part.Pixels
		})
		if i < 0 {
			feed.Close()
			return nil, errMonitorsChanged
		}
		target := &copyTarget{conn: s.Conn, monitor: s.layout[i], own: part.Own, transform: s.layout[i].Transform}
		feed.monitors = append(feed.monitors, &followedMonitor{copier: newCopier(target), copyTarget: target})
	}
	return feed, nil
}

// copiers chooses the protocol.
func (s session) copiers(pointer bool) func(*copyTarget) copier {
	global, hasScreencopy := s.Find(screencopy)
	_, hasImageCopy := s.Find(outputSources)
	if hasImageCopy && (!hasScreencopy || global.Version() < screencopyWithDamage) {
		return imageCopiers(s.Conn, pointer)
	}
	return screenCopiers(s.Conn, pointer)
}

// Read implements compositor.Feed.
func (f *copyFeed) Read(ctx context.Context) ([]compositor.Piece, error) {
	if err := f.requestCopies(ctx); err != nil {
		return nil, err
	}
	stop := context.AfterFunc(ctx, f.Wake)
	defer stop()
	err := f.DispatchUntil(context.WithoutCancel(ctx), func() bool {
		return ctx.Err() != nil || slices.ContainsFunc(f.monitors, (*followedMonitor).isFinished)
	})
	f.lastRead = time.Now()
	if err != nil {
		return nil, err
	}
	var pieces []compositor.Piece
	for i, m := range f.monitors {
		if !m.isFinished() {
			continue
		}
		pixels, err := m.take()
		if err != nil {
			return nil, err
		}
		pieces = append(pieces, compositor.Piece{Part: i, Image: pixels})
	}
	if len(pieces) == 0 {
		return nil, context.Cause(ctx)
	}
	return pieces, nil
}

// requestCopies leaves each monitor with a copy that is under way or fresh.
func (f *copyFeed) requestCopies(ctx context.Context) error {
	ctx, cancel := withReadTimeout(ctx)
	defer cancel()
	isFirst := f.lastRead.IsZero()
	isLate := time.Since(f.lastRead) > staleAfter
	if isLate {
		if err := f.Sync(ctx); err != nil {
			return err
		}
	}
	for _, m := range f.monitors {
		m.isDue = isFirst || isLate && m.isFinished()
		if m.isDue || m.state == copyIdle {
			m.state = copyPending
			m.request(m.isDue)
		}
	}
	return f.DispatchUntil(ctx, func() bool {
		return !slices.ContainsFunc(f.monitors, func(m *followedMonitor) bool { return m.isDue && !m.isFinished() })
	})
}

// Close implements compositor.Feed.
func (f *copyFeed) Close() {
	f.Conn.Close()
	for _, m := range f.monitors {
		m.close()
	}
}
