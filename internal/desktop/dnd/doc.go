// Package dnd owns dragging a file into another program. On X11 that is the XDND protocol.
package dnd
