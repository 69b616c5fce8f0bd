package vp8l

import (
	"image"
	"slices"
)

type raster struct {
	argb  []uint32
	width int
}

func rasterOf(picture *image.NRGBA) raster {
	size := picture.Rect.Size()
	argb := make([]uint32, 0, size.X*size.Y)
	for y := range size.Y {
		for p := picture.Pix[y*picture.Stride:][:4*size.X]; len(p) >= 4; p = p[4:] {
			argb = append(argb, uint32(p[3])<<24|uint32(p[0])<<16|uint32(p[1])<<8|uint32(p[2]))
		}
	}
	return raster{argb, size.X}
}

func (r raster) height() int   { return len(r.argb) / r.width }
func (r raster) clone() raster { return raster{slices.Clone(r.argb), r.width} }

func (r raster) subtractGreen() {
	for i, pixel := range r.argb {
		green := pixel >> 8 & 0xff
		r.argb[i] = subtract(pixel, green<<16|green)
	}
}

// subtractPrediction predicts each pixel from the one on its left or the one above, by the format's Select rule, and
// keeps the difference. It goes backwards, so that those neighbours are still unchanged.
func (r raster) subtractPrediction() {
	for y := r.height() - 1; y > 0; y-- {
		row := r.argb[y*r.width:][:r.width]
		above := r.argb[(y-1)*r.width:][:r.width]
		for x := r.width - 1; x > 0; x-- {
			predicted := above[x]
			left := row[x-1]
			corner := above[x-1]
			if left != corner && difference(predicted, corner) < difference(left, corner) {
				predicted = left
			}
			row[x] = subtract(row[x], predicted)
		}
		row[0] = subtract(row[0], above[0])
	}
	for x := r.width - 1; x > 0; x-- {
		r.argb[x] = subtract(r.argb[x], r.argb[x-1])
	}
	r.argb[0] = subtract(r.argb[0], 0xff000000)
}

// subtract works on each byte alone. The bytes in between are filled to take the borrow.
func subtract(a, b uint32) uint32 {
	const (
		even = 0x00ff00ff
		odd  = 0xff00ff00
	)
	return ((a|odd)-(b&even))&even | ((a|even)-(b&odd))&odd
}

func difference(a, b uint32) (sum int) {
	for shift := 0; shift < 32; shift += 8 {
		d := int(a>>shift&0xff) - int(b>>shift&0xff)
		sum += max(d, -d)
	}
	return sum
}
