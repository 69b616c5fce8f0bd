//go:build !linux

package xlib

// AvoidXIM has nothing to do on a system without Xlib.
func AvoidXIM() {}
