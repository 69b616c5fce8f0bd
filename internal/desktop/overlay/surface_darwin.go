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

// Surface is a window of the toolkit that only draws. Hide is for any goroutine,
// and the rest for the main thread.
type Surface struct {
	desk   *Desktop
	window cocoa.Object
	// catchers lie on the input shape, one on each rectangle, and pass the pointer's events on.
	catchers []cocoa.Object
	input    []image.Rectangle
	bounds   image.Rectangle

	mu     sync.Mutex
	placed bool
	// uses counts the calls of Prepare, so that a late withdrawal spares the next use.
	uses int
}

// Adopt makes a surface of a toolkit's window that has not been shown yet. It lasts as long as the process.
func (d *Desktop) Adopt(handle uintptr) *Surface {
	s := &Surface{desk: d, window: cocoa.Object(handle)}
	cocoa.Pool(func() {
		float(s.window, surfaceLevel)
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
	s.uses++
	s.mu.Unlock()
	s.bounds = bounds
	cocoa.Pool(func() {
		s.catch(nil)
		s.window.Send("setAlphaValue:", 0.0)
		place(s.window, bounds)
	})
}

// Show lets a prepared surface be seen, or changes where it takes clicks. Its alpha gives its outline.
func (s *Surface) Show(form Shape) {
	s.mu.Lock()
	s.placed = true
	s.mu.Unlock()
	cocoa.Pool(func() {
		s.window.Send("setAlphaValue:", 1.0)
		s.catch(picture.Region(form.Input).Within(s.bounds))
	})
}

// Move puts the top left corner of a surface that takes no clicks at a place.
func (s *Surface) Move(corner image.Point) {
	s.bounds = s.bounds.Add(corner.Sub(s.bounds.Min))
	cocoa.Pool(func() { s.window.Send("setFrame:display:", cocoa.FrameOf(s.bounds, primaryHeight()), false) })
}

// Hide starts taking the surface off the screen; Desktop.Settle waits for the
// end. It must not wait itself, since the main thread may want a lock of the caller's.
func (s *Surface) Hide() {
	s.mu.Lock()
	defer s.mu.Unlock()
	use := s.uses
	seen := s.placed
	s.placed = false
	cocoa.Later(func() {
		if s.uses == use { // only this thread writes it
			s.catch(nil)
			withdraw(s.window)
		}
	})
	if seen {
		s.desk.leave(func() {
			_ = cocoa.OnMain(context.Background(), func() {}) // behind the withdrawal in the queue; fails only while quitting
			time.Sleep(repaintTime)
		})
	}
}

func (s *Surface) catch(input []image.Rectangle) {
	if slices.Equal(input, s.input) {
		return
	}
	for len(s.catchers) < len(input) {
		s.catchers = append(s.catchers, newPanel(cocoa.Class("NSPanel"), catcherLevel))
	}
	for i, catcher := range s.catchers {
		if i < len(input) {
			place(catcher, input[i])
		} else {
			withdraw(catcher)
		}
	}
	s.input = input
}

// forward hands a catcher's event to the toolkit's view, which takes a click's place from the move before it.
func (s *Surface) forward(e cocoa.Event) bool {
	if !slices.Contains(s.catchers, e.Send("window")) {
		return false
	}
	const (
		stamp    = 0.0
		number   = 0
		clicks   = 0
		pressure = float32(0)
	)
	move := cocoa.Class("NSEvent").Send("mouseEventWithType:location:modifierFlags:timestamp:windowNumber:context:eventNumber:clickCount:pressure:",
		cocoa.Moved, e.At().In(s.bounds), e.Flags(), stamp, cocoa.Get[int](s.window, "windowNumber"), cocoa.Object(0), number, clicks, pressure)
	view := s.window.Send("contentView")
	view.Send("mouseMoved:", move)
	if click, ok := map[cocoa.EventType]string{
		cocoa.LeftDown: "mouseDown:", cocoa.LeftUp: "mouseUp:", cocoa.RightDown: "rightMouseDown:", cocoa.RightUp: "rightMouseUp:",
	}[e.Type()]; ok {
		view.Send(click, e.Object)
	}
	return true
}
