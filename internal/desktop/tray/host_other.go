//go:build !linux

package tray

import "context"

// Hosted returns nil: the tray is part of this system.
func Hosted(context.Context) error { return nil }
