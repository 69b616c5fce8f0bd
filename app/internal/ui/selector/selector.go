// Package selector shows the frozen desktop, on which the user picks a region or a window, and may mark it up.
//
// The goroutine that calls Select applies the input to a workbench, so that no event waits for a frame.
// The main thread draws the latest view of it.
package selector

import (
	"context"
	"sync/atomic"

	"snapfall/app/feature"
	"snapfall/app/flow"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/marking"
	"snapfall/capture"
	"snapfall/internal/annotate"
	"snapfall/internal/desktop/overlay"
)

// Selector implements flow.Selector.
type Selector struct {
	Manager *ui.Manager
	// The others may be nil. CopyText and PasteText serve a text mark.
	Styles    Styles
	CopyText  func(text string) error
	PasteText func(context.Context) (string, error)
	Lacks     func() feature.Lacks
	// OCR takes the place of tesseract.
	OCR marking.OCR
}

// Styles remembers what the tools draw with. Its methods may block.
type Styles interface {
	Style() annotate.Style
	RememberStyle(annotate.Style)
}

// Select shows the frozen desktop and returns what the user picks.
func (s Selector) Select(ctx context.Context, frozen capture.Frame, scene flow.Scene) (flow.Pick, error) {
	host := s.Manager.Host
	if err := host.DisplayErr(); err != nil {
		return flow.Pick{}, err
	}
	input := &inbox{wake: make(chan struct{}, 1)}
	bench := newWorkbench(s, frozen, scene, input.signal)
	defer bench.close()
	releaseInput := host.Desktop().TakeInput(input.add)
	defer releaseInput()
	s.Manager.FollowTheme()

	if err := s.serve(ctx, bench, input); err != nil {
		return flow.Pick{}, err
	}
	if pick, ok := bench.pick(); ok {
		return pick, nil
	}
	select {
	case <-host.Stopped():
		return flow.Pick{}, ui.ErrDisplayLost
	default:
		return flow.Pick{}, flow.ErrCancelled
	}
}

// serve shows the workbench and gives it the input, until it or anything else ends the selector.
func (s Selector) serve(ctx context.Context, bench *workbench, input *inbox) error {
	host := s.Manager.Host
	session := s.Manager.Begin(ui.ShotSlot)
	defer session.End()
	var latest atomic.Pointer[view]
	cursor := overlay.Crosshair
	held, failed := host.Desktop().InputState()
	for bench.isOpen() {
		next := bench.view()
		latest.Store(&next)
		if held == nil && next.cursor != cursor {
			cursor = next.cursor
			host.Desktop().SetCursor(cursor)
		}
		select {
		case <-held:
			held = nil
			if err := host.Do(func() { play(host, session, &latest, bench.screen) }); err != nil {
				return err
			}
		case <-input.wake:
			bench.apply(input.take())
		case err := <-failed:
			return err
		case <-session.Done():
			return nil
		case <-ctx.Done():
			return nil
		}
	}
	return nil
}
