// Package dirwatch owns waiting for a change in folders. An alarm goes off once, and its user then
// makes a new one, so that no watch is ever left on a folder that was moved or replaced.
package dirwatch

import (
	"path/filepath"
	"sync"
	"time"

	"github.com/fsnotify/fsnotify"
)

// Alarm may never go off: the system can be out of watches, and not every file system tells of changes.
type Alarm struct {
	watcher *fsnotify.Watcher
	rung    chan struct{}
	deaf    chan struct{}
}

// New returns an alarm for the paths that concern the caller, in folders yet to be added.
func New(concerns func(path string) bool) *Alarm {
	a := &Alarm{rung: make(chan struct{}), deaf: make(chan struct{})}
	if watcher, err := fsnotify.NewWatcher(); err == nil {
		a.watcher = watcher
		go a.listen(concerns)
	}
	return a
}

// listen never stops reading, since on Windows Add waits for every event before it to be taken.
func (a *Alarm) listen(concerns func(path string) bool) {
	defer close(a.deaf)
	ring := sync.OnceFunc(func() { close(a.rung) })
	for {
		select {
		case event, open := <-a.watcher.Events:
			if !open {
				return
			} else if concerns(filepath.Clean(event.Name)) {
				ring()
			}
		case err := <-a.watcher.Errors:
			if err != nil { // events were lost
				ring()
			}
		}
	}
}

// Add watches what lies directly in a folder, and reports whether it can.
func (a *Alarm) Add(dir string) bool { return a.watcher != nil && a.watcher.Add(dir) == nil }

// AddAbove watches the nearest folder above a path that exists, which sees it come and go.
func (a *Alarm) AddAbove(path string) {
	for dir := filepath.Dir(path); !a.Add(dir) && dir != filepath.Dir(dir); {
		dir = filepath.Dir(dir)
	}
}

// Rung is closed when the alarm goes off.
func (a *Alarm) Rung() <-chan struct{} { return a.rung }

// Close waits a second at most: on Windows, fsnotify never closes if it is reporting an error just then.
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
