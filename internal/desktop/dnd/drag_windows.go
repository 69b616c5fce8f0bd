package dnd

import (
	"context"
	"errors"
	"image"
)

// ErrUnsupported says why there is no dragging.
var ErrUnsupported = errors.New("dragging an image out is not offered on Windows, which " +
	"has a protocol of its own for it; copy and paste the image")

// Drag fails with ErrUnsupported.
func Drag(_ context.Context, _ string, _ func(at image.Point), released func()) (dropped bool, err error) {
	released()
	return false, ErrUnsupported
}
