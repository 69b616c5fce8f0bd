// Package overlay does for a window what Fyne cannot: put it at an exact
// position above all others, shape it, keep it from getting the focus, take all
// input for the selector, and tell when it has really left the screen.
package overlay

import "image"

// Shape says which parts of a surface show and which take clicks, in desktop coordinates.
type Shape struct {
	Visible, Input []image.Rectangle
}
