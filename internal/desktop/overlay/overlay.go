// Package overlay owns what Fyne cannot do for a window: put it at an exact
// place above all others, shape it, keep it from the focus, take all input for
// the selector, and know when it has really left the screen.
package overlay

import "image"

// Shape says which parts of a surface show and which take clicks, in desktop coordinates.
type Shape struct {
	Visible, Input []image.Rectangle
}
