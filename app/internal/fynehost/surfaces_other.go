//go:build !linux

package fynehost

import "snapfall/app/internal/ui"

// withSurfaces returns nil, since only Wayland has them.
func withSurfaces(*Host) ui.Host { return nil }
