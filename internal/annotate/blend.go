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
		top := row(picture, area.Min.X-offset.X, area.Max.X-offset.X, y-offset.Y)
		blendRow(row(dst, area.Min.X, area.Max.X, y), top, 0xff)
	}
}

// blendRow draws a row of pixels over another, through a coverage.
func blendRow(pixels, top []byte, coverage uint8) {
	for i := 0; i < len(top); i += 4 {
		p := [4]byte(top[i:])
		if p[3]&coverage == 0xff {
			*(*[4]byte)(pixels[i:]) = p
			continue
		}
		alpha := uint8((int(p[3])*int(coverage) + 127) / 255)
		blend(pixels[i:i+4], color.NRGBA{R: p[0], G: p[1], B: p[2], A: alpha})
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

// partOf returns the part of a picture that lies in an area. They share their pixels.
func partOf(picture *image.NRGBA, area image.Rectangle) *image.NRGBA {
	return picture.SubImage(area).(*image.NRGBA)
}

// movedPicture returns a picture with its top left corner at a point. They share their pixels.
func movedPicture(picture *image.NRGBA, corner image.Point) *image.NRGBA {
	moved := *picture
	moved.Rect = picture.Rect.Add(corner.Sub(picture.Rect.Min))
	return &moved
}

// copyPixels copies what both pictures cover.
func copyPixels(dst, src *image.NRGBA) {
	area := dst.Rect.Intersect(src.Rect)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		copy(row(dst, area.Min.X, area.Max.X, y), row(src, area.Min.X, area.Max.X, y))
	}
}

// clearPixels makes a picture transparent.
func clearPixels(dst *image.NRGBA) {
	for y := dst.Rect.Min.Y; y < dst.Rect.Max.Y; y++ {
		clear(row(dst, dst.Rect.Min.X, dst.Rect.Max.X, y))
	}
}

func fillPixels(dst *image.NRGBA, c color.NRGBA) {
	for y := dst.Rect.Min.Y; y < dst.Rect.Max.Y; y++ {
		for x := dst.Rect.Min.X; x < dst.Rect.Max.X; x++ {
			dst.SetNRGBA(x, y, c)
		}
	}
}
