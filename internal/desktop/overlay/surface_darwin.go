package overlay

import (
	"context"
	"image"
	"slices"
	"sync"
	"time"

	"snapfall/internal/picture"
	"snapfall/internal/system/cocoa"
)

// Surface is a window of the toolkit that only draws. Any goroutine may call Hide;
// the other methods must run on the main thread.
type Surface struct {
	desktop *Desktop
	window  cocoa.Object
	// catchers lie on the input shape, one on each rectangle, and pass the pointer's events on.
	catchers []cocoa.Object
	input    []image.Rectangle
	bounds   image.Rectangle

	mu    sync.Mutex
	shown bool
	// generation counts the calls of Prepare, so that a delayed Hide does not affect the next use.
	generation int
}

// Adopt makes a surface of a toolkit's window that has not been shown yet. It lasts as long as the process.
func (d *Desktop) Adopt(handle uintptr) *Surface {
	s := &Surface{desktop: d, window: cocoa.Object(handle)}
	cocoa.Pool(func() {
		makeFloating(s.window, surfaceLevel)
		s.window.Send("setIgnoresMouseEvents:", true)
		s.window.Send("setAlphaValue:", 0.0)
		cocoa.Monitor(s.forward, pointerEvents()...)
	})
	return s
}

// HasAlpha reports whether the window can be translucent.
func (s *Surface) HasAlpha() bool { return !cocoa.Get[bool](s.window, "isOpaque") }

// Prepare readies the surface for bounds while it is still out of sight.
func (s *Surface) Prepare(bounds image.Rectangle) {
	s.mu.Lock()
	s.generation++
	s.mu.Unlock()
	s.bounds = bounds
	cocoa.Pool(func() {
		s.placeCatchers(nil)
		s.window.Send("setAlphaValue:", 0.0)
		showAt(s.window, bounds)
	})
}

// Show lets a prepared surface be seen, or changes where it takes clicks. Its alpha gives its outline.
func (s *Surface) Show(newShape Shape) {
	s.mu.Lock()
	s.shown = true
	s.mu.Unlock()
	cocoa.Pool(func() {
		s.window.Send("setAlphaValue:", 1.0)
		s.placeCatchers(picture.Region(newShape.Input).Within(s.bounds))
	})
}

// Move puts the top left corner of a surface that takes no clicks at a position.
func (s *Surface) Move(corner image.Point) {
	s.bounds = s.bounds.Add(corner.Sub(s.bounds.Min))
	cocoa.Pool(func() { s.window.Send("setFrame:display:", cocoa.FrameOf(s.bounds, primaryHeight()), false) })
}

// Hide starts taking the surface off the screen; Desktop.Settle waits for the
// end. It must not wait itself, since the main thread may want a lock of the caller's.
func (s *Surface) Hide() {
	s.mu.Lock()
	defer s.mu.Unlock()
	generation := s.generation
	wasShown := s.shown
	s.shown = false
	cocoa.OnMainAsync(func() {
		if s.generation == generation { // only this thread writes it
			s.placeCatchers(nil)
			hideWindow(s.window)
		}
	})
	if wasShown {
		s.desktop.trackHide(func() {
			// This is queued behind the hiding above. It fails only while quitting.
			_ = cocoa.OnMain(context.Background(), func() {})
			time.Sleep(repaintTime)
		})
	}
}

func (s *Surface) placeCatchers(input []image.Rectangle) {
	if slices.Equal(input, s.input) {
		return
	}
	for len(s.catchers) < len(input) {
		s.catchers = append(s.catchers, newPanel(cocoa.Class("NSPanel"), catcherLevel))
	}
	for i, catcher := range s.catchers {
		if i < len(input) {
			showAt(catcher, input[i])
		} else {
			hideWindow(catcher)
		}
	}
	s.input = input
}

// forward hands a catcher's event to the toolkit's view, which takes a click's position from the move before it.
func (s *Surface) forward(e cocoa.Event) bool {
	if !slices.Contains(s.catchers, e.Send("window")) {
		return false
	}
	const (
		timestamp = 0.0
		number    = 0
		clicks    = 0
		pressure  = float32(0)
	)
	const newMouseEvent = "mouseEventWithType:location:modifierFlags:timestamp:windowNumber:context:" +
		"eventNumber:clickCount:pressure:"
	windowNumber := cocoa.Get[int](s.window, "windowNumber")
	move := cocoa.Class("NSEvent").Send(newMouseEvent,
		cocoa.Moved, e.At().In(s.bounds), e.Flags(), timestamp, windowNumber, cocoa.Object(0), number, clicks, pressure)
	view := s.window.Send("contentView")
	view.Send("mouseMoved:", move)
	switch e.Type() {
	case cocoa.LeftDown:
		view.Send("mouseDown:", e.Object)
	case cocoa.LeftUp:
		view.Send("mouseUp:", e.Object)
	case cocoa.RightDown:
		view.Send("rightMouseDown:", e.Object)
	case cocoa.RightUp:
		view.Send("rightMouseUp:", e.Object)
	default: // only a move
	}
	return true
}
