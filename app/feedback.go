package app

import (
	"context"
	"log/slog"
	"sync"
	"time"

	"snapfall/app/flow"
	"snapfall/app/stage"
	"snapfall/capture"
	"snapfall/internal/desktop/notify"
)

// feedback is all that the resident process shows: the stage, and notices
// through the desktop where it has a daemon for them.
type feedback struct {
	*stage.Stage
	notifier *notify.Notifier
	screen   capture.Screen
	log      *slog.Logger

	// floor holds a token while a notice is going up or the screen must stay clear.
	floor   chan struct{}
	telling sync.WaitGroup
}

// Notify returns at once.
func (f *feedback) Notify(title, body string) {
	f.log.Warn(title, "detail", body)
	f.telling.Go(func() {
		f.floor <- struct{}{}
		defer func() { <-f.floor }()
		ctx, cancel := flow.WithTimeout(context.Background())
		defer cancel()
		if f.notifier.Send(ctx, title, body) == nil {
			return
		}
		displays, err := f.screen.Displays(ctx)
		if pointer, _ := f.screen.Pointer(ctx); err == nil {
			f.Notice(title, body, displays.At(pointer).Bounds, notify.Lifetime)
		}
	})
}

func (f *feedback) Clear(ctx context.Context) (func(), error) {
	release := func() { <-f.floor }
	select {
	case f.floor <- struct{}{}:
	case <-time.After(time.Second):
		release = func() {} // a daemon that is this slow shows nothing meanwhile, and the shot is due
	}
	if f.notifier.Withdraw(ctx) {
		f.ExpectForeign()
	}
	if err := f.Stage.Clear(ctx); err != nil {
		release()
		return nil, err
	}
	return release, nil
}
