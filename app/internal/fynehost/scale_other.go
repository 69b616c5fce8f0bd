//go:build !windows

package fynehost

// followScale does nothing. On X11 the desktop has one scale, and macOS scales windows itself.
func (*window) followScale() {}
