// Package thumbnails loads the thumbnails of History and Recents in the background.
package thumbnails

import (
	"image"
	"runtime"
	"slices"
	"sync"

	"snapfall/app/internal/ui"
	"snapfall/widgets"
)

// Loader loads the pictures that a window wants, and no others.
type Loader[T comparable] struct {
	Window *ui.Window
	Scale  float64
	// Load returns a picture, at full size or one that still fills box.
	Load func(item T, box image.Point) (*image.RGBA, error)
	// Show is called on the main thread. The thumbnail is nil if Load has failed.
	Show func(item T, thumbnail *image.RGBA, scale float64)

	mu              sync.Mutex
	wanted, loading []T
	workers         int
}

// Want replaces the list of what to load. It belongs to the main thread.
func (l *Loader[T]) Want(items []T) {
	const maxWorkers = 4
	l.mu.Lock()
	defer l.mu.Unlock()
	l.wanted = slices.DeleteFunc(items, func(item T) bool { return slices.Contains(l.loading, item) })
	for ; l.workers < min(len(l.wanted), runtime.NumCPU(), maxWorkers); l.workers++ {
		l.Window.Go(l.work)
	}
}

func (l *Loader[T]) next() (item T, ok bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if len(l.wanted) == 0 || !l.Window.IsOpen() {
		l.workers--
		return item, false
	}
	item = l.wanted[0]
	l.wanted = l.wanted[1:]
	l.loading = append(l.loading, item)
	return item, true
}

func (l *Loader[T]) work() {
	for item, ok := l.next(); ok; item, ok = l.next() {
		var thumbnail *image.RGBA
		if picture, err := l.Load(item, widgets.ThumbnailBox(l.Scale)); err == nil {
			thumbnail = widgets.Thumbnail(picture, l.Scale)
		}
		l.deliver(item, thumbnail)
	}
}

func (l *Loader[T]) deliver(item T, thumbnail *image.RGBA) {
	l.Window.Do(func() {
		l.mu.Lock()
		l.loading = slices.DeleteFunc(l.loading, func(other T) bool { return other == item })
		l.mu.Unlock()
		l.Show(item, thumbnail, l.Scale)
	})
}
