package wayland

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"snapfall/capture"
	"snapfall/internal/sleep"
)

// WatchPointer tells whether the pointer may be in a region of the desktop. It says so whenever it does not know.
func (direct) WatchPointer(zone capture.Region) (mayBeInside func() bool, stop func()) {
	const firstAnswerTimeout = time.Second
	var isOutside atomic.Bool
	answered := make(chan struct{})
	answer := sync.OnceFunc(func() { close(answered) })
	ctx, cancel := context.WithCancel(context.Background())
	var running sync.WaitGroup
	running.Go(func() {
		defer answer()
		for ctx.Err() == nil {
			followPointer(ctx, zone, func(outside bool) {
				isOutside.Store(outside)
				answer()
			})
			isOutside.Store(false)
			_ = sleep.For(ctx, time.Second) // the loop sees the end of ctx
		}
	})
	select {
	case <-answered:
	case <-time.After(firstAnswerTimeout):
	}
	mayBeInside = func() bool { return !isOutside.Load() }
	return mayBeInside, func() {
		cancel()
		running.Wait()
	}
}

// followPointer reports each time that the pointer leaves or enters a zone, until ctx ends or the connection fails.
func followPointer(ctx context.Context, zone capture.Region, report func(outside bool)) {
	s, err := connect(ctx)
	if err != nil {
		return
	}
	defer s.Close()
	inside := s.logicalRegion(zone)
	outside := capture.Region{s.logical().Inset(-1)}.Without(inside...)
	f, err := s.raiseFence(false)
	if err != nil || f.Sync(ctx) != nil {
		return
	}
	if !f.hasPointer() {
		report(true)
	}
	free := capture.Region{}
	for f.DispatchUntil(ctx, func() bool { return f.holdsPointer && !free.Holds(f.pixel()) }) == nil {
		isFirst := len(free) == 0
		isOutside := !inside.Holds(f.pixel())
		free = inside
		if isOutside {
			free = outside
		}
		f.open(free)
		// After a move, the next one finds the window. Were it found now, the focus would not follow the mouse.
		if isFirst {
			f.findRestingPointer()
		}
		report(isOutside)
	}
}
