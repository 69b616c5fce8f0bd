package stage

import (
	"context"
	"image"
	"sync"
	"time"

	"snapfall/app/flow"
	"snapfall/capture"
	"snapfall/internal/selection"
	"snapfall/widgets"
)

// selecting is one use of the selector. Input changes it on the overlay's
// goroutine, so no event waits for a frame; the main thread draws the latest state.
type selecting struct {
	mu        sync.Mutex
	selection *selection.Selection
	ended     chan struct{}
}

func (s *selecting) handle(e selection.Event) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.selection.Outcome == selection.Open {
		if s.selection.Handle(e); s.selection.Outcome != selection.Open {
			close(s.ended)
		}
	}
}

func (s *selecting) state() selection.State {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.selection.State
}

// Select shows the frozen desktop and returns the region that the user picks.
func (s *Stage) Select(ctx context.Context, frozen capture.Frame, scene flow.Scene) (image.Rectangle, error) {
	reach := int(widgets.HandleReachDP * s.appearance.Scale())
	now := &selecting{selection: selection.New(scene.Displays, scene.Pointer, reach), ended: make(chan struct{})}
	defer s.desk.TakeInput(now.handle)()

	show := s.begin(&s.shot)
	defer show.end()
	if err := s.loop.do(func() { s.playSelector(show, now, frozen, scene.Displays) }); err != nil {
		return image.Rectangle{}, err
	}
	select {
	case <-now.ended:
	case <-show.done:
	case <-ctx.Done():
	}
	if state := now.state(); state.Outcome == selection.Taken {
		return state.Region, nil
	}
	return image.Rectangle{}, flow.ErrCancelled
}

func (s *Stage) playSelector(show *act, now *selecting, frozen capture.Frame, displays capture.Displays) {
	look := s.look()
	w := s.window(cover, look.Translucent)
	selector := widgets.NewSelector(w.viewport(frozen.Rect), frozen.Premultiplied(), look.Palette)
	whole := []image.Rectangle{frozen.Rect}
	var drawn *selection.State
	show.play(s.loop, func(time.Time) bool {
		if drawn == nil {
			show.enter(w, selector.Content, frozen.Rect)
		}
		if state := now.state(); drawn == nil || state != *drawn {
			drawn = &state
			selector.Draw(widgets.Selection{Pointer: state.Pointer, Display: displays.At(state.Pointer).Bounds, Region: state.Region, Handles: state.Handles})
			w.draw(whole, whole)
		}
		return true
	})
}
