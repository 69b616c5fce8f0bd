package native

import (
	"context"
	"errors"
	"image"

	"snapfall/capture"
)

// ErrNoWindows is never returned.
//
// Deprecated: windows can be listed and captured on macOS.
var ErrNoWindows = errors.New("on macOS, Snapfall captures only screens and regions; select a region")

// Screen is a Desktop with stubs for what macOS cannot do.
//
// Deprecated: Use Desktop, and capture.Adapt where a capture.Screen is needed.
type Screen struct{ Desktop }

var _ capture.Screen = Screen{}

// Cursor fails with ErrNoCursor.
func (Screen) Cursor(context.Context) (*image.RGBA, error) { return nil, ErrNoCursor }

// Warm does nothing.
func (Screen) Warm(context.Context) error { return nil }

// Locked always reports false.
func (Screen) Locked(context.Context) (bool, error) { return false, nil }

// Close does nothing.
func (Screen) Close() {}
