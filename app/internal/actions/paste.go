package actions

import (
	"bytes"
	"context"

	"snapfall/capture"
	"snapfall/internal/codec/imagefile"
)

// ClipboardPicture returns the picture on the clipboard, or that in a copied file. It may block for seconds.
// The error matches clipboard.ErrNoPicture if the clipboard is empty or holds something else.
func (s *Service) ClipboardPicture(ctx context.Context) (capture.Frame, error) {
	pasted, err := s.Clipboard.ReadPicture(ctx)
	return pasted.Frame, err
}

// LoadClipboard is ClipboardPicture with all that is known of where the picture is from, so that a redaction
// reaches its other copies. A copy of ours has its file only while that still has the same pixels.
func (s *Service) LoadClipboard(ctx context.Context) (Picture, error) {
	pasted, err := s.Clipboard.ReadPicture(ctx)
	if err != nil {
		return Picture{}, err
	}
	picture := Picture{Path: pasted.File, Frame: pasted.Frame, Taken: pasted.Source.Taken}
	if pasted.Source.Path != "" && fileShows(pasted.Source.Path, pasted.Frame) {
		picture.Path = pasted.Source.Path
	}
	return s.Load(picture)
}

// fileShows reports whether a file has exactly the pixels of a frame that was decoded too.
func fileShows(path string, frame capture.Frame) bool {
	saved, err := imagefile.Open(path)
	return err == nil && saved.Rect == frame.Rect && bytes.Equal(saved.Pix, frame.Pix)
}
