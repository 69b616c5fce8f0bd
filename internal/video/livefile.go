package video

import (
	"bytes"
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// liveFile is a recording's file while it grows. Its first write replaces what is at the path, so it must play.
type liveFile struct {
	path    string
	format  Format
	journal Journal
	// mark is a random text for the file's header. It tells the file from one that takes its place later.
	mark string
	// file and entry are nil before the first write. entry is also if the journal cannot be written.
	file  *os.File
	entry *heldEntry
}

// newLiveFile checks that the file can be written, and changes nothing.
func newLiveFile(options Options) (*liveFile, error) {
	if options.Path == "" {
		return nil, errors.New("the recording has no file name; give one")
	}
	path, err := filepath.Abs(options.Path)
	if err != nil {
		return nil, err
	}
	f := &liveFile{path: path, format: options.Format, journal: options.Journal, mark: rand.Text()[:12]}
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() {
		return nil, fmt.Errorf("cannot record to %s, which is not an ordinary file; choose another name", path)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, f.explain(err)
	}
	trial, err := os.CreateTemp(filepath.Dir(path), fmt.Sprintf(".snapfall-%d-", os.Getpid()))
	if err != nil {
		return nil, f.explain(err)
	}
	// An empty file can be created even on a full disk.
	_, err = trial.Write(make([]byte, 4096))
	return f, f.explain(cmp.Or(err, trial.Close(), os.Remove(trial.Name())))
}

func (f *liveFile) explain(err error) error {
	if err == nil {
		return nil
	}
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	if isDiskFull(err) {
		return fmt.Errorf("the disk that holds %s is full (%w); free some space, or choose another folder", f.path, err)
	}
	return fmt.Errorf("cannot write %s (%w); choose another folder or name", f.path, err)
}

func (f *liveFile) WriteAt(data []byte, offset int64) (int, error) {
	if f.file != nil {
		n, err := f.file.WriteAt(data, offset)
		return n, f.explain(err)
	}
	// Without an entry the file still plays after a crash, which is better than not recording.
	f.entry, _ = f.journal.add(entry{
		Path: f.path, Format: f.format, Mark: f.mark, MarkOffset: int64(bytes.Index(data, []byte(f.mark))),
	})
	err := f.journal.temporaries().Replace(context.Background(), f.path, 0o666, data)
	if err == nil {
		f.file, err = os.OpenFile(f.path, os.O_RDWR, 0)
	}
	if err != nil {
		return 0, f.explain(err)
	}
	return len(data), nil
}

// release closes the file, and takes it out of the journal.
func (f *liveFile) release() {
	if f.file != nil {
		f.file.Close()
	}
	if f.entry != nil {
		f.entry.remove()
	}
}

// finish puts the file in its final form. If ffmpeg cannot even read it, the estimate describes it: it is made of whole
// fragments, as ffmpeg wrote them.
func (f *liveFile) finish(estimate Info) (Info, error) {
	defer f.release()
	if f.file == nil {
		return Info{}, errors.New("the recording ended before its first frame was written; try again")
	}
	if err := f.restore(); err != nil {
		return Info{}, err
	}
	info, err := f.journal.mend(context.Background(), f.file, f.path, f.format)
	if err != nil && !errors.Is(err, errNothingPlays) {
		estimate.Path = f.path
		return estimate, nil
	}
	return info, err
}

// restore gives the recording a name again if its file was deleted, moved or replaced meanwhile. It replaces nothing.
func (f *liveFile) restore() error {
	ours, err := f.file.Stat()
	if err != nil {
		return f.explain(err)
	}
	if named, err := os.Stat(f.path); err == nil && os.SameFile(ours, named) {
		return nil
	}
	// The folder may be gone too. If it cannot be made, the next call says so.
	_ = os.MkdirAll(filepath.Dir(f.path), 0o777)
	extension := filepath.Ext(f.path)
	stem := strings.TrimSuffix(f.path, extension)
	create := func() (*os.File, error) { return os.OpenFile(f.path, os.O_RDWR|os.O_CREATE|os.O_EXCL, ours.Mode()) }
	restored, err := create()
	for n := 2; errors.Is(err, fs.ErrExist); n++ {
		f.path = fmt.Sprintf("%s (%d)%s", stem, n, extension)
		restored, err = create()
	}
	if err != nil {
		return f.explain(err)
	}
	// If the disk fills up, the part that has been copied still plays.
	_, _ = io.Copy(restored, io.NewSectionReader(f.file, 0, ours.Size()))
	f.file.Close()
	f.file = restored
	return nil
}
