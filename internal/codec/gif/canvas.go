package gif

import (
	"encoding/binary"
	"image"
	"iter"
	"slices"

	"snapfall/internal/picture"
)

// canvas knows what a player shows and what it should show, and makes the frame that leads from one to the other.
type canvas struct {
	bounds image.Rectangle
	// wanted is the picture as it was drawn, encoded is what it was at the last frame, and shown is what a player
	// made of that.
	wanted, encoded, shown []colour
	// changed holds every pixel in which wanted and encoded differ.
	changed image.Rectangle
	// inexact is set while shown may differ from encoded.
	inexact   bool
	global    globalTable
	quantiser *quantiser
	pixels    []byte
}

func newCanvas(size image.Point) *canvas {
	bounds := image.Rectangle{Max: size}
	return &canvas{
		bounds:  bounds,
		wanted:  make([]colour, size.X*size.Y),
		encoded: slices.Repeat([]colour{noColour}, size.X*size.Y),
		shown:   slices.Repeat([]colour{noColour}, size.X*size.Y),
		changed: bounds,
		global:  newGlobalTable(),
	}
}

// row returns a part of a row of one of the canvas's pictures.
func (c *canvas) row(pixels []colour, area image.Rectangle, y int) []colour {
	return pixels[y*c.bounds.Max.X:][area.Min.X:area.Max.X]
}

func (c *canvas) draw(from *image.NRGBA, changed picture.Region) (differs bool) {
	for _, area := range changed.Within(c.bounds.Intersect(from.Rect)) {
		for y := area.Min.Y; y < area.Max.Y; y++ {
			source := from.Pix[from.PixOffset(area.Min.X, y):]
			row := c.row(c.wanted, area, y)
			first, last := len(row), -1
			for x, old := range row {
				if now := colour(binary.LittleEndian.Uint32(source[4*x:])) & (noColour - 1); now != old {
					row[x] = now
					first, last = min(first, x), x
				}
			}
			if last >= 0 {
				c.changed = c.changed.Union(image.Rect(area.Min.X+first, y, area.Min.X+last+1, y+1))
				differs = true
			}
		}
	}
	return differs
}

// runs yields the wanted colours in an area. If except is not nil, it leaves out the pixels that it has too.
func (c *canvas) runs(area image.Rectangle, except []colour) iter.Seq[run] {
	return func(yield func(run) bool) {
		var current run
		for y := area.Min.Y; y < area.Max.Y; y++ {
			offset := y*c.bounds.Max.X + area.Min.X
			for x, pixel := range c.row(c.wanted, area, y) {
				if except != nil && except[offset+x] == pixel {
					continue
				}
				if pixel != current.colour && current.length > 0 {
					if !yield(current) {
						return
					}
					current.length = 0
				}
				current.colour = pixel
				current.length++
			}
		}
		if current.length > 0 {
			yield(current)
		}
	}
}

// hasFewColours reports whether one table could hold the whole picture.
func (c *canvas) hasFewColours() bool {
	_, few := census(c.runs(c.bounds, nil), maxColours)
	return few
}

// next returns the next frame, or false if a player would show no difference.
func (c *canvas) next() (frame, bool) {
	if c.changed.Empty() {
		return frame{}, false
	}
	if c.inexact && c.hasFewColours() {
		// Pixels that were approximated while the picture had more colours are made exact.
		copy(c.encoded, c.shown)
		c.changed = c.bounds
		c.inexact = false
	}
	area := c.changed
	c.changed = image.Rectangle{}
	return c.paint(area, c.choosePalette(area))
}

// paint makes the frame for an area, and notes what a player then shows.
func (c *canvas) paint(area image.Rectangle, p palette) (f frame, visible bool) {
	c.pixels = slices.Grow(c.pixels[:0], area.Dx()*area.Dy())
	last, index := noColour, byte(0)
	kept := 0
	for y := area.Min.Y; y < area.Max.Y; y++ {
		encoded, shown := c.row(c.encoded, area, y), c.row(c.shown, area, y)
		for x, pixel := range c.row(c.wanted, area, y) {
			if pixel != encoded[x] || p.transparent == noTransparency {
				if pixel != last {
					last, index = pixel, p.index(pixel)
				}
				encoded[x] = pixel
				if shown[x] != p.table[index] || p.transparent == noTransparency {
					shown[x] = p.table[index]
					c.pixels = append(c.pixels, index)
					continue
				}
			}
			c.pixels = append(c.pixels, byte(p.transparent))
			kept++
		}
	}
	f = frame{area: area, pixels: c.pixels, transparent: p.transparent}
	if !p.global {
		f.table = p.table
	}
	// Where few pixels change, long transparent runs win anyway.
	if changed := len(c.pixels) - kept; kept > 0 && changed > len(c.pixels)/50 {
		f.solid = c.solid(f, p)
	}
	return f, kept < len(c.pixels)
}

// solid returns a frame's pixels, with the transparent ones painted again if the table has their colour.
func (c *canvas) solid(f frame, p palette) []byte {
	indices := make(map[colour]byte, len(p.table))
	for i, entry := range p.table {
		if i != p.transparent {
			indices[entry] = byte(i)
		}
	}
	pixels := slices.Clone(f.pixels)
	last, index := noColour, byte(0)
	for y := f.area.Min.Y; y < f.area.Max.Y; y++ {
		row := pixels[(y-f.area.Min.Y)*f.area.Dx():]
		for x, pixel := range c.row(c.shown, f.area, y) {
			if int(row[x]) != p.transparent {
				continue
			}
			if pixel != last {
				// A colour that is missing gives zero, which is the transparent index of every table.
				last, index = pixel, indices[pixel]
			}
			row[x] = index
		}
	}
	return pixels
}
