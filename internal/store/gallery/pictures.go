package gallery

import (
	"context"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"snapfall/internal/store/dirwatch"
)

// PictureWatch waits, without polling, for the next change to the still pictures in a folder.
type PictureWatch struct {
	*dirwatch.Watch
	// Partial is set if a change can go unnoticed, because not every folder could be watched.
	Partial bool
}

// ScanAndWatch is Scan with a watch that fires for the first change after it. The caller closes that, also after an
// error. dir must be absolute.
func ScanAndWatch(ctx context.Context, dir string) ([]Entry, PictureWatch, error) {
	// macOS needs an open file for each one that is watched, and a process has only so many.
	const maxWatchedOnMac = 2000
	var folders sync.Map
	watch := PictureWatch{Watch: dirwatch.New(func(path string) bool {
		_, wasFolder := folders.Load(path)
		return wasFolder || within(dir, path) || within(path, dir) && isPictureOrFolder(path)
	})}
	if runtime.GOOS == "darwin" {
		if entries, err := Scan(ctx, dir); len(entries) > maxWatchedOnMac {
			watch.Partial = true
			return entries, watch, err
		}
	}
	watch.AddAbove(dir)
	entries, err := scan(ctx, dir, func(folder string) {
		folders.Store(filepath.Clean(folder), true)
		added := watch.Add(folder)
		watch.Partial = watch.Partial || !added && canList(folder)
	})
	return slices.DeleteFunc(entries, isRecording), watch, err
}

// isPictureOrFolder keeps a recording or a download that grows in the folder from causing one scan after another.
func isPictureOrFolder(path string) bool {
	name := filepath.Base(path)
	if strings.HasPrefix(name, ".") {
		return false
	}
	if isListed([]byte(name)) && !isRecording(Entry{Path: path}) {
		return true
	}
	info, err := os.Lstat(path)
	return err == nil && info.IsDir()
}

// canList is false for a folder that is missing or forbidden. The watch on the one above it tells when that changes.
func canList(dir string) bool {
	folder, err := os.Open(dir)
	if err != nil {
		return false
	}
	_ = folder.Close()
	return true
}
