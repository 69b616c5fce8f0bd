//go:build !linux

package tray

import "context"

// CheckHost returns nil: the tray is part of this system.
func CheckHost(context.Context) error { return nil }
