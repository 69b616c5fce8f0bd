package settings

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/fsnotify/fsnotify"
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
func (f File) Watch(ctx context.Context, touched func()) {
	watcher, err := fsnotify.NewWatcher()
	if err != nil {
		return
	}
	defer watcher.Close()
	for paths := f.follow(watcher); ; {
		select {
		case event := <-watcher.Events:
			if strings.HasPrefix(paths[0], event.Name) || strings.HasPrefix(paths[1], event.Name) {
				paths = f.follow(watcher)
				touched()
			}
		case _, open := <-watcher.Errors: // events may have been lost
			if touched(); !open {
				return
			}
		case <-ctx.Done():
			return
		}
	}
}

// follow watches the nearest folders that exist of the file and of what it links to, and returns those two paths.
func (f File) follow(watcher *fsnotify.Watcher) [2]string {
	paths := [2]string{string(f), string(f)}
	if target, err := filepath.EvalSymlinks(string(f)); err == nil {
		paths[1] = target
	}
	for _, old := range watcher.WatchList() {
		_ = watcher.Remove(old) // it may have gone
	}
	for _, path := range paths {
		for dir := filepath.Dir(path); watcher.Add(dir) != nil && dir != filepath.Dir(dir); {
			dir = filepath.Dir(dir)
		}
	}
	return paths
}
