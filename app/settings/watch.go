package settings

import (
	"cmp"
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"snapfall/internal/store/dirwatch"
)

// Stamp changes whenever the file does, unless that is within the clock's last tick of the change before.
type Stamp struct {
	Changed time.Time
	size    int64
	mode    fs.FileMode
}

// Stamp costs one system call, and is zero if there is no file.
func (f File) Stamp() Stamp {
	info, err := os.Stat(string(f))
	if err != nil {
		return Stamp{}
	}
	return Stamp{info.ModTime(), info.Size(), info.Mode()}
}

// Watch calls touched whenever the file may have changed, until ctx ends. Not
// every file system tells, so the caller should also look at Stamp now and then.
func (f File) Watch(ctx context.Context, changed func()) {
	for first := true; ctx.Err() == nil; first = false {
		target, _ := filepath.EvalSymlinks(string(f)) // empty if there is no file yet
		target = cmp.Or(target, string(f))
		change := dirwatch.New(func(path string) bool { return strings.HasPrefix(string(f), path) || strings.HasPrefix(target, path) })
		change.AddAbove(string(f))
		change.AddAbove(target)
		// Only now, so that a change between two alarms is seen too.
		if !first {
			changed()
		}
		select {
		case <-change.Rung():
		case <-ctx.Done():
		}
		change.Close()
	}
}
