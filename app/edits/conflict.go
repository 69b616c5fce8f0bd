package edits

import (
	"bytes"

	"snapfall/capture"
	"snapfall/internal/codec/imagefile"
)

// Reason is why the user has to be asked before an editor writes.
type Reason int

// The reasons for a Conflict.
const (
	// Changed means that the original holds something other than the editor has read or written.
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
		return "the image has been redacted in another editor"
	case Removed:
		return "the original has been deleted or moved"
	default:
		return "the original has changed since it was opened"
	}
}

// CheckExport returns a *Conflict if saving or copying the work would undo another editor's redaction.
func (s *Store) CheckExport() error {
	if !s.group.showsRedacted(s.member) {
		return nil
	}
	return &Conflict{Reason: Redacted, Accept: func() { s.group.setShowsRedacted(s.member, false) }}
}

// CheckReplace returns the *Conflict that Replace would return, if any.
func (s *Store) CheckReplace() error {
	if s.original == "" {
		return s.CheckExport()
	}
	current := digestOf(s.original)
	conflict := &Conflict{Accept: func() {
		s.group.setShowsRedacted(s.member, false)
		s.originalDigest = current
		s.unverified = capture.Frame{}
	}}
	switch {
	case s.group.showsRedacted(s.member):
		conflict.Reason = Redacted
	case current == s.originalDigest && s.verifyPixels():
		return nil
	case current.missing:
		conflict.Reason = Removed
	default:
		conflict.Reason = Changed
	}
	return conflict
}

// verifyPixels reports whether the original shows the pixels that the editor was opened with.
// Those may have been read long before, by a pin for example.
func (s *Store) verifyPixels() bool {
	if s.unverified.NRGBA == nil {
		return true
	}
	frame, err := imagefile.Open(s.original)
	if err != nil || !samePixels(frame, s.unverified) {
		return false
	}
	s.unverified = capture.Frame{}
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
