// Package actions holds what can be done with a picture: the table that the preview, History and the command
// line share, and the Service that carries it out.
package actions

import (
	"context"
	"image"
	"io/fs"
	"time"

	"snapfall/assets"
	"snapfall/capture"
	"snapfall/internal/store/library"
)

// Picture is a screenshot, a recording or a file that the user acts on.
type Picture struct {
	// Path is absolute, or empty if it is not saved.
	Path string
	// Frame may be left empty for a picture that has a path.
	Frame capture.Frame
	// Taken is when it was shot or first read, and tells it from others if it has no file.
	Taken time.Time
	// From is where a screenshot lay on the desktop.
	From image.Rectangle
	// Saved describes the file of a screenshot just after it was written, or is nil.
	Saved fs.FileInfo
	// Enlarged is set if it fills From only because the compositor enlarges our windows.
	Enlarged bool
	// still is set by AsStill.
	still bool
}

// Same reports whether two stand for the same screenshot or file.
func (p Picture) Same(other Picture) bool {
	return !p.Taken.IsZero() && p.Taken.Equal(other.Taken) || library.SameFile(p.Path, other.Path)
}

// Backend does the work of the actions. Its methods may block, and are never called on the main thread.
// It is released as stage.Actions, so it cannot get more methods.
type Backend interface {
	// Display returns the one on which the user is.
	Display() (image.Rectangle, error)
	// Load returns the picture with its Frame.
	Load(picture Picture) (Picture, error)
	Open(path string) error
	Copy(picture Picture) error
	CopyTextOf(picture Picture, text string) error
	Edit(picture Picture) error
	Shares(picture Picture) []Share
	Read(ctx context.Context, picture Picture) (string, error)
	Codes(ctx context.Context, picture Picture) []Code
	Browse(address string) error
	// Trash returns a way back, which gives the path that the file has then.
	Trash(path string) (undo func() (string, error), err error)
	// Tell shows an error as a notice.
	Tell(err error)
}

// Share is a way to hand a picture on. It has either Do, which may return a few words to show, or More.
type Share struct {
	Glyph assets.Glyph
	Label string
	Do    func() (message string, err error)
	More  func() ([]Share, error)
}

// Code is the content of a QR code.
type Code struct {
	Text string
	// Address is set if the text is a web address that may be opened.
	Address string
}
