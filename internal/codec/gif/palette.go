package gif

import (
	"image"
)

// palette is the colours of one frame.
type palette struct {
	table       []colour
	global      bool
	transparent int
	// index returns the place in the table for a changed pixel's colour.
	index func(colour) byte
}

func (c *canvas) globalPalette(indices map[colour]byte) palette {
	index := func(pixel colour) byte { return indices[pixel] }
	return palette{table: c.global.colours, global: true, transparent: globalTransparent, index: index}
}

// exactPalette has a transparent colour if there is room for one.
func exactPalette(colours []run) palette {
	p := palette{transparent: noTransparency}
	if len(colours) < maxColours {
		p.table, p.transparent = []colour{0}, 0
	}
	indices := make(map[colour]byte, len(colours))
	for _, r := range colours {
		indices[r.colour] = byte(len(p.table))
		p.table = append(p.table, r.colour)
	}
	p.index = func(pixel colour) byte { return indices[pixel] }
	return p
}

// choosePalette is exact whenever the picture has at most 256 colours.
func (c *canvas) choosePalette(area image.Rectangle) palette {
	// A change of fewer pixels than this is smaller than a colour table, or not much larger.
	const smallChange = 4096
	colours, counted := census(c.runs(area, c.encoded), 4*maxColours)
	pixels := 0
	for _, r := range colours {
		pixels += r.length
	}
	switch {
	case !counted:
	case pixels <= smallChange && (c.inexact || len(colours)+len(c.global.colours) > maxColours && !c.hasFewColours()):
		if indices, fits := c.global.fitClosely(colours); fits {
			c.inexact = true
			return c.globalPalette(indices)
		}
	case c.global.fitExactly(colours):
		return c.globalPalette(c.global.indices)
	}
	if counted && len(colours) < maxColours {
		return exactPalette(colours)
	}
	if all, few := census(c.runs(area, nil), maxColours); few {
		return exactPalette(all)
	}
	if c.quantiser == nil {
		c.quantiser = newQuantiser()
	}
	c.inexact = true
	return c.quantiser.palette(c.runs(area, c.encoded))
}
