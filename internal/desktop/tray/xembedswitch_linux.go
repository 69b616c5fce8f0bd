package tray

import (
	"context"
	"image"
	"log/slog"
	"time"
)

// xembedSwitch turns the XEmbed icon on and off. It belongs to one goroutine.
type xembedSwitch struct {
	icon     Icon
	showMenu func(bounds image.Rectangle)
	// stop is nil while the icon is off.
	stop func()
}

// set returns at once when turning on, and after the icon has gone when turning off. The icon also goes when ctx ends.
func (s *xembedSwitch) set(ctx context.Context, on bool) {
	switch {
	case on && s.stop == nil && ctx.Err() == nil:
		s.start(ctx)
	case !on && s.stop != nil:
		s.stop()
		s.stop = nil
	}
}

func (s *xembedSwitch) start(ctx context.Context) {
	ctx, cancel := context.WithCancel(ctx)
	done := make(chan struct{})
	go func() {
		defer close(done)
		if err := serveXEmbed(ctx, s.icon, s.showMenu); err != nil {
			slog.Info("no icon for XEmbed trays", "reason", err)
		}
	}()
	s.stop = func() {
		cancel()
		select {
		case <-done:
		case <-time.After(answerTimeout): // a silent X server must not hold up the StatusNotifier icon
		}
	}
}
