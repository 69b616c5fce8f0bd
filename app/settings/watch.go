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

// Stamp changes whenever the file does, unless two changes fall within one tick of the file system's clock.
type Stamp struct {
	Changed time.Time
	size    int64
	mode    fs.FileMode
}

// Stamp returns the file's stamp, or the zero one if there is no file. It costs one system call.
func (f File) Stamp() Stamp {
	info, err := os.Stat(string(f))
	if err != nil {
		return Stamp{}
	}
	return Stamp{Changed: info.ModTime(), size: info.Size(), mode: info.Mode()}
}

// Watch calls changed whenever the file may have changed, until ctx ends. Not every
// file system reports changes, so the caller should also check Stamp now and then.
func (f File) Watch(ctx context.Context, changed func()) {
	for first := true; ctx.Err() == nil; first = false {
		target, _ := filepath.EvalSymlinks(string(f)) // empty if there is no file yet
		target = cmp.Or(target, string(f))
		change := dirwatch.New(func(path string) bool {
			return strings.HasPrefix(string(f), path) || strings.HasPrefix(target, path)
		})
		change.AddAbove(string(f))
		change.AddAbove(target)
		// The last change is reported only once the new watch is set up, so that none in between is missed.
		if !first {
			changed()
		}
		select {
		case <-change.Changed():
		case <-ctx.Done():
		}
		change.Close()
	}
}
