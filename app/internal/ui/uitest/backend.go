package uitest

import (
	"context"
	"image"

	"snapfall/app/internal/actions"
	"snapfall/capture"
)

// Backend implements actions.Backend, and records each call as a verb and its argument, such as "copy a.png".
// Set its exported fields before the code under test runs.
type Backend struct {
	Log
	// Fail is what every action that can fail returns.
	Fail error
	// Text, QRCodes and Menu are the same for every picture.
	Text    string
	QRCodes []actions.Code
	Menu    []actions.Share
}

// Frame returns a black picture.
func Frame(width, height int) capture.Frame {
	pixels := image.NewRGBA(image.Rect(0, 0, width, height))
	for i := 3; i < len(pixels.Pix); i += 4 {
		pixels.Pix[i] = 0xff
	}
	return capture.Opaque(pixels)
}

func (b *Backend) record(verb, argument string) error {
	b.Add(verb + " " + argument)
	return b.Fail
}

// Load implements actions.Backend.
func (*Backend) Load(picture actions.Picture) (actions.Picture, error) {
	if picture.Frame.NRGBA == nil {
		picture.Frame = Frame(64, 48)
	}
	return picture, nil
}

// Trash implements actions.Backend.
func (b *Backend) Trash(path string) (func() (string, error), error) {
	return func() (string, error) { return path, b.record("restore", path) }, b.record("trash", path)
}

// Display implements actions.Backend.
func (*Backend) Display() (image.Rectangle, error) { return Display(), nil }

// Open implements actions.Backend.
func (b *Backend) Open(path string) error { return b.record("open", path) }

// Copy implements actions.Backend.
func (b *Backend) Copy(picture actions.Picture) error { return b.record("copy", picture.Path) }

// CopyTextOf implements actions.Backend.
func (b *Backend) CopyTextOf(_ actions.Picture, text string) error {
	return b.record("copy text", text)
}

// Edit implements actions.Backend.
func (b *Backend) Edit(picture actions.Picture) error { return b.record("edit", picture.Path) }

// Shares implements actions.Backend.
func (b *Backend) Shares(actions.Picture) []actions.Share { return b.Menu }

// Read implements actions.Backend.
func (b *Backend) Read(context.Context, actions.Picture) (string, error) { return b.Text, b.Fail }

// Codes implements actions.Backend.
func (b *Backend) Codes(context.Context, actions.Picture) []actions.Code { return b.QRCodes }

// Browse implements actions.Backend.
func (b *Backend) Browse(address string) error { return b.record("browse", address) }

// Tell implements actions.Backend.
func (b *Backend) Tell(err error) { _ = b.record("tell", err.Error()) }
