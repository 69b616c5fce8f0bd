package x11

import (
	"image"
	"image/color"

	"snapfall/capture"
)

// cornersOf returns a square for each corner of a window that lies in its frame, and so may be rounded.
func cornersOf(w capture.Window) capture.Region {
	b := w.Bounds
	side := min(w.Content.Min.Y-b.Min.Y, b.Dx(), b.Dy()) / 2
	if side < 2 || w.State == capture.Maximized {
		return nil
	}
	square := image.Rect(0, 0, side, side)
	right := b.Max.X - side
	bottom := b.Max.Y - side
	corners := capture.Region{square.Add(b.Min), square.Add(image.Pt(right, b.Min.Y))}
	if b.Max.Y > w.Content.Max.Y {
		corners = append(corners, square.Add(image.Pt(b.Min.X, bottom)), square.Add(image.Pt(right, bottom)))
	}
	return corners
}

// corner is one of a window's Corners, with coordinates that run inward from its tip.
type corner struct {
	tip, inward image.Point
	// last is the largest coordinate.
	last    int
	content image.Rectangle
}

func cornerAt(box image.Rectangle, w capture.Window) corner {
	c := corner{tip: box.Min, inward: image.Pt(1, 1), last: box.Dx() - 1, content: w.Content}
	if box.Min.X != w.Bounds.Min.X {
		c.tip.X = box.Max.X - 1
		c.inward.X = -1
	}
	if box.Min.Y != w.Bounds.Min.Y {
		c.tip.Y = box.Max.Y - 1
		c.inward.Y = -1
	}
	return c
}

func (c corner) place(x, y int) image.Point { return c.tip.Add(image.Pt(x*c.inward.X, y*c.inward.Y)) }

func (c corner) inFrame(x, y int) bool { return x < c.last && !c.place(x, y).In(c.content) }

func (c corner) at(picture *image.RGBA, x, y int) color.RGBA {
	p := c.place(x, y)
	return picture.RGBAAt(p.X, p.Y)
}

func (c corner) set(picture *image.RGBA, x, y int, colour color.RGBA) {
	p := c.place(x, y)
	picture.SetRGBA(p.X, p.Y, colour)
}

// clearCorner makes a corner of a window's picture as round as the compositor draws it.
func (s *Screen) clearCorner(picture *image.RGBA, box image.Rectangle, w capture.Window) {
	c := cornerAt(box, w)
	if c.clearBlack(picture) {
		return
	}
	// Reading fails for a corner that is off the screen, which then stays square.
	if shown, err := s.readRoot(box); err == nil {
		c.cutAsShown(picture, shown.Premultiplied())
	}
}

// clearBlack restores the alpha of a corner that was painted over black, as Mutter's are, and reports whether it was.
// The colours are premultiplied already, so a pixel's alpha is its brightness relative to the frame's edge.
func (c corner) clearBlack(picture *image.RGBA) bool {
	brightness := func(x, y int) int {
		pixel := c.at(picture, x, y)
		return int(max(pixel.R, pixel.G, pixel.B))
	}
	edge := min(brightness(0, c.last), brightness(c.last, 0))
	if brightness(0, 0) != 0 || edge == 0 {
		return false
	}
	for y := range c.last {
		for x := 0; c.inFrame(x, y); x++ {
			level := brightness(x, y)
			hasLevelledOff := level > 0 && level >= brightness(x+1, y)
			if level >= edge || hasLevelledOff {
				break
			}
			pixel := c.at(picture, x, y)
			pixel.A = uint8(level * 0xff / edge)
			c.set(picture, x, y, pixel)
		}
	}
	return true
}

// cutAsShown clears what the screen does not show of a corner that was painted square, as Marco's are.
// It does nothing if the corner is covered or shaded.
func (c corner) cutAsShown(picture, shown *image.RGBA) {
	shows := func(x, y int) bool { return c.at(picture, x, y) == c.at(shown, x, y) }
	for i := range c.last + 1 {
		if !shows(i, c.last) || !shows(c.last, i) {
			return
		}
	}
	// The cut only widens toward the tip, even where what lies behind has the frame's colour.
	width := 0
	for y := c.last - 1; y >= 0; y-- {
		for x := width; c.inFrame(x, y); x++ {
			if !shows(x, y) {
				width = x + 1
			}
		}
		for x := 0; x < width && c.inFrame(x, y); x++ {
			c.set(picture, x, y, color.RGBA{})
		}
	}
}
