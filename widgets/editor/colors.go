package editor

import (
	"fmt"
	"image/color"
	"strconv"
	"strings"
)

// rgb returns the opaque colour 0xRRGGBB.
func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xff}
}

func hexOf(c color.NRGBA) string { return fmt.Sprintf("#%02X%02X%02X", c.R, c.G, c.B) }

// parseHex reads #RGB or #RRGGBB, with or without the #.
func parseHex(text string) (color.NRGBA, bool) {
	digits := strings.TrimPrefix(strings.TrimSpace(text), "#")
	if len(digits) == 3 {
		digits = string([]byte{digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]})
	}
	hex, err := strconv.ParseUint(digits, 16, 24)
	return rgb(uint32(hex)), err == nil && len(digits) == 6
}

// mix interpolates between two colours as t goes from 0 to 1. The result is opaque.
func mix(from, to color.NRGBA, t float64) color.NRGBA {
	between := func(a, b uint8) uint8 { return uint8(float64(a) + (float64(b)-float64(a))*t + 0.5) }
	return color.NRGBA{R: between(from.R, to.R), G: between(from.G, to.G), B: between(from.B, to.B), A: 0xff}
}

// lighten mixes a colour with white, or with black if amount is negative.
func lighten(c color.NRGBA, amount float64) color.NRGBA {
	if amount < 0 {
		return mix(c, rgb(0x000000), -amount)
	}
	return mix(c, rgb(0xFFFFFF), amount)
}
