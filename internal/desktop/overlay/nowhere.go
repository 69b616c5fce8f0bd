package overlay

import "image"

// Nowhere is the position of a pointer that is over another program's window, where Wayland hides it.
func Nowhere() image.Point { return image.Pt(-1<<20, -1<<20) }
