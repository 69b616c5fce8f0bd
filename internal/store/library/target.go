package library

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"snapfall/internal/store/atomicfile"
)

// Target is where a shot goes: a Folder, a File, Beside a file, a Stream or Nowhere.
type Target interface {
	// put stores an encoded shot and returns its path, if it has one.
	put(ctx context.Context, req saveRequest) (string, error)
	String() string
}

// saveRequest is an encoded shot, and what a target needs to store it.
type saveRequest struct {
	shot    Shot
	data    [][]byte
	journal atomicfile.Journal
	// stopTimeout lifts the time limit, for a pipe whose reader may take any time.
	stopTimeout func()
}

// Folder saves under a new name from a pattern, and never over another file.
type Folder struct {
	Dir  string
	Name Pattern
	// private makes the folder and the file readable only by their owner.
	private bool
}

func (f Folder) String() string { return f.Dir }

func (f Folder) put(ctx context.Context, req saveRequest) (string, error) {
	name, err := f.Name.expand(req.shot)
	if err != nil {
		return "", err
	}
	perm := fs.FileMode(0o777)
	if f.private {
		// A rescue must not depend on the journal's disk, and its folders are swept anyway.
		perm = 0o700
		req.journal = ""
	}
	dir, base := filepath.Split(filepath.Join(f.Dir, filepath.FromSlash(name)))
	if err := os.MkdirAll(dir, perm); err != nil {
		return "", err
	}
	return req.journal.Create(ctx, dir, Numbered(base, req.shot.Format.Extension()), perm&0o666, req.data...)
}

// Reserve makes an empty file under a new name, for a caller that writes it by itself.
func (f Folder) Reserve(shot Shot, extension string) (string, error) {
	name, err := f.Name.expand(shot)
	if err != nil {
		return "", err
	}
	dir, base := filepath.Split(filepath.Join(f.Dir, filepath.FromSlash(name)))
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return "", err
	}
	return atomicfile.Journal("").Create(context.Background(), dir, Numbered(base, extension), 0o666)
}

// RescueFolder returns the target for a picture that could not be saved: a folder that only its owner can read.
func RescueFolder(dir string) Target { return Folder{Dir: dir, Name: DefaultPattern, private: true} }

// Beside saves next to the file at Path, under its name followed by Suffix, and never over another file.
type Beside struct {
	Path   string
	Suffix string
}

func (b Beside) String() string { return filepath.Dir(b.Path) }

func (b Beside) put(ctx context.Context, req saveRequest) (string, error) {
	name := filepath.Base(b.Path)
	if stem := strings.TrimSuffix(name, filepath.Ext(name)); stem != "" {
		name = stem
	}
	if room := max(0, maxNameBytes-len(b.Suffix)); len(name) > room {
		name = truncate(name, room)
	}
	// The copy of a private picture is private too.
	perm := fs.FileMode(0o666)
	if original, err := os.Stat(b.Path); err == nil {
		perm &= original.Mode().Perm() | 0o600
	}
	names := Numbered(name+b.Suffix, req.shot.Format.Extension())
	return req.journal.Create(ctx, filepath.Dir(b.Path), names, perm, req.data...)
}

// File saves to one path. A file there is replaced; a device or pipe is written to.
type File string

func (f File) String() string { return string(f) }

func (f File) put(ctx context.Context, req saveRequest) (string, error) {
	path := string(f)
	if info, err := os.Stat(path); err != nil || info.Mode().IsRegular() {
		return path, req.journal.Replace(ctx, path, 0o666, req.data...)
	}
	device, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return "", err
	}
	_, err = Stream{device}.put(ctx, req)
	return path, errors.Join(err, device.Close())
}

// SameFile reports whether two paths are equal or refer to one file. An empty path matches nothing.
func SameFile(a, b string) bool {
	if a == b {
		return a != ""
	}
	first, err := os.Stat(a)
	second, secondErr := os.Stat(b)
	return err == nil && secondErr == nil && os.SameFile(first, second)
}

// Stream writes to standard output.
type Stream struct{ io.Writer }

func (Stream) String() string { return "standard output" }

func (s Stream) put(_ context.Context, req saveRequest) (string, error) {
	req.stopTimeout()
	return "", atomicfile.WriteAll(s, req.data...)
}

// Nowhere is the target of a shot that is only copied.
type Nowhere struct{}

func (Nowhere) String() string { return "nowhere" }

func (Nowhere) put(context.Context, saveRequest) (string, error) { return "", nil }
