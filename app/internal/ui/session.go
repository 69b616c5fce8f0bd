package ui

import (
	"image"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"fyne.io/fyne/v2"

	"snapfall/app/internal/actions"
)

// OverlaySession is one appearance of overlays on the screen: a screenshot's feedback, the selector or a notice.
// The main thread plays it, but any goroutine can end it at once, so a new screenshot never waits for a frame.
type OverlaySession struct {
	// Opaque is set, on the main thread, if the session paints all its pixels and so needs no compositor.
	Opaque bool

	loop    Loop
	done    chan struct{}
	picture atomic.Pointer[actions.Picture]

	// mu is held while a frame is played, so nothing shows after End returns.
	mu       sync.Mutex
	ended    bool
	overlays []sessionOverlay
}

type sessionOverlay struct {
	overlay Overlay
	content fyne.CanvasObject
	hidden  bool
}

func newOverlaySession(loop Loop) *OverlaySession {
	return &OverlaySession{loop: loop, done: make(chan struct{})}
}

// Done is closed when the session has ended.
func (s *OverlaySession) Done() <-chan struct{} { return s.done }

// End hides the session's overlays.
func (s *OverlaySession) End() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.endLocked()
}

func (s *OverlaySession) endLocked() {
	if s.ended {
		return
	}
	s.ended = true
	for _, entry := range s.overlays {
		s.Hide(entry.overlay)
	}
	close(s.done)
}

// SetPicture says which picture the session shows, so that Manager.Forget can end it.
func (s *OverlaySession) SetPicture(picture actions.Picture) { s.picture.Store(&picture) }

// Play calls frame before each frame is painted, until it returns false or the session is ended.
// Main thread only.
func (s *OverlaySession) Play(frame func(now time.Time) (again bool)) {
	s.loop.EveryFrame(func(now time.Time) bool {
		s.mu.Lock()
		defer s.mu.Unlock()
		if !s.ended {
			again := !s.lostCompositor(now) && frame(now)
			if !again {
				s.endLocked()
			}
		}
		s.flush()
		return !s.ended
	})
}

// flush unloads the overlays that are hidden, and applies the changes to the others.
func (s *OverlaySession) flush() {
	for _, entry := range s.overlays {
		if entry.hidden {
			entry.overlay.Unload(entry.content)
		} else {
			entry.overlay.Flush()
		}
	}
	s.overlays = slices.DeleteFunc(s.overlays, func(entry sessionOverlay) bool { return entry.hidden })
}

// lostCompositor reports whether the compositor has gone, so that what should be see-through is black.
func (s *OverlaySession) lostCompositor(now time.Time) bool {
	return !s.Opaque && slices.ContainsFunc(s.overlays, func(entry sessionOverlay) bool {
		return !entry.hidden && entry.overlay.LostCompositor(now)
	})
}

// Show adds an overlay with its content to the session. Only the function given to Play may call it.
func (s *OverlaySession) Show(overlay Overlay, content fyne.CanvasObject, bounds image.Rectangle) {
	overlay.Load(content, bounds)
	s.overlays = append(s.overlays, sessionOverlay{overlay: overlay, content: content})
}

// Hide takes an overlay off the screen, if it is the session's. Only the function given to Play may call it.
func (s *OverlaySession) Hide(overlay Overlay) {
	for i, entry := range s.overlays {
		if entry.overlay == overlay && !entry.hidden {
			s.overlays[i].hidden = true
			overlay.Hide()
		}
	}
}

// input returns where the session's overlays take the pointer. Main thread only.
func (s *OverlaySession) input() []image.Rectangle {
	s.mu.Lock()
	defer s.mu.Unlock()
	var areas []image.Rectangle
	for _, entry := range s.overlays {
		if !entry.hidden {
			areas = append(areas, entry.overlay.Input()...)
		}
	}
	return areas
}
