// Package dirwatch waits for a change in some folders. A watch fires once, and the caller then makes a new one, so that
// none is left on a folder that was moved or replaced.
package dirwatch

import (
	"path/filepath"
	"sync"
	"time"

	"github.com/fsnotify/fsnotify"
)

// Alarm watches folders for their first change. It may never fire: the system can run out of watches, and not every
// file system reports changes.
type Alarm struct {
	watcher *fsnotify.Watcher
	rung    chan struct{}
	deaf    chan struct{}
}

// New returns a watch that fires for the paths that match accepts. It has no folders until Add is called.
func New(concerns func(path string) bool) *Alarm {
	a := &Alarm{rung: make(chan struct{}), deaf: make(chan struct{})}
	if watcher, err := fsnotify.NewWatcher(); err == nil {
		a.watcher = watcher
		go a.listen(concerns)
	}
	return a
}

// listen keeps reading after the watch has fired, since on Windows Add blocks until all earlier events are read.
func (a *Alarm) listen(concerns func(path string) bool) {
	defer close(a.deaf)
	ring := sync.OnceFunc(func() { close(a.rung) })
	for {
		select {
		case event, open := <-a.watcher.Events:
			if !open {
				return
			}
			if concerns(filepath.Clean(event.Name)) {
				ring()
			}
		case err := <-a.watcher.Errors:
			if err != nil { // events were lost
				ring()
			}
		}
	}
}

// Add watches the entries of a folder, without its subfolders, and reports whether that worked.
func (a *Alarm) Add(dir string) bool { return a.watcher != nil && a.watcher.Add(dir) == nil }

// AddAbove watches the nearest existing folder above path, to notice when path is created or removed.
func (a *Alarm) AddAbove(path string) {
	for dir := filepath.Dir(path); ; dir = filepath.Dir(dir) {
		added := a.Add(dir)
		if added || dir == filepath.Dir(dir) {
			return
		}
	}
}

// Rung returns a channel that is closed when the watch fires.
func (a *Alarm) Rung() <-chan struct{} { return a.rung }

// Close stops watching. It waits a second at most: on Windows, closing fsnotify hangs if it is reporting an error just
// then.
func (a *Alarm) Close() {
	if a.watcher == nil {
		return
	}
	go a.watcher.Close()
	select {
	case <-a.deaf:
	case <-time.After(time.Second):
	}
}
