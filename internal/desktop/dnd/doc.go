// Package dnd drags a file into another program. It does so on X11, through the XDND protocol, and says what
// a drag from a Wayland surface offers.
package dnd
