package stage

import (
	"image"
	"slices"
	"sync"
	"time"

	"fyne.io/fyne/v2"
)

// act is one appearance on the screen: a shot's feedback, the selector or a
// notice. The main thread plays it, but any goroutine can end it at once, so a
// new shot never waits for a frame to be painted.
type act struct {
	done chan struct{}

	// mu is held while the act plays a frame, so nothing shows after end returns.
	mu    sync.Mutex
	ended bool
	cast  []loaded
	// solid is set, on the main thread, for an act that paints all its pixels and so needs no compositor.
	solid bool
}

type loaded struct {
	window  *window
	content fyne.CanvasObject
	hidden  bool
}

func newAct() *act { return &act{done: make(chan struct{})} }

// Done is closed when the act has ended.
func (a *act) Done() <-chan struct{} { return a.done }

func (a *act) end() {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.finish()
}

func (a *act) finish() {
	if !a.ended {
		a.ended = true
		for _, l := range a.cast {
			a.exit(l.window)
		}
		close(a.done)
	}
}

// play calls frame before each frame is painted, until it returns false or the
// act is ended. Only frame may call enter and exit.
func (a *act) play(l *loop, frame func(now time.Time) (again bool)) {
	l.everyFrame(func(now time.Time) bool {
		a.mu.Lock()
		defer a.mu.Unlock()
		if !a.ended && (a.stranded(now) || !frame(now)) {
			a.finish()
		}
		a.cast = slices.DeleteFunc(a.cast, func(l loaded) bool {
			if l.hidden {
				l.window.unload(l.content)
			} else {
				l.window.flush()
			}
			return l.hidden
		})
		return !a.ended
	})
}

// stranded reports whether the compositor has gone, so that what should be seen through is black.
func (a *act) stranded(now time.Time) bool {
	return !a.solid && slices.ContainsFunc(a.cast, func(l loaded) bool { return !l.hidden && l.window.lostBlending(now) })
}

func (a *act) enter(w *window, content fyne.CanvasObject, bounds image.Rectangle) {
	w.load(content, bounds)
	a.cast = append(a.cast, loaded{window: w, content: content})
}

func (a *act) exit(w *window) {
	for i, l := range a.cast {
		if l.window == w && !l.hidden {
			a.cast[i].hidden = true
			w.surface.Hide()
		}
	}
}
