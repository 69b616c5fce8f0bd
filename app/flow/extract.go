package flow

import (
	"context"
	"errors"
	"fmt"

	"snapfall/capture"
)

var errNoText = errors.New("no text was found in the region")

// extracts reports whether a request wants something out of its picture, and not the picture.
func (r Request) extracts() bool { return r.finish == FinishText || r.finish == FinishColor }

// extract copies the text or the colour of a picture.
func (f *Flow) extract(ctx context.Context, req Request, picture capture.Frame) (Outcome, error) {
	if req.finish == FinishColor {
		return f.copyColor(req, picture)
	}
	text, err := f.ReadText(ctx, picture)
	switch {
	case err != nil:
		return Outcome{}, err
	case text == "":
		return Outcome{}, errNoText
	}
	if err := f.CopyText(text); err != nil {
		return Outcome{}, err
	}
	// The notice does not quote the text, since desktops keep their notices.
	f.Notify("Text copied", "")
	return Outcome{Status: Saved, Copied: true}, nil
}

// copyColor leaves the copying to the caller if the request has a Target.
func (f *Flow) copyColor(req Request, picture capture.Frame) (Outcome, error) {
	pixel := picture.NRGBAAt(picture.Rect.Min.X, picture.Rect.Min.Y)
	outcome := Outcome{Status: Saved, Color: fmt.Sprintf("#%02X%02X%02X", pixel.R, pixel.G, pixel.B)}
	if req.Target != nil {
		return outcome, nil
	}
	if err := f.CopyText(outcome.Color); err != nil {
		return Outcome{}, fmt.Errorf("the colour is %s, but cannot be copied: %w", outcome.Color, err)
	}
	f.Notify("Colour copied", outcome.Color)
	outcome.Copied = true
	return outcome, nil
}
