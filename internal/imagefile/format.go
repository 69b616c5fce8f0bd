package imagefile

import (
	"bytes"
	"image"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"

	"snapfall/capture"
)

const longestSignature = len(bmpSignature)

type format struct {
	// signature is how a file starts, with "?" for any byte.
	signature string
	header    func(io.Reader) (image.Config, error)
	decode    func(file []byte) (capture.Frame, error)
}

// formatOf stands in for image.Decode, whose choice depends on what other packages have registered.
func formatOf(start []byte) (format, bool) {
	for _, f := range []format{
		{"\x89PNG", png.DecodeConfig, decodePNG},
		{"\xff\xd8\xff", jpeg.DecodeConfig, decodeJPEG},
		{"RIFF????WEBP", webpHeader, decodeWebP},
		{"GIF8?a", gif.DecodeConfig, decodeGIF},
		{bmpSignature, bmpHeader, decodeBMP},
	} {
		if f.matches(start) {
			return f, true
		}
	}
	return format{}, false
}

func (f format) matches(start []byte) bool {
	for i, want := range []byte(f.signature) {
		if i >= len(start) || (want != '?' && want != start[i]) {
			return false
		}
	}
	return true
}

func decodePNG(file []byte) (capture.Frame, error) {
	img, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		return capture.Frame{}, err
	}
	return adopt(img), nil
}

func decodeJPEG(file []byte) (capture.Frame, error) {
	img, err := jpeg.Decode(bytes.NewReader(file))
	if err != nil {
		return capture.Frame{}, err
	}
	return adopt(img).Oriented(jpegOrientation(file)), nil
}

func decodeGIF(file []byte) (capture.Frame, error) {
	canvas, err := gif.DecodeConfig(bytes.NewReader(file))
	if err != nil {
		return capture.Frame{}, err
	}
	img, err := gif.Decode(bytes.NewReader(file))
	if err != nil {
		return capture.Frame{}, err
	}
	return onCanvas(adopt(img), img.Bounds().Min, image.Rect(0, 0, canvas.Width, canvas.Height)), nil
}
