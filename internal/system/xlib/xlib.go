// Package xlib guards the process against Xlib, which GLFW uses on Linux.
package xlib

import "errors"

// ErrDisplayLost means that the display server has gone.
var ErrDisplayLost = errors.New(
	"the connection to the X display was lost; start Snapfall again once the desktop is back",
)
