package win32

import "image"

// Refit returns the place of a window that takes a new size on a display: around the same middle, and wholly
// within the work area. A window that kept its corner could end up mostly on the display that it came from.
func Refit(old image.Rectangle, size image.Point, work image.Rectangle) image.Rectangle {
	size = image.Pt(min(size.X, work.Dx()), min(size.Y, work.Dy()))
	corner := old.Min.Add(old.Size().Sub(size).Div(2))
	corner.X = max(work.Min.X, min(corner.X, work.Max.X-size.X))
	corner.Y = max(work.Min.Y, min(corner.Y, work.Max.Y-size.Y))
	return image.Rectangle{Min: corner, Max: corner.Add(size)}
}
