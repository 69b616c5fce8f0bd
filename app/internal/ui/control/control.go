// Package control shows the small panel that is up during a recording or a scrolling screenshot.
package control

import (
	"context"
	"errors"
	"fmt"
	"image"
	"sync"
	"sync/atomic"
	"time"

	"snapfall/app/internal/streams"
	"snapfall/app/internal/ui"
	"snapfall/internal/scrolling"
	"snapfall/widgets"
)

// Controls implements streams.Controls.
type Controls struct {
	Manager *ui.Manager
	// BetweenShots returns at once, and runs show when no screenshot is being taken.
	BetweenShots func(show func())
}

// control is one control from Show to Close. A screenshot takes it off the screen like every overlay,
// and it comes back in a new session.
type control struct {
	Controls
	spec   streams.ControlSpec
	layout layout

	// update is the latest change for the widget. Each sets all that the widget shows.
	update atomic.Pointer[func(*widgets.Control)]
	// shownTime is what ShowTime has last passed on, as whole seconds. It belongs to the caller of ShowTime.
	shownTime timeState

	// mu keeps a new session from beginning while the control closes.
	mu      sync.Mutex
	session *ui.OverlaySession
	open    context.Context
	close   context.CancelFunc
	keeper  sync.WaitGroup
}

type timeState struct {
	elapsed time.Duration
	paused  bool
}

// Show implements streams.Controls.
func (cs Controls) Show(ctx context.Context, spec streams.ControlSpec) (streams.Control, error) {
	layout, err := cs.layOut(ctx, spec)
	if err != nil {
		if ctx.Err() == nil || errors.Is(ctx.Err(), context.DeadlineExceeded) {
			err = fmt.Errorf("cannot show the Stop button (%w); with --output none is needed", err)
		}
		return nil, err
	}
	c := &control{Controls: cs, spec: spec, layout: layout}
	c.open, c.close = context.WithCancel(cs.Manager.Running())
	c.keeper.Go(c.keepOnScreen)
	return c, nil
}

func (c *control) Bounds() image.Rectangle    { return c.layout.covered }
func (c *control) ThumbnailSize() image.Point { return c.layout.pictureSize }

func (c *control) ShowProgress(progress scrolling.Progress) {
	state := widgets.ScrollState{
		Picture:   progress.Thumbnail,
		Size:      progress.Size,
		Automatic: progress.Automatic,
		Lost:      progress.Lost,
		Inexact:   !progress.Exact,
	}
	c.update.Store(new(func(widget *widgets.Control) { widget.ShowScroll(state) }))
}

func (c *control) ShowTime(elapsed time.Duration, paused bool) {
	state := timeState{elapsed.Truncate(time.Second), paused}
	if state != c.shownTime {
		c.shownTime = state
		c.update.Store(new(func(widget *widgets.Control) { widget.ShowTime(state.elapsed, state.paused) }))
	}
}

func (c *control) Close() {
	c.mu.Lock()
	c.close()
	if c.session != nil {
		c.session.End()
	}
	c.mu.Unlock()
	c.keeper.Wait()
}

// keepOnScreen shows the control again after each screenshot, and above each selector that has opened since.
func (c *control) keepOnScreen() {
	const interval = 300 * time.Millisecond
	var below *ui.OverlaySession
	session := c.beginBetweenShots()
	for session != nil {
		latest := c.Manager.Session(ui.ShotSlot)
		select {
		case <-c.open.Done():
			return
		case <-session.Done():
			session = c.beginBetweenShots()
		case <-time.After(interval):
			if latest != below && !hasEnded(latest) {
				below = latest
				session = c.beginBetweenShots()
			}
		}
	}
}

func hasEnded(session *ui.OverlaySession) bool {
	select {
	case <-session.Done():
		return true
	default:
		return false
	}
}

func (c *control) beginBetweenShots() *ui.OverlaySession {
	begun := make(chan *ui.OverlaySession, 1)
	c.BetweenShots(func() { begun <- c.begin() })
	select {
	case session := <-begun:
		return session
	case <-c.open.Done():
		return nil
	}
}

// begin returns nil once the control is closed. If it cannot be shown, the capture ends, so that none goes on unseen.
func (c *control) begin() *ui.OverlaySession {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.open.Err() != nil {
		return nil
	}
	session := c.Manager.Begin(ui.ControlSlot)
	c.session = session
	if err := c.layout.host.Do(func() { c.play(session) }); err != nil {
		c.spec.Done()
		c.close()
	}
	return session
}

func (c *control) play(session *ui.OverlaySession) {
	host := c.layout.host
	look := host.Look()
	overlay := host.Overlay(ui.ControlRole, look.Translucent)
	widget := widgets.NewControl(c.layout.kind, c.layout.corner, c.layout.scale, look, actionsOf(c.spec))
	var shown *func(*widgets.Control)
	isFirst := true
	session.Play(func(time.Time) bool {
		if isFirst {
			c.showOutline(session)
			session.Show(overlay, widget.Board, widget.Window())
		}
		pointer, _ := host.Pointer() // without it, no button is highlighted
		changed := widget.Follow(pointer) || isFirst
		isFirst = false
		if update := c.update.Load(); update != shown {
			shown = update
			(*update)(widget)
			changed = true
		}
		if changed {
			covered := widget.Draw(widget.Bounds(), 1)
			overlay.Draw(covered, covered)
		}
		return true
	})
}

func actionsOf(spec streams.ControlSpec) widgets.ControlActions {
	return widgets.ControlActions{Done: spec.Done, Cancel: spec.Cancel, SwitchPause: spec.SwitchPause}
}
