// Package dirwatch waits for a change in some folders. A watch fires once, and the caller then makes a new one, so that
// none is left on a folder that was moved or replaced.
package dirwatch

import (
	"path/filepath"
	"sync"
	"time"

	"github.com/fsnotify/fsnotify"
)

// Watch watches folders for their first change. It may never fire: the system can run out of watches, and not every
// file system reports changes.
type Watch struct {
	watcher *fsnotify.Watcher
	changed chan struct{}
	stopped chan struct{}
}

// New returns a watch that fires for the paths that match accepts. It has no folders until Add is called.
func New(match func(path string) bool) *Watch {
	w := &Watch{changed: make(chan struct{}), stopped: make(chan struct{})}
	if watcher, err := fsnotify.NewWatcher(); err == nil {
		w.watcher = watcher
		go w.listen(match)
	}
	return w
}

// listen keeps reading after the watch has fired, since on Windows Add blocks until all earlier events are read.
func (w *Watch) listen(match func(path string) bool) {
	defer close(w.stopped)
	fire := sync.OnceFunc(func() { close(w.changed) })
	for {
		select {
		case event, open := <-w.watcher.Events:
			if !open {
				return
			}
			if match(filepath.Clean(event.Name)) {
				fire()
			}
		case err := <-w.watcher.Errors:
			if err != nil { // events were lost
				fire()
			}
		}
	}
}

// Add watches the entries of a folder, without its subfolders, and reports whether that worked.
func (w *Watch) Add(dir string) bool { return w.watcher != nil && w.watcher.Add(dir) == nil }

// AddAbove watches the nearest existing folder above path, to notice when path is created or removed.
func (w *Watch) AddAbove(path string) {
	for dir := filepath.Dir(path); ; dir = filepath.Dir(dir) {
		added := w.Add(dir)
		if added || dir == filepath.Dir(dir) {
			return
		}
	}
}

// Changed returns a channel that is closed when the watch fires.
func (w *Watch) Changed() <-chan struct{} { return w.changed }

// Close stops watching. It waits a second at most: on Windows, closing fsnotify hangs if it is reporting an error just
// then.
func (w *Watch) Close() {
	if w.watcher == nil {
		return
	}
	go w.watcher.Close()
	select {
	case <-w.stopped:
	case <-time.After(time.Second):
	}
}
