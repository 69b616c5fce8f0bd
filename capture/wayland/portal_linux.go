package wayland

import (
	"fmt"
	"image"

	"snapfall/capture"
)

// splitByMonitor takes each monitor's picture out of the portal's picture of the whole desktop.
// That shows the logical layout, at a scale that the portal chooses.
func splitByMonitor(whole *image.RGBA, logical image.Rectangle, monitors layout) ([]*image.RGBA, error) {
	size := whole.Rect.Size()
	zoom := capture.ZoomBetween(size, logical.Size())
	if !near(zoom.Fine(logical.Size()), size, 2*zoom) {
		return nil, fmt.Errorf("the desktop's portal gave an image of %dx%d, which is not the whole desktop; "+
			"if it asks, choose the full screen", size.X, size.Y)
	}
	pictures := make([]*image.RGBA, len(monitors))
	for i, m := range monitors {
		part := zoom.FineArea(m.Logical.Sub(logical.Min))
		if near(part.Size(), m.bounds.Size(), zoom) {
			// The sizes differ only by rounding, so take the exact size and keep it inside the picture.
			part.Max = part.Min.Add(m.bounds.Size())
			part = part.Sub(image.Pt(max(0, part.Max.X-size.X), max(0, part.Max.Y-size.Y)))
		}
		part = part.Add(whole.Rect.Min).Intersect(whole.Rect)
		if part.Empty() {
			return nil, fmt.Errorf("the desktop's portal gave no image of %s; try again", m.Name)
		}
		pictures[i] = capture.Opaque(whole).Crop(part).Premultiplied()
	}
	return pictures, nil
}
