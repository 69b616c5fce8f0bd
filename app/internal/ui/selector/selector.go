// Package selector shows the frozen desktop, on which the user picks a region or a window.
package selector

import (
	"context"
	"image"
	"sync"
	"time"

	"snapfall/app/flow"
	"snapfall/app/internal/ui"
	"snapfall/capture"
	"snapfall/internal/desktop/overlay"
	"snapfall/internal/selection"
	"snapfall/widgets"
)

// Selector implements flow.Selector.
type Selector struct{ Manager *ui.Manager }

// sharedSelection is changed by input on the desktop's goroutine, so that no event waits for a frame.
// The main thread draws its latest state.
type sharedSelection struct {
	// The selection counts in the pixels of the frozen desktop, and the pointer in those of our windows.
	desktop image.Rectangle
	zoom    capture.Zoom
	ended   chan struct{}

	mu        sync.Mutex
	selection *selection.Selection
}

func (s *sharedSelection) handle(event selection.Event) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.selection.Outcome != selection.Open {
		return
	}
	if event.At == overlay.Nowhere() {
		event.At = s.selection.Pointer
	} else {
		event.At = s.pixelUnder(event.At)
	}
	s.selection.Handle(event)
	if s.selection.Outcome != selection.Open {
		close(s.ended)
	}
}

// pixelUnder returns the desktop's pixel under the pointer. Its last row and column stay within reach.
func (s *sharedSelection) pixelUnder(pointer image.Point) image.Point {
	at := s.zoom.Fine(pointer)
	beyond := s.zoom.Fine(pointer.Add(image.Pt(2, 2)))
	if beyond.X > s.desktop.Max.X {
		at.X = s.desktop.Max.X - 1
	}
	if beyond.Y > s.desktop.Max.Y {
		at.Y = s.desktop.Max.Y - 1
	}
	return at
}

func (s *sharedSelection) state() selection.State {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.selection.State
}

// Select shows the frozen desktop and returns what the user picks.
func (s Selector) Select(ctx context.Context, frozen capture.Frame, scene flow.Scene) (flow.Pick, error) {
	host := s.Manager.Host
	if err := host.DisplayErr(); err != nil {
		return flow.Pick{}, err
	}
	zoom := s.Manager.Zoom(frozen.Rect)
	reach := int(widgets.HandleReachDP * host.DesktopScale() * float64(zoom))
	shared := &sharedSelection{
		desktop:   frozen.Rect,
		zoom:      zoom,
		ended:     make(chan struct{}),
		selection: selection.New(scene.Displays, scene.Windows, scene.Pointer, reach),
	}
	releaseInput := host.Desktop().TakeInput(shared.handle)
	defer releaseInput()
	s.Manager.FollowTheme()

	session := s.Manager.Begin(ui.ShotSlot)
	defer session.End()
	held, failed := host.Desktop().InputState()
	for open := true; open; {
		select {
		case <-held:
			held = nil
			err := host.Do(func() { play(host, session, shared, frozen, scene) })
			if err != nil {
				return flow.Pick{}, err
			}
		case err := <-failed:
			return flow.Pick{}, err
		case <-shared.ended:
			open = false
		case <-session.Done():
			open = false
		case <-ctx.Done():
			open = false
		}
	}
	if state := shared.state(); state.Outcome == selection.Taken {
		return flow.Pick{Region: state.Region, Window: state.Window}, nil
	}
	select {
	case <-host.Stopped():
		return flow.Pick{}, ui.ErrDisplayLost
	default:
		return flow.Pick{}, flow.ErrCancelled
	}
}

func play(host ui.Host, session *ui.OverlaySession, shared *sharedSelection, frozen capture.Frame, scene flow.Scene) {
	look := host.Look()
	window := host.Overlay(ui.DesktopRole, look.Translucent)
	viewport := widgets.Viewport{Origin: frozen.Rect.Min, Scale: window.Scale() * float64(shared.zoom)}
	view := widgets.NewSelector(viewport, frozen.Premultiplied(), look.Palette)
	whole := []image.Rectangle{shared.zoom.CoarseArea(frozen.Rect)}
	var drawn *selection.State
	session.Opaque = true
	session.Play(func(time.Time) bool {
		if drawn == nil {
			session.Show(window, view.Content, whole[0])
		}
		if state := shared.state(); drawn == nil || state != *drawn {
			drawn = &state
			view.Draw(describe(state, scene, frozen.Rect))
			window.Draw(whole, whole)
		}
		return true
	})
}

// describe returns a selection as the widget draws it.
func describe(state selection.State, scene flow.Scene, desktop image.Rectangle) widgets.Selection {
	shown := widgets.Selection{
		Pointer:   state.Pointer,
		Display:   scene.Displays.At(state.Pointer).Bounds,
		Region:    state.Region,
		Handles:   state.Handles,
		NoWindows: len(scene.Windows) == 0,
	}
	if hovered, ok := scene.Windows.ByID(state.Window); ok {
		shown.Region = hovered.Bounds.Intersect(desktop)
		shown.Offered = true
	}
	return shown
}
