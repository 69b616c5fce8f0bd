//go:build cgo

package webp

import (
	"image"

	libwebp "github.com/chai2010/webp"
)

func encodeLossy(picture *image.NRGBA, quality int) ([]byte, error) {
	// libwebp wants alpha that is not premultiplied, but its wrapper passes only RGBA on untouched.
	return libwebp.EncodeRGBA((*image.RGBA)(picture), float32(max(1, min(quality, 100))))
}
