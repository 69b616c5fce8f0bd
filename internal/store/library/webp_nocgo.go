//go:build !cgo

package library

import (
	"image"

	"snapfall/internal/codec/vp8l"
)

// lossyWebP is lossless here, since libwebp needs cgo. So does Fyne, so no release is built this way.
func lossyWebP(picture *image.NRGBA, _ int) ([]byte, error) { return vp8l.Encode(picture), nil }
