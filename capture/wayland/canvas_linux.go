package wayland

import (
	"fmt"
	"image"
	"image/draw"
	"slices"

	"snapfall/capture"
	"snapfall/internal/compositor"
	"snapfall/internal/picture"
)

// canvas is the picture of a stream. It has the own pixels of a monitor that holds all of its area, and else those
// of the desktop.
type canvas struct {
	frame *image.RGBA
	// monitors show the parts, in the same order.
	monitors layout
	parts    []compositor.MonitorPart
	area     image.Rectangle
}

func newCanvas(all layout, area image.Rectangle) (canvas, error) {
	c := canvas{monitors: all.showing(area), area: area}
	if len(c.monitors) == 0 {
		return c, fmt.Errorf("the region %s lies on no monitor", capture.FormatGeometry(area))
	}
	if i := slices.IndexFunc(c.monitors, func(m monitor) bool { return area.In(m.bounds) }); i >= 0 {
		c.monitors = c.monitors[i : i+1]
	}
	for i, wanted := range c.monitors.request(false).Monitors {
		c.parts = append(c.parts, compositor.MonitorPart{Monitor: wanted, Own: c.monitors[i].pixelsUnder(area)})
	}
	size := area.Size()
	if c.isOnOneMonitor() {
		size = c.parts[0].Own.Size()
	}
	if size.X > capture.MaxPixels/size.Y {
		return c, fmt.Errorf("the region %s is too large; choose a smaller one", capture.FormatGeometry(area))
	}
	c.frame = image.NewRGBA(image.Rectangle{Max: size})
	draw.Draw(c.frame, c.frame.Rect, image.Black, image.Point{}, draw.Src)
	return c, nil
}

func (c canvas) isOnOneMonitor() bool { return c.area.In(c.monitors[0].bounds) }

// pixelsUnder returns the monitor's own pixels with which capture.Stretch fills an area that overlaps it.
func (m monitor) pixelsUnder(area image.Rectangle) image.Rectangle {
	part := area.Intersect(m.bounds).Sub(m.bounds.Min)
	size := m.bounds.Size()
	under := func(p image.Point) image.Point {
		return image.Pt((2*p.X+1)*m.Pixels.X/(2*size.X), (2*p.Y+1)*m.Pixels.Y/(2*size.Y))
	}
	one := image.Pt(1, 1)
	return image.Rectangle{Min: under(part.Min), Max: under(part.Max.Sub(one)).Add(one)}
}

// paste paints the pieces, and returns what they have changed.
func (c canvas) paste(pieces []compositor.Piece) (changed capture.Region) {
	for _, piece := range pieces {
		m := c.monitors[piece.Part]
		own := c.parts[piece.Part].Own
		placed := *piece.Image.SubImage(own).(*image.RGBA)
		switch {
		case placed.Rect.Empty():
			continue
		case c.isOnOneMonitor():
			placed.Rect = placed.Rect.Sub(own.Min)
		case m.Pixels == m.bounds.Size():
			placed.Rect = placed.Rect.Add(m.bounds.Min).Sub(c.area.Min)
		default:
			placed = *m.enlarge(&placed)
			placed.Rect = placed.Rect.Sub(c.area.Min)
		}
		changed = changed.With(picture.Paste(c.frame, &placed))
	}
	return changed
}
