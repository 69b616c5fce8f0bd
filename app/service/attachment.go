package service

import (
	"fmt"
	"image"
	"io"

	"snapfall/capture"
)

// attachment describes the pixels that follow a line. The zero value is none.
type attachment struct {
	Width, Height int  `json:",omitempty"`
	Alpha         bool `json:",omitempty"`

	picture capture.Frame
}

func attach(picture capture.Frame) attachment {
	if picture.NRGBA == nil {
		return attachment{}
	}
	return attachment{picture.Rect.Dx(), picture.Rect.Dy(), picture.Alpha, picture}
}

func (a attachment) writePixels(w io.Writer) (err error) {
	for y := 0; y < a.Height && err == nil; y++ {
		_, err = w.Write(a.picture.Pix[y*a.picture.Stride:][:4*a.Width])
	}
	return err
}

func (a attachment) readPixels(r io.Reader) (capture.Frame, error) {
	if a.Width < 1 || a.Height < 1 || a.Width > capture.MaxPixels/a.Height {
		return capture.Frame{}, fmt.Errorf("a picture of %dx%d is refused", a.Width, a.Height)
	}
	picture := capture.Frame{NRGBA: image.NewNRGBA(image.Rect(0, 0, a.Width, a.Height)), Alpha: a.Alpha}
	if _, err := io.ReadFull(r, picture.Pix); err != nil {
		return capture.Frame{}, fmt.Errorf("the picture did not arrive whole: %w", err)
	}
	return picture, nil
}
