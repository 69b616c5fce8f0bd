package gallery

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"snapfall/internal/store/dirwatch"
)

const (
	// settleTime gathers a burst of changes into one report.
	settleTime = 150 * time.Millisecond
	// recordingSettleTime takes its place while a recording grows, which would keep the scans coming.
	recordingSettleTime = time.Second
	// rescanInterval is for changes that raise no event, as on network file systems.
	rescanInterval = 10 * time.Second
)

// Watch calls changed with the result of Scan and the recordings, at once and then whenever that changes, until ctx
// ends. The calls are made on the caller's goroutine, and changed may keep the slice.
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
		watcher := dirwatch.New(func(path string) bool {
			return within(dir, path) || within(path, dir) && !strings.HasPrefix(filepath.Base(path), ".")
		})
		watcher.AddAbove(dir)
		entries, err := scan(ctx, dir, func(dir string) { watcher.Add(dir) })
		settle := settleTime
		if hasGrownRecording(last, entries) {
			settle = recordingSettleTime
		}
		if ctx.Err() == nil && (fmt.Sprint(err) != lastError || !slices.Equal(entries, last)) {
			last = entries
			lastError = fmt.Sprint(err)
			changed(slices.Clone(entries), err)
		}
		waitForRescan(ctx, watcher.Changed(), settle, rescan)
		watcher.Close()
	}
}

// hasGrownRecording reports whether the newest file of two listings is a recording that has changed between them.
func hasGrownRecording(before, after []Entry) bool {
	if len(before) == 0 || len(after) == 0 {
		return false
	}
	return isRecording(after[0]) && before[0].Path == after[0].Path && before[0] != after[0]
}

// waitForRescan returns settle after a change, after rescan if there is none, or when ctx ends.
func waitForRescan(ctx context.Context, changed <-chan struct{}, settle, rescan time.Duration) {
	due := time.After(rescan)
	for {
		select {
		case <-ctx.Done():
			return
		case <-due:
			return
		case <-changed:
			changed = nil
			due = time.After(settle)
		}
	}
}

func within(path, dir string) bool {
	rest, err := filepath.Rel(dir, path)
	return err == nil && filepath.IsLocal(rest)
}
