package selector_test

import (
	"context"
	"errors"
	"image"
	"testing"

	"snapfall/app/flow"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/selector"
	"snapfall/app/internal/ui/uitest"
	"snapfall/capture"
	"snapfall/internal/selection"
)

func displays() capture.Displays { return capture.Displays{{Bounds: image.Rect(0, 0, 400, 300)}} }

func start(ctx context.Context, host *uitest.Host, s flow.Selector) (wait func() (flow.Pick, error)) {
	return uitest.Start(host, func() (flow.Pick, error) {
		return s.Select(ctx, uitest.Frame(400, 300), flow.Scene{Displays: displays()})
	})
}

func awaitOpen(host *uitest.Host) (send func(selection.Event)) {
	host.Await("the selector shows", host.OverlayFor(ui.DesktopRole).Visible)
	return host.Screen.SelectorInput()
}

func wantGone(t *testing.T, host *uitest.Host) {
	t.Helper()
	if host.OverlayFor(ui.DesktopRole).Visible() || host.Screen.SelectorInput() != nil {
		t.Error("the selector still shows, or holds the input")
	}
}

func TestADragPicksARegionUpToTheLastPixel(t *testing.T) {
	host, manager := uitest.New(t)
	wait := start(t.Context(), host, selector.Selector{Manager: manager})
	send := awaitOpen(host)
	send(selection.Event{Action: selection.Press, At: image.Pt(20, 30)})
	for _, action := range []selection.Action{selection.Move, selection.Release} {
		send(selection.Event{Action: action, At: image.Pt(399, 299)})
	}
	if pick, err := wait(); err != nil || pick.Region != image.Rect(20, 30, 400, 300) {
		t.Errorf("got %v, %v", pick, err)
	}
	wantGone(t, host)
}

func TestTheSelectorIsCancelledAndLetsGoOfTheInput(t *testing.T) {
	for _, cause := range []string{"escape", "clear", "context"} {
		t.Run(cause, func(t *testing.T) {
			host, manager := uitest.New(t)
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			wait := start(ctx, host, selector.Selector{Manager: manager})
			send := awaitOpen(host)
			switch cause {
			case "escape":
				send(selection.Event{Action: selection.Cancel})
			case "clear":
				_ = manager.Clear(ctx)
			default:
				cancel()
			}
			if _, err := wait(); !errors.Is(err, flow.ErrCancelled) {
				t.Errorf("got %v", err)
			}
			wantGone(t, host)
		})
	}
}

func TestWithoutADisplayTheSelectorSaysWhy(t *testing.T) {
	host, manager := uitest.New(t)
	host.NoDisplay = errors.New("no display")
	if _, err := start(t.Context(), host, selector.Selector{Manager: manager})(); !errors.Is(err, host.NoDisplay) {
		t.Errorf("got %v", err)
	}
}

func TestAChangeOfDisplaysEndsTheSelectorWithAnError(t *testing.T) {
	host, manager := uitest.New(t)
	wait := start(t.Context(), host, selector.Watched{
		Selector: selector.Selector{Manager: manager},
		Displays: func(context.Context) (capture.Displays, error) { return nil, nil },
	})
	if _, err := wait(); err == nil || errors.Is(err, flow.ErrCancelled) {
		t.Errorf("got %v", err)
	}
	wantGone(t, host)
}

func TestTheSelectorStaysWhileTheDisplaysDo(t *testing.T) {
	host, manager := uitest.New(t)
	var polls uitest.Log
	wait := start(t.Context(), host, selector.Watched{
		Selector: selector.Selector{Manager: manager},
		Displays: func(context.Context) (capture.Displays, error) {
			polls.Add("poll")
			return displays(), nil
		},
	})
	send := awaitOpen(host)
	host.Await("the displays are read again", func() bool { return len(polls.Calls()) > 1 })
	send(selection.Event{Action: selection.Keystroke, Key: selection.Key{Name: selection.KeyEnter, Down: true}})
	if pick, err := wait(); err != nil || pick.Region != displays().Bounds() {
		t.Errorf("got %v, %v", pick, err)
	}
}
