// Package dnd drags a file into another program. It works only on X11, through the XDND protocol.
package dnd
