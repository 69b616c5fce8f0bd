package selector

import (
	"context"
	"errors"
	"slices"
	"time"

	"snapfall/app/flow"
	"snapfall/capture"
	"snapfall/internal/sleep"
)

var errDisplaysChanged = errors.New("the monitors changed while the selector was open; take the screenshot again")

// Watched is a selector that gives up when the displays change. Its frozen picture would no longer fit them,
// and it might hold the keyboard and pointer unseen.
type Watched struct {
	Selector flow.Selector
	Displays func(context.Context) (capture.Displays, error)
}

// Select implements flow.Selector.
func (w Watched) Select(ctx context.Context, frozen capture.Frame, scene flow.Scene) (flow.Pick, error) {
	ctx, cancel := context.WithCancel(ctx)
	changed := make(chan error, 1)
	go func() {
		defer cancel()
		changed <- w.awaitChange(ctx, scene.Displays)
	}()
	pick, err := w.Selector.Select(ctx, frozen, scene)
	cancel()
	if change := <-changed; change != nil && errors.Is(err, flow.ErrCancelled) {
		return pick, change
	}
	return pick, err
}

// awaitChange polls, which serves every back end alike.
func (w Watched) awaitChange(ctx context.Context, before capture.Displays) error {
	for sleep.For(ctx, 250*time.Millisecond) == nil {
		now, err := w.Displays(ctx)
		switch {
		case ctx.Err() != nil:
			return nil
		case err != nil:
			return err
		case !slices.EqualFunc(now, before, func(a, b capture.Display) bool { return a.Bounds == b.Bounds }):
			return errDisplaysChanged
		}
	}
	return nil
}
