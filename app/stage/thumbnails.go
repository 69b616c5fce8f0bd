package stage

import (
	"image"
	"runtime"
	"slices"
	"sync"

	"snapfall/widgets"
)

// thumbnails loads the pictures that a shelf wants, and no others.
type thumbnails[T comparable] struct {
	frame *frame
	scale float64
	// load returns a picture, at full size or one that still fills box.
	load func(item T, box image.Point) (*image.RGBA, error)
	show func(item T, thumbnail *image.RGBA, scale float64)

	mu             sync.Mutex
	wanted, inHand []T
	workers        int
}

// want replaces the list of what to load. It belongs to the main thread.
func (t *thumbnails[T]) want(items []T) {
	const mostWorkers = 4
	t.mu.Lock()
	defer t.mu.Unlock()
	t.wanted = slices.DeleteFunc(items, func(item T) bool { return slices.Contains(t.inHand, item) })
	for ; t.workers < min(len(t.wanted), runtime.NumCPU(), mostWorkers); t.workers++ {
		t.frame.stage.helpers.Go(t.work)
	}
}

func (t *thumbnails[T]) next() (item T, ok bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if len(t.wanted) == 0 || t.frame.open.Err() != nil {
		t.workers--
		return item, false
	}
	item = t.wanted[0]
	t.wanted = t.wanted[1:]
	t.inHand = append(t.inHand, item)
	return item, true
}

func (t *thumbnails[T]) work() {
	for item, ok := t.next(); ok; item, ok = t.next() {
		var thumbnail *image.RGBA
		if picture, err := t.load(item, widgets.ThumbnailBox(t.scale)); err == nil {
			thumbnail = widgets.Thumbnail(picture, t.scale)
		}
		t.deliver(item, thumbnail)
	}
}

func (t *thumbnails[T]) deliver(item T, thumbnail *image.RGBA) {
	t.frame.do(func() {
		t.mu.Lock()
		t.inHand = slices.DeleteFunc(t.inHand, func(other T) bool { return other == item })
		t.mu.Unlock()
		t.show(item, thumbnail, t.scale)
	})
}
