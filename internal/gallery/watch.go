package gallery

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/fsnotify/fsnotify"
)

const (
	// settleTime gathers a burst of changes into one report.
	settleTime = 150 * time.Millisecond
	// rescanInterval is for changes that raise no event, as on network file systems.
	rescanInterval = 10 * time.Second
)

// Watch calls changed with what Scan gives, at once and then whenever that
// differs, until ctx ends. The calls are on the caller's goroutine, and the slice is the callee's to keep.
func Watch(ctx context.Context, dir string, changed func([]Entry, error)) {
	watch(ctx, dir, rescanInterval, changed)
}

func watch(ctx context.Context, dir string, rescan time.Duration, changed func([]Entry, error)) {
	if abs, err := filepath.Abs(dir); err == nil {
		dir = abs
	}
	var last []Entry
	var lastError string // "<nil>" after a good scan
	for ctx.Err() == nil {
		// Each round watches afresh, so no watch is ever left on a folder that was moved or replaced.
		alarm := newAlarm(dir)
		entries, err := scan(ctx, dir, alarm.add)
		if ctx.Err() == nil && (fmt.Sprint(err) != lastError || !slices.Equal(entries, last)) {
			last, lastError = entries, fmt.Sprint(err)
			changed(slices.Clone(entries), err)
		}
		alarm.wait(ctx, rescan)
		alarm.close()
	}
}

// alarm goes off when something happens in a folder, or to it.
type alarm struct {
	dir string
	// watcher is nil when the system has none to spare, which leaves the rescans.
	watcher *fsnotify.Watcher
}

func newAlarm(dir string) alarm {
	watcher, err := fsnotify.NewWatcher()
	if err != nil {
		return alarm{dir: dir}
	}
	// The nearest folder above it that exists sees it come and go.
	for above := filepath.Dir(dir); watcher.Add(above) != nil && above != filepath.Dir(above); {
		above = filepath.Dir(above)
	}
	return alarm{dir, watcher}
}

func (a alarm) add(dir string) {
	if a.watcher != nil {
		_ = a.watcher.Add(dir) // the rescans cover a folder that cannot be watched
	}
}

func (a alarm) close() {
	if a.watcher != nil {
		_ = a.watcher.Close()
	}
}

func (a alarm) wait(ctx context.Context, rescan time.Duration) {
	var events <-chan fsnotify.Event
	var failures <-chan error
	if a.watcher != nil {
		events, failures = a.watcher.Events, a.watcher.Errors
	}
	for due := time.After(rescan); ; {
		select {
		case <-ctx.Done():
			return
		case <-due:
			return
		case event := <-events:
			if !a.concerns(filepath.Clean(event.Name)) {
				continue
			}
		case <-failures: //nolint:errcheck // whichever it is, events were lost, and a scan makes up for them
		}
		events, failures, due = nil, nil, time.After(settleTime)
	}
}

func (a alarm) concerns(path string) bool {
	return within(a.dir, path) || within(path, a.dir) && !strings.HasPrefix(filepath.Base(path), ".")
}

func within(path, dir string) bool {
	rest, err := filepath.Rel(dir, path)
	return err == nil && filepath.IsLocal(rest)
}
