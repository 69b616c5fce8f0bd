package gnome

import (
	"context"
	"fmt"
	"image"
	"time"

	"snapfall/internal/compositor"
	"snapfall/internal/sleep"
)

// keyHeld is the extension's answer while a key or a button is down that gives the wheel another meaning.
const keyHeld compositor.Interruption = "held"

type wheel struct{ job }

// OpenWheel implements compositor.Scroller.
func (s Shell) OpenWheel(ctx context.Context, at image.Point) (compositor.Wheel, error) {
	const arrivalTimeout = 3 * time.Second
	if err := s.CheckFeeds(ctx); err != nil {
		return nil, err
	}
	started, err := s.startJob(ctx, "OpenWheel", int32(at.X), int32(at.Y))
	if err != nil {
		return nil, err
	}
	w := wheel{started}
	errStuck := fmt.Errorf("%w: the pointer cannot be moved", compositor.ErrUnavailable)
	ctx, cancel := context.WithTimeoutCause(ctx, arrivalTimeout, errStuck)
	defer cancel()
	if err := w.awaitWake(ctx); err != nil {
		w.Close()
		return nil, err
	}
	return w, nil
}

// Turn implements compositor.Wheel.
func (w wheel) Turn(ctx context.Context, clicks image.Point) (compositor.Interruption, error) {
	const pollInterval = 50 * time.Millisecond
	for {
		reply, err := w.shell.call(ctx, "TurnWheel", w.name, int32(clicks.X), int32(clicks.Y))
		if err != nil {
			return "", err
		}
		var answer string
		err = reply.Store(&answer)
		if err != nil || compositor.Interruption(answer) != keyHeld {
			return compositor.Interruption(answer), err
		}
		if err := sleep.For(ctx, pollInterval); err != nil {
			return "", err
		}
	}
}

// Close implements compositor.Wheel.
func (w wheel) Close() {
	ctx, cancel := uninterrupted(context.Background())
	defer cancel()
	_, _ = w.shell.call(ctx, "CloseWheel", w.name) // the extension also notices the closed socket
	w.socket.Close()
}
