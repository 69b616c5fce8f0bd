package annotate

import (
	"image"
	"image/color"
)

// row returns the bytes of the pixels at height y, from one x up to another.
func row(picture *image.NRGBA, from, to, y int) []byte {
	return picture.Pix[picture.PixOffset(from, y):][:4*(to-from)]
}

// multiply darkens pixels by a colour, as the blend mode of that name does. It leaves their alpha alone.
func multiply(pixels []byte, c color.NRGBA) {
	for channel, level := range [...]uint8{c.R, c.G, c.B} {
		factor := 255*255 - uint32(255-level)*uint32(c.A)
		for i := channel; i < len(pixels); i += 4 {
			pixels[i] = byte((uint32(pixels[i])*factor + 255*255/2) / (255 * 255))
		}
	}
}

// blendPicture draws a picture, moved by offset, over dst.
func blendPicture(dst, picture *image.NRGBA, offset image.Point) {
	area := dst.Rect.Intersect(picture.Rect.Add(offset))
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			blend(row(dst, x, x+1, y), picture.NRGBAAt(x-offset.X, y-offset.Y))
		}
	}
}

// blend draws a colour over pixels. An opaque colour replaces them without reading them.
func blend(pixels []byte, c color.NRGBA) {
	if c.A == 0 {
		return
	}
	alpha := uint32(c.A)
	r := uint32(c.R) * alpha
	g := uint32(c.G) * alpha
	b := uint32(c.B) * alpha
	transparency := 255 - alpha
	for ; len(pixels) >= 4; pixels = pixels[4:] {
		p := (*[4]byte)(pixels)
		switch {
		case transparency == 0:
			*p = [4]byte{c.R, c.G, c.B, 0xff}
		case p[3] == 0xff:
			p[0] = byte((r + uint32(p[0])*transparency + 127) / 255)
			p[1] = byte((g + uint32(p[1])*transparency + 127) / 255)
			p[2] = byte((b + uint32(p[2])*transparency + 127) / 255)
		default:
			kept := uint32(p[3]) * transparency
			total := alpha*255 + kept
			mix := func(top uint32, under byte) byte { return byte((top*255 + uint32(under)*kept + total/2) / total) }
			*p = [4]byte{mix(r, p[0]), mix(g, p[1]), mix(b, p[2]), byte((total + 127) / 255)}
		}
	}
}
