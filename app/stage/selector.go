package stage

import (
	"context"
	"image"
	"sync"
	"time"

	"snapfall/app/flow"
	"snapfall/capture"
	"snapfall/internal/desktop/overlay"
	"snapfall/internal/selection"
	"snapfall/widgets"
)

// selecting is one use of the selector. Input changes it on the overlay's
// goroutine, so no event waits for a frame; the main thread draws the latest state.
type selecting struct {
	mu        sync.Mutex
	selection *selection.Selection
	ended     chan struct{}
	// The selection counts in the pixels of the frozen desktop, and the pointer in those of our windows.
	desktop image.Rectangle
	zoom    capture.Zoom
}

func (s *selecting) handle(e selection.Event) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if e.At == overlay.Nowhere() {
		e.At = s.selection.Pointer
	} else {
		e.At = pointOn(s.desktop, s.zoom, e.At)
	}
	if s.selection.Outcome == selection.Open {
		s.selection.Handle(e)
		if s.selection.Outcome != selection.Open {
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
func (s *Stage) Select(ctx context.Context, frozen capture.Frame, scene flow.Scene) (flow.Pick, error) {
	if s.absent != nil {
		return flow.Pick{}, s.absent
	}
	zoom := s.zoom(frozen.Rect)
	reach := int(widgets.HandleReachDP * s.appearance.Scale() * float64(zoom))
	now := &selecting{selection: selection.New(scene.Displays, scene.Windows, scene.Pointer, reach), ended: make(chan struct{}), desktop: frozen.Rect, zoom: zoom}
	defer s.desk.TakeInput(now.handle)()
	s.followTheme()

	show := s.begin(&s.shot)
	defer show.end()
	held, failed := s.desk.InputState()
	for open := true; open; {
		select {
		case <-held:
			held = nil
			err := s.loop.do(func() { s.playSelector(show, now, frozen, scene) })
			if err != nil {
				return flow.Pick{}, err
			}
		case err := <-failed:
			return flow.Pick{}, err
		case <-now.ended:
			open = false
		case <-show.done:
			open = false
		case <-ctx.Done():
			open = false
		}
	}
	if state := now.state(); state.Outcome == selection.Taken {
		return flow.Pick{Region: state.Region, Window: state.Window}, nil
	}
	select {
	case <-s.loop.stopped:
		return flow.Pick{}, ErrDisplayLost
	default:
		return flow.Pick{}, flow.ErrCancelled
	}
}

func (s *Stage) playSelector(show *act, now *selecting, frozen capture.Frame, scene flow.Scene) {
	look := s.look()
	w := s.window(cover, look.Translucent)
	view := widgets.Viewport{Origin: frozen.Rect.Min, Scale: w.scale() * float64(now.zoom)}
	selector := widgets.NewSelector(view, frozen.Premultiplied(), look.Palette)
	whole := []image.Rectangle{now.zoom.CoarseArea(frozen.Rect)}
	var drawn *selection.State
	show.solid = true
	show.play(s.loop, func(time.Time) bool {
		if drawn == nil {
			show.enter(w, selector.Content, whole[0])
		}
		if state := now.state(); drawn == nil || state != *drawn {
			drawn = &state
			shown := widgets.Selection{Pointer: state.Pointer, Display: scene.Displays.At(state.Pointer).Bounds, Region: state.Region, Handles: state.Handles}
			shown.NoWindows = len(scene.Windows) == 0
			if hovered, ok := scene.Windows.ByID(state.Window); ok {
				shown.Region = hovered.Bounds.Intersect(frozen.Rect)
				shown.Offered = true
			}
			selector.Draw(shown)
			w.draw(whole, whole)
		}
		return true
	})
}
