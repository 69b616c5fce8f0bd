//go:build !cgo

package webp

import (
	"image"

	"snapfall/internal/codec/vp8l"
)

// encodeLossy falls back to lossless, since libwebp needs cgo. Fyne needs cgo too, so no release is built this way.
func encodeLossy(picture *image.NRGBA, _ int) ([]byte, error) { return vp8l.Encode(picture), nil }
