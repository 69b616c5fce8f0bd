// Package imagefile owns reading the picture files that users hand to Snapfall.
package imagefile

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	_ "image/jpeg" // registers the decoder
	_ "image/png"  // registers the decoder
	"io"

	"snapfall/capture"

	_ "golang.org/x/image/webp" // registers the decoder
)

const maxBytes = 1 << 30

// Decode reads a PNG, JPEG or WebP picture, by its content and not its name,
// and turns it upright. Errors start with name.
func Decode(r io.Reader, name string) (capture.Frame, error) {
	var data bytes.Buffer
	rest := io.LimitReader(r, maxBytes)
	header, kind, err := image.DecodeConfig(io.TeeReader(rest, &data))
	switch {
	case errors.Is(err, image.ErrFormat):
		return capture.Frame{}, fmt.Errorf("%s is not a PNG, JPEG or WebP picture", name)
	case err != nil:
		return capture.Frame{}, fmt.Errorf("%s is damaged: %w", name, err)
	case header.Width < 1 || header.Height < 1:
		return capture.Frame{}, fmt.Errorf("%s is damaged: it has no pixels", name)
	case header.Width > capture.MaxPixels/header.Height:
		return capture.Frame{}, fmt.Errorf("%s is %dx%d, over the limit of %d megapixels", name, header.Width, header.Height, capture.MaxPixels/1_000_000)
	}
	if _, err := data.ReadFrom(rest); err != nil {
		return capture.Frame{}, fmt.Errorf("%s cannot be read: %w", name, err)
	}
	img, _, err := image.Decode(bytes.NewReader(data.Bytes()))
	if err != nil {
		return capture.Frame{}, fmt.Errorf("%s is damaged: %w", name, err)
	}
	if kind == "webp" {
		widenVideoRange(img)
	}
	frame := capture.FrameOf(img)
	if kind == "jpeg" {
		frame = frame.Oriented(jpegOrientation(data.Bytes()))
	}
	return frame, nil
}

// widenVideoRange mends lossy WebP, which stores brightness from 16 to 235 but
// is decoded into a type that means 0 to 255. Left alone, it looks washed out.
func widenVideoRange(img image.Image) {
	var planes *image.YCbCr
	switch img := img.(type) {
	case *image.YCbCr:
		planes = img
	case *image.NYCbCrA:
		planes = &img.YCbCr
	default:
		return
	}
	widen := func(plane []byte, zero, span, newZero float64) {
		var table [256]byte
		for v := range table {
			table[v] = byte(max(0, min(255, (float64(v)-zero)*255/span+newZero+0.5)))
		}
		for i, v := range plane {
			plane[i] = table[v]
		}
	}
	widen(planes.Y, 16, 219, 0)
	widen(planes.Cb, 128, 224, 128)
	widen(planes.Cr, 128, 224, 128)
}
