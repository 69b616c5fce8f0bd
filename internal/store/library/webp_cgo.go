//go:build cgo

package library

import (
	"image"

	"github.com/chai2010/webp"
)

func lossyWebP(picture *image.NRGBA, quality int) ([]byte, error) {
	// libwebp wants alpha that is not premultiplied, but its wrapper passes only RGBA on untouched.
	return webp.EncodeRGBA((*image.RGBA)(picture), float32(max(1, min(quality, 100))))
}
