package edits

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"syscall"

	"snapfall/capture"
	"snapfall/internal/codec/imagefile"
)

// Reason is why the user has to be asked before an editor writes.
type Reason int

// The reasons for a Conflict.
const (
	// Changed means that the original holds something else than the editor has read or written.
	Changed Reason = iota + 1
	// Removed means that the original has been deleted, trashed or moved.
	Removed
	// Redacted means that another editor has redacted the picture, and this one still shows what was hidden.
	Redacted
)

// Conflict is the error of a step that needs the user's consent. Nothing has been written.
type Conflict struct {
	Reason Reason
	// Accept records the consent, so that the step can be tried again. It does not cover later changes.
	Accept func()
}

func (c *Conflict) Error() string {
	switch c.Reason {
	case Redacted:
		return "the picture has been redacted in another editor"
	case Removed:
		return "the original has been deleted or moved"
	default:
		return "the original has changed since it was opened"
	}
}

// CheckExport returns a *Conflict if saving or copying the work would undo another editor's redaction.
func (s *Store) CheckExport() error {
	if !s.group.exposes(s.member) {
		return nil
	}
	return &Conflict{Reason: Redacted, Accept: func() { s.group.setExposes(s.member, false) }}
}

// CheckReplace returns the *Conflict that Replace would return, if any.
func (s *Store) CheckReplace() error {
	if s.original == "" {
		return s.CheckExport()
	}
	now := digestOf(s.original)
	conflict := &Conflict{Accept: func() {
		s.group.setExposes(s.member, false)
		s.seen = now
		s.unconfirmed = capture.Frame{}
	}}
	switch {
	case s.group.exposes(s.member):
		conflict.Reason = Redacted
	case now == s.seen && s.confirm():
		return nil
	case now.missing:
		conflict.Reason = Removed
	default:
		conflict.Reason = Changed
	}
	return conflict
}

// confirm reports whether the original shows the pixels that the editor was opened with.
// Those may have been read long before, by a pin for example.
func (s *Store) confirm() bool {
	if s.unconfirmed.NRGBA == nil {
		return true
	}
	frame, err := imagefile.Open(s.original)
	if err != nil || !samePixels(frame, s.unconfirmed) {
		return false
	}
	s.unconfirmed = capture.Frame{}
	return true
}

func samePixels(a, b capture.Frame) bool {
	size := a.Rect.Size()
	if size != b.Rect.Size() {
		return false
	}
	for y := range size.Y {
		if !bytes.Equal(a.Pix[y*a.Stride:][:4*size.X], b.Pix[y*b.Stride:][:4*size.X]) {
			return false
		}
	}
	return true
}

// isAsSaved reports whether nothing has touched a file since it was described by saved, which may be nil.
func isAsSaved(path string, saved fs.FileInfo) bool {
	now, err := os.Stat(path)
	if err != nil || saved == nil {
		return false
	}
	return os.SameFile(now, saved) && now.Size() == saved.Size() && now.ModTime().Equal(saved.ModTime())
}

// digest stands for a file's content. Times would not do: programs preserve them, and FAT rounds them.
type digest struct {
	// sum is zero if the file cannot be read.
	sum     [sha256.Size]byte
	missing bool
}

func digestOf(path string) digest {
	sum, err := checksum(path)
	return digest{sum: sum, missing: errors.Is(err, fs.ErrNotExist)}
}

func checksum(path string) (sum [sha256.Size]byte, err error) {
	info, err := os.Stat(path)
	if err != nil {
		return sum, err
	}
	if !info.Mode().IsRegular() {
		return sum, fmt.Errorf("%s is not a regular file", path)
	}
	file, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return sum, err
	}
	defer file.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return sum, err
	}
	return [sha256.Size]byte(hash.Sum(nil)), nil
}
