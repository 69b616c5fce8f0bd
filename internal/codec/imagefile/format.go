package imagefile

import (
	"bytes"
	"image"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"
	"slices"

	"snapfall/internal/picture"
)

// longestSignature is how many bytes are used to detect the format. It covers the brands of a HEIF file.
const longestSignature = 64

const (
	pngSignature = "\x89PNG"
	gifSignature = "GIF8?a"
)

type format struct {
	// signature is how a file starts, with "?" for any byte.
	signature string
	// header is nil if the size may be stated anywhere in the file. Then decode checks it.
	header func(io.Reader) (image.Config, error)
	decode func(file []byte) (picture.Frame, error)
}

// detectFormat is used instead of image.Decode, whose choice depends on what other packages have registered.
func detectFormat(start []byte) (format, bool) {
	for _, f := range []format{
		{pngSignature, png.DecodeConfig, decodePNG},
		{"\xff\xd8\xff", jpeg.DecodeConfig, decodeJPEG},
		{"RIFF????WEBP", webpHeader, decodeWebP},
		{gifSignature, gif.DecodeConfig, decodeGIF},
		{bmpSignature, bmpHeader, decodeBMP},
		{"II*\x00", nil, decodeTIFF},
		{"MM\x00*", nil, decodeTIFF},
		{"II+\x00", nil, decodeTIFF},
		{"MM\x00+", nil, decodeTIFF},
	} {
		if matches(f.signature, start) {
			return f, true
		}
	}
	return format{decode: decodeHEIF}, heifFormat(start) != ""
}

// isVideo reports whether a file that is no HEIF image starts as an MP4, Matroska or WebM file does.
func isVideo(start []byte) bool {
	const matroskaSignature = "\x1a\x45\xdf\xa3"
	if matches(matroskaSignature, start) {
		return true
	}
	// Raw photographs and sound files have the same first box, with other brands.
	return slices.ContainsFunc([]string{"iso", "mp4", "avc1", "qt  ", "M4V "}, func(brand string) bool {
		return matches(heifSignature+brand, start)
	})
}

func matches(signature string, start []byte) bool {
	for i, want := range []byte(signature) {
		if i >= len(start) || (want != '?' && want != start[i]) {
			return false
		}
	}
	return true
}

func decodeGIF(file []byte) (picture.Frame, error) {
	canvas, err := gif.DecodeConfig(bytes.NewReader(file))
	if err != nil {
		return picture.Frame{}, err
	}
	img, err := gif.Decode(bytes.NewReader(file))
	if err != nil {
		return picture.Frame{}, err
	}
	return onCanvas(toFrame(img), img.Bounds().Min, image.Rect(0, 0, canvas.Width, canvas.Height)), nil
}
