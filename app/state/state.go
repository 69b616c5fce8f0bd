// Package state owns the state folder: the log, rescued pictures, and the
// little that Snapfall remembers between runs. Only its owner can read it.
package state

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"log/slog"
	"os"
	"path/filepath"

	"snapfall/app/internal/safelog"
	"snapfall/capture"
	"snapfall/internal/store/atomicfile"
	"snapfall/internal/system/clock"
)

// Dir is the path of the state folder, which is made when it is first written to.
type Dir string

func (d Dir) path(name string) string { return filepath.Join(string(d), name) }

// RescueFolders lists where to put a picture that cannot be saved. The later
// ones are often on another file system, for when the disk is full.
func (d Dir) RescueFolders() []string {
	folders := []string{d.path("rescued"), filepath.Join(os.TempDir(), fmt.Sprint("snapfall-rescued-", os.Getuid()))}
	if runtime := os.Getenv("XDG_RUNTIME_DIR"); filepath.IsAbs(runtime) {
		folders = append(folders, filepath.Join(runtime, "snapfall", "rescued"))
	}
	return folders
}

// Journal returns where saves note their drafts.
func (d Dir) Journal() atomicfile.Journal { return atomicfile.Journal(d.path("drafts")) }

// LogPath returns where the log is.
func (d Dir) LogPath() string { return d.path("snapfall.log") }

// OpenLog opens the log for appending. One that has grown large is set aside first.
func (d Dir) OpenLog() (*os.File, error) {
	const maxBytes = 1 << 20
	if err := os.MkdirAll(string(d), 0o700); err != nil {
		return nil, err
	}
	if info, err := os.Stat(d.LogPath()); err == nil && info.Size() > maxBytes {
		_ = os.Rename(d.LogPath(), d.LogPath()+".old") // or else it just grows on
	}
	return os.OpenFile(d.LogPath(), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
}

// Logger returns a logger that writes to the log, without any content. Lines that cannot be written are dropped.
func (d Dir) Logger() *slog.Logger {
	return slog.New(safelog.Wrap(slog.NewTextHandler(logWriter{d}, &slog.HandlerOptions{ReplaceAttr: inClockZone})))
}

// inClockZone writes a record's time in the zone that the clock has now.
func inClockZone(_ []string, attr slog.Attr) slog.Attr {
	if attr.Value.Kind() == slog.KindTime {
		attr.Value = slog.TimeValue(clock.Local(attr.Value.Time()))
	}
	return attr
}

// logWriter opens the log for each line, so that several processes can share it and set it aside.
type logWriter struct{ dir Dir }

func (w logWriter) Write(line []byte) (int, error) {
	file, err := w.dir.OpenLog()
	if err != nil {
		return 0, err
	}
	n, err := file.Write(line)
	return n, errors.Join(err, file.Close())
}

// memory is the content of memory.json.
type memory struct {
	Version int `json:"version"`
	// LastRegion is a geometry.
	LastRegion string `json:"last_region,omitempty"`
	// Told is the latest notice about a default hotkey that was taken.
	Told string `json:"told,omitempty"`
	// Welcomed is set once the first-start window has been shown, and SetUp once the user has closed it.
	Welcomed bool `json:"welcomed,omitempty"`
	SetUp    bool `json:"set_up,omitempty"`
	// Style is what the editor drew with last.
	Style style `json:"style,omitzero"`
}

func (d Dir) recall() memory {
	m := memory{Version: 1}
	if data, err := os.ReadFile(d.path("memory.json")); err == nil {
		_ = json.Unmarshal(data, &m) // what is damaged is forgotten
	}
	return m
}

// change is best effort: no shot should fail because it could not be remembered.
func (d Dir) change(edit func(*memory)) {
	if os.MkdirAll(string(d), 0o700) != nil {
		return
	}
	defer atomicfile.LockFolder(string(d))()
	atomicfile.Sweep(string(d), 0)
	before := d.recall()
	after := before
	edit(&after)
	if data, err := json.Marshal(after); err == nil && after != before {
		_ = atomicfile.Replace(context.Background(), d.path("memory.json"), 0o600, data)
	}
}

// Last returns the region that was taken last.
func (d Dir) Last() (image.Rectangle, error) {
	region, err := capture.ParseGeometry(d.recall().LastRegion)
	if err != nil {
		return region, errors.New(`there is no last region yet; take one with "snapfall region" first`)
	}
	return region, nil
}

// Remember stores the region for Last.
func (d Dir) Remember(region image.Rectangle) {
	d.change(func(m *memory) { m.LastRegion = capture.FormatGeometry(region) })
}

// IsNews reports whether a notice about default hotkeys differs from the one
// before, and remembers it. That way it is not repeated at every login.
func (d Dir) IsNews(notice string) bool {
	news := d.recall().Told != notice
	if news {
		d.change(func(m *memory) { m.Told = notice })
	}
	return news
}

// Setup reports whether the first-start window has been shown, and whether the user has closed it.
func (d Dir) Setup() (shown, closed bool) {
	m := d.recall()
	return m.Welcomed, m.SetUp
}

// FinishSetup remembers that the user has closed the first-start window.
func (d Dir) FinishSetup() {
	d.change(func(m *memory) { m.SetUp = true })
}

// IsFirstStart reports whether the first-start window is yet to be shown, and remembers that it has been.
func (d Dir) IsFirstStart() bool {
	first := !d.recall().Welcomed
	if first {
		d.change(func(m *memory) { m.Welcomed = true })
	}
	return first
}
