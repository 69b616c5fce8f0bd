package annotate

import "image/color"

// rgb returns the opaque colour 0xRRGGBB.
func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xff}
}

func opaque(r, g, b uint8) color.NRGBA { return color.NRGBA{R: r, G: g, B: b, A: 0xff} }

// contrastColor returns white or near-black, whichever reads better against c.
func contrastColor(c color.NRGBA) color.NRGBA {
	const lightAbove = 165
	luma1000 := 299*int(c.R) + 587*int(c.G) + 114*int(c.B)
	if luma1000 > 1000*lightAbove {
		return rgb(0x202124)
	}
	return rgb(0xFFFFFF)
}
