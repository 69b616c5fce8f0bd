//go:build !linux

package clipboard

import (
	"context"
	"errors"
	"image"
	"io"
)

// ForgetPixels does nothing: here the system keeps every format of a copy, so Forget finds its source note.
func (*Clipboard) ForgetPixels(image.Image) {}

// Keep fails, since the system needs no help to keep what was copied.
func Keep(context.Context, io.Reader) error { return errors.New(KeeperCommand + " is only for Linux") }
