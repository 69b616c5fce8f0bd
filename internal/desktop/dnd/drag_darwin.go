package dnd

import (
	"context"
	"errors"
	"image"
)

// Drag always fails. The platform lists dragging as unsupported.
func Drag(context.Context, string, func(at image.Point), func()) (dropped bool, err error) {
	return false, errors.New("images cannot be dragged out on macOS; copy and paste them")
}
