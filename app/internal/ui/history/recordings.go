package history

import (
	"maps"
	"sync"
	"time"

	"snapfall/app/internal/actions"
	"snapfall/internal/store/gallery"
	"snapfall/widgets"
)

// restTime is how long a recording's file must stay the same to count as finished. One under way is written to at least
// every 2 seconds.
const restTime = 3 * time.Second

// recordings knows the lengths of recordings, and which of them are still being written. One of those is shown as it
// was when it was first seen: each change would start ffmpeg for its thumbnail, and close its menu.
// It belongs to the main thread, but for setLength.
type recordings struct {
	files   map[string]*recording
	growing map[string]*recording

	mu      sync.Mutex
	lengths map[widgets.File]time.Duration
}

type recording struct {
	shown, latest gallery.Entry
	changedAt     time.Time
}

func newRecordings() *recordings {
	return &recordings{growing: map[string]*recording{}, lengths: map[widgets.File]time.Duration{}}
}

func isRecording(path string) bool { return actions.Picture{Path: path}.IsRecording() }

// update takes a new listing of the folder.
func (r *recordings) update(entries []gallery.Entry, now time.Time) {
	files := map[string]*recording{}
	for _, entry := range entries {
		if !isRecording(entry.Path) {
			continue
		}
		file := r.files[entry.Path]
		switch {
		case file == nil:
			file = &recording{shown: entry, latest: entry}
		case file.latest != entry:
			file.latest = entry
			file.changedAt = now
			r.growing[entry.Path] = file
		}
		files[entry.Path] = file
	}
	r.files = files
	maps.DeleteFunc(r.growing, func(path string, _ *recording) bool { return files[path] == nil })
	r.mu.Lock()
	defer r.mu.Unlock()
	maps.DeleteFunc(r.lengths, func(file widgets.File, _ time.Duration) bool {
		return r.shown(gallery.Entry{Path: file.Path}) != file
	})
}

// settle reports whether any file has stopped growing. That is shown as it is from now on.
func (r *recordings) settle(now time.Time) (settled bool) {
	for path, file := range r.growing {
		if now.Sub(file.changedAt) >= restTime {
			file.shown = file.latest
			delete(r.growing, path)
			settled = true
		}
	}
	return settled
}

// shown returns the version of a file that the window shows.
func (r *recordings) shown(entry gallery.Entry) widgets.File {
	if file := r.files[entry.Path]; file != nil {
		entry = file.shown
	}
	return widgets.File(entry)
}

func (r *recordings) setLength(file widgets.File, length time.Duration) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.lengths[file] = length
}

// describe implements widgets.HistoryActions.Recording.
func (r *recordings) describe(file widgets.File) (widgets.Recording, bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	return widgets.Recording{Length: r.lengths[file], Growing: r.growing[file.Path] != nil}, isRecording(file.Path)
}
