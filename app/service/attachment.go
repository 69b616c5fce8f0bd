package service

import (
	"fmt"
	"image"
	"io"

	"snapfall/capture"
)

// attachment describes the pixels that follow a line of JSON. The zero value is none.
type attachment struct {
	Width, Height int  `json:",omitempty"`
	Alpha         bool `json:",omitempty"`
	// Density is missing from an older sender, and ignored by an older receiver.
	Density capture.Density `json:",omitzero"`

	picture capture.Frame
}

func attach(picture capture.Frame) attachment {
	if picture.NRGBA == nil {
		return attachment{}
	}
	return attachment{
		Width:   picture.Rect.Dx(),
		Height:  picture.Rect.Dy(),
		Alpha:   picture.Alpha,
		Density: picture.Density,
		picture: picture,
	}
}

func (a attachment) writePixels(w io.Writer) error {
	for y := range a.Height {
		if _, err := w.Write(a.picture.Pix[y*a.picture.Stride:][:4*a.Width]); err != nil {
			return err
		}
	}
	return nil
}

func (a attachment) readPixels(r io.Reader) (capture.Frame, error) {
	if a.Width < 1 || a.Height < 1 || a.Width > capture.MaxPixels/a.Height {
		const format = "an image of %dx%d is refused; the limit is %d megapixels"
		return capture.Frame{}, fmt.Errorf(format, a.Width, a.Height, capture.MaxPixels/1_000_000)
	}
	pix, err := readGrowing(r, 4*a.Width*a.Height)
	if err != nil {
		return capture.Frame{}, fmt.Errorf("the image arrived incomplete: %w", err)
	}
	pixels := &image.NRGBA{Pix: pix, Stride: 4 * a.Width, Rect: image.Rect(0, 0, a.Width, a.Height)}
	return capture.Frame{NRGBA: pixels, Alpha: a.Alpha, Density: capture.DensityOf(a.Density.X, a.Density.Y)}, nil
}

// readGrowing reads size bytes. It allocates them only once an eighth has arrived, so that a sender
// cannot use up memory by merely announcing a large picture.
func readGrowing(r io.Reader, size int) (data []byte, err error) {
	const maxUpFront = 1 << 20
	var start []byte
	if size > maxUpFront {
		start, err = readGrowing(r, size/8)
		if err != nil {
			return nil, err
		}
	}
	data = make([]byte, size)
	_, err = io.ReadFull(r, data[copy(data, start):])
	return data, err
}
