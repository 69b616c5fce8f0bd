//go:build !cgo

package webp

import (
	"image"

	"snapfall/internal/codec/vp8l"
)

// encodeLossy is lossless here, since libwebp needs cgo. So does Fyne, so no release is built this way.
func encodeLossy(picture *image.NRGBA, _ int) ([]byte, error) { return vp8l.Encode(picture), nil }
