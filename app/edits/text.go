package edits

import (
	"image"
	"time"
)

// CopyText has offer put text of the picture on the clipboard, under the path and the time by which Host.Forget
// will withdraw it. Hidden is what was redacted when the text was read. It may return a *Conflict.
func (s *Store) CopyText(hidden []image.Rectangle, offer func(path string, taken time.Time) error) error {
	if err := s.CheckExport(); err != nil {
		return err
	}
	// Text from a redacted picture is not the original's, and so outlasts the saving of the same redactions.
	path := s.original
	if len(hidden) > 0 {
		path = ""
	}
	if err := offer(path, s.opened); err != nil {
		return err
	}
	s.clipboardHidden = hidden
	return nil
}
