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
	// Density is missing from an older sender, and ignored by an older receiver.
	Density capture.Density `json:",omitzero"`

	picture capture.Frame
}

func attach(picture capture.Frame) attachment {
	if picture.NRGBA == nil {
		return attachment{}
	}
	return attachment{picture.Rect.Dx(), picture.Rect.Dy(), picture.Alpha, picture.Density, picture}
}

func (a attachment) writePixels(w io.Writer) (err error) {
	for y := 0; y < a.Height && err == nil; y++ {
		_, err = w.Write(a.picture.Pix[y*a.picture.Stride:][:4*a.Width])
	}
	return err
}

func (a attachment) readPixels(r io.Reader) (capture.Frame, error) {
	if a.Width < 1 || a.Height < 1 || a.Width > capture.MaxPixels/a.Height {
		return capture.Frame{}, fmt.Errorf("a picture of %dx%d is refused; the limit is %d megapixels", a.Width, a.Height, capture.MaxPixels/1_000_000)
	}
	pix, err := readGrowing(r, 4*a.Width*a.Height)
	if err != nil {
		return capture.Frame{}, fmt.Errorf("the picture did not arrive whole: %w", err)
	}
	pixels := &image.NRGBA{Pix: pix, Stride: 4 * a.Width, Rect: image.Rect(0, 0, a.Width, a.Height)}
	return capture.Frame{NRGBA: pixels, Alpha: a.Alpha, Density: capture.DensityOf(a.Density.X, a.Density.Y)}, nil
}

// readGrowing makes room for size bytes only once an eighth of them has come, since announcing costs the sender nothing.
func readGrowing(r io.Reader, size int) (data []byte, err error) {
	const onTrust = 1 << 20
	var start []byte
	if size > onTrust {
		start, err = readGrowing(r, size/8)
		if err != nil {
			return nil, err
		}
	}
	data = make([]byte, size)
	_, err = io.ReadFull(r, data[copy(data, start):])
	return data, err
}
