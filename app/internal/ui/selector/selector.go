// Package selector shows the frozen desktop, on which the user picks a region or a window, and may mark it up.
//
// The goroutine that calls Select applies the input to a workbench, so that no event waits for a frame.
// The main thread draws the latest view of it.
package selector

import (
	"context"
	"image"
	"sync"
	"sync/atomic"
	"time"

	"snapfall/app/feature"
	"snapfall/app/flow"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/marking"
	"snapfall/capture"
	"snapfall/internal/annotate"
	"snapfall/internal/desktop/overlay"
	"snapfall/internal/selection"
	"snapfall/widgets"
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

// inbox passes the desktop's input on in its order. Adding to it never blocks.
type inbox struct {
	wake chan struct{}

	mu     sync.Mutex
	events []selection.Event
}

func (in *inbox) add(event selection.Event) {
	in.mu.Lock()
	in.events = append(in.events, event)
	in.mu.Unlock()
	in.signal()
}

func (in *inbox) signal() {
	select {
	case in.wake <- struct{}{}:
	default:
	}
}

func (in *inbox) take() []selection.Event {
	in.mu.Lock()
	defer in.mu.Unlock()
	events := in.events
	in.events = nil
	return events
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

// screen is what the main thread and the workbench share.
type screen struct {
	desktop image.Rectangle
	// The workbench counts in the pixels of the frozen desktop, and the pointer in those of our windows.
	zoom capture.Zoom
	// buttons are those that the last frame has drawn.
	buttons atomic.Pointer[drawnButtons]
}

// pixelUnder returns the desktop's pixel under the pointer. Its last row and column stay within reach.
func (s *screen) pixelUnder(pointer image.Point) image.Point {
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

// draw shows a view, and notes where its buttons are. Main thread only.
func (s *screen) draw(widget *widgets.Selector, v view) {
	widget.SetFrozen(v.frozen)
	modes, tools := widget.DrawWorkbench(v.Workbench)
	s.buttons.Store(&drawnButtons{modes: placed(v.modes, modes), tools: placed(v.tools, tools)})
}

// play draws each new view, on the main thread.
func play(host ui.Host, session *ui.OverlaySession, latest *atomic.Pointer[view], screen *screen) {
	look := host.Look()
	window := host.Overlay(ui.DesktopRole, look.Translucent)
	viewport := widgets.Viewport{Origin: screen.desktop.Min, Scale: window.Scale() * float64(screen.zoom)}
	whole := []image.Rectangle{screen.zoom.CoarseArea(screen.desktop)}
	var shown *widgets.Selector
	session.Opaque = true
	session.Play(func(time.Time) bool {
		next := latest.Swap(nil)
		if next == nil {
			return true
		}
		if shown == nil {
			shown = widgets.NewSelector(viewport, next.frozen, look.Palette)
			session.Show(window, shown.Content, whole[0])
		}
		screen.draw(shown, *next)
		window.Draw(whole, whole)
		return true
	})
}
