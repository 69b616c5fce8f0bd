package dnd

import (
	"context"
	"errors"
	"image"
)

// Drag refuses; the platform names it among what it lacks.
func Drag(context.Context, string, func(at image.Point), func()) (dropped bool, err error) {
	return false, errors.New("pictures cannot be dragged out on macOS; copy and paste them")
}
