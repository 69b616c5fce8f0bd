package app

import (
	"context"
	"image"
	"log/slog"
	"sync"
	"time"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/flow"
	"snapfall/app/stage"
	"snapfall/capture"
	"snapfall/internal/desktop/notify"
	"snapfall/widgets"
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

// Notify returns at once. It translates the title.
func (f *feedback) Notify(title, body string) {
	f.log.Warn(title, "detail", body)
	title = lang.L(title)
	f.show(widgets.Message{Title: title, Body: body}, notify.Lifetime, func(ctx context.Context) error { return f.notifier.Send(ctx, title, body) })
}

// show puts a message up in a window of ours, unless send, which may be nil, has shown it another way.
func (f *feedback) show(message widgets.Message, stay time.Duration, send func(context.Context) error) {
	f.betweenShots(context.Background(), func(ctx context.Context) {
		if send != nil && send(ctx) == nil {
			return
		}
		if display, err := f.display(ctx); err == nil {
			f.Notice(message, display, stay)
		}
	})
}

// betweenShots returns at once, and runs show when no screenshot is being taken that could hold what it puts up.
func (f *feedback) betweenShots(parent context.Context, show func(context.Context)) {
	f.telling.Go(func() {
		f.floor <- struct{}{}
		defer func() { <-f.floor }()
		ctx, cancel := flow.WithTimeout(parent)
		defer cancel()
		show(ctx)
	})
}

// display returns the one under the pointer.
func (f *feedback) display(ctx context.Context) (image.Rectangle, error) {
	displays, err := f.screen.Displays(ctx)
	if err != nil {
		return image.Rectangle{}, err
	}
	pointer, _ := f.screen.Pointer(ctx) // or else the first will do
	return f.Place(displays, displays.At(pointer).Bounds), nil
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

// tell shows an error, if there is one.
func (r *resident) tell(err error) {
	if err != nil {
		r.feedback.Notify("That did not work", err.Error())
	}
}
