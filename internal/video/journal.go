package video

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"snapfall/internal/store/atomicfile"
	"snapfall/internal/store/filelock"
)

// entryVersion is that of the journal's format. Entries of another version are left alone.
const entryVersion = 1

// entry notes an unfinished recording. Its process holds a lock on the entry's file, which the system takes back when
// the process dies.
type entry struct {
	Version int `json:"version"`
	// Path is stored as RawPath, since JSON's strings cannot hold every file name.
	Path    string `json:"-"`
	RawPath []byte `json:"path"`
	Format  Format `json:"format"`
	// Mark is the text at MarkOffset in the unfinished file.
	Mark       string `json:"mark"`
	MarkOffset int64  `json:"mark_offset"`
}

// heldEntry is an entry's file, locked.
type heldEntry struct{ file *os.File }

func (h *heldEntry) release() {
	filelock.Unlock(h.file)
	h.file.Close()
}

// remove empties the entry first, since Windows deletes no open file, and another process may lock it in between.
func (h *heldEntry) remove() {
	_ = h.file.Truncate(0)
	h.release()
	_ = os.Remove(h.file.Name()) // Recover removes an empty one later
}

// postpone leaves the entry for the next start, unless that has not helped for a month.
func (h *heldEntry) postpone() {
	if stat, err := h.file.Stat(); err == nil && time.Since(stat.ModTime()) > 30*24*time.Hour {
		h.remove()
		return
	}
	h.release()
}

// temporaries notes the temporary files beside the recordings.
func (j Journal) temporaries() atomicfile.Journal {
	if j == "" {
		return ""
	}
	return atomicfile.Journal(filepath.Join(string(j), "temporary"))
}

// add returns nil for the zero Journal.
func (j Journal) add(e entry) (*heldEntry, error) {
	if j == "" {
		return nil, nil
	}
	e.Version, e.RawPath = entryVersion, []byte(e.Path)
	if err := os.MkdirAll(string(j), 0o700); err != nil {
		return nil, err
	}
	file, err := os.OpenFile(filepath.Join(string(j), e.Mark+".json"), os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return nil, err
	}
	// Recover does not lock an empty entry, so it cannot come between.
	held := &heldEntry{file}
	err = filelock.TryFile(file, filelock.Exclusive)
	if err == nil {
		err = json.NewEncoder(file).Encode(e)
	}
	if err != nil {
		held.remove()
		return nil, err
	}
	return held, nil
}

// Recover mends the recordings of processes that have died, and returns them. It is quick if there is none.
// One that cannot be mended now, as without ffmpeg, is tried again the next time. It does not keep back the others.
func (j Journal) Recover(ctx context.Context) ([]Info, error) {
	if j == "" {
		return nil, nil
	}
	files, err := os.ReadDir(string(j))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	j.temporaries().Sweep()
	var mended []Info
	for _, file := range files {
		if filepath.Ext(file.Name()) != ".json" {
			continue
		}
		info, recoverErr := j.recoverEntry(ctx, filepath.Join(string(j), file.Name()))
		if info.Path != "" {
			mended = append(mended, info)
		}
		err = errors.Join(err, recoverErr)
	}
	return mended, err
}

// claim locks the entry of a process that has died. It returns nil for any other.
func claim(path string) *heldEntry {
	stat, err := os.Stat(path)
	if err != nil {
		return nil
	}
	if stat.Size() == 0 {
		if time.Since(stat.ModTime()) > time.Hour {
			_ = os.Remove(path)
		}
		return nil
	}
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return nil
	}
	if filelock.TryFile(file, filelock.Exclusive) != nil {
		file.Close()
		return nil
	}
	return &heldEntry{file}
}

// recoverEntry returns no path if there is nothing to mend.
func (j Journal) recoverEntry(ctx context.Context, path string) (Info, error) {
	held := claim(path)
	if held == nil {
		return Info{}, nil
	}
	var e entry
	err := json.NewDecoder(held.file).Decode(&e)
	if e.Version > entryVersion {
		held.release()
		return Info{}, nil
	}
	if err != nil {
		held.remove()
		return Info{}, nil
	}
	e.Path = string(e.RawPath)
	file, err := e.open()
	var info Info
	if err == nil {
		info, err = j.mend(ctx, file, e.Path, e.Format)
	}
	switch {
	case err == nil:
		held.remove()
		return info, nil
	case errors.Is(err, errFolderAway):
		held.postpone()
		return Info{}, nil
	case errors.Is(err, fs.ErrNotExist), errors.Is(err, errNothingPlays):
		held.remove()
		return Info{}, nil
	default:
		held.postpone()
		return Info{}, fmt.Errorf("cannot finish the interrupted recording %s: %w", e.Path, err)
	}
}

// errFolderAway is for a recording on a drive that may be connected again.
var errFolderAway = errors.New("the recording's folder is missing")

// open returns fs.ErrNotExist if the recording is gone, or another file has taken its place.
func (e entry) open() (*os.File, error) {
	if _, err := os.Stat(filepath.Dir(e.Path)); errors.Is(err, fs.ErrNotExist) {
		return nil, errFolderAway
	}
	if stat, err := os.Stat(e.Path); err == nil && !stat.Mode().IsRegular() {
		return nil, fs.ErrNotExist
	}
	file, err := os.Open(e.Path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	mark := make([]byte, len(e.Mark))
	if _, err := file.ReadAt(mark, e.MarkOffset); err != nil || e.Mark == "" || string(mark) != e.Mark {
		return nil, fs.ErrNotExist
	}
	return os.OpenFile(e.Path, os.O_RDWR, 0)
}
