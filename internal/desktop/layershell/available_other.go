//go:build !linux

package layershell

// Available reports false, since only Wayland has a layer shell.
func Available() bool { return false }
