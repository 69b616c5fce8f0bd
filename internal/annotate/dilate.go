package annotate

import (
	"image"
	"math"
)

// dilate returns a mask whose shapes have grown by a distance on all sides.
func dilate(mask *image.Alpha, distance float64) *image.Alpha {
	radius := int(math.Ceil(distance)) + 1
	side := 2*radius + 1
	// brush holds how deep each pixel of a square lies inside a disc of that distance, in 255ths of a pixel.
	brush := make([]int, side*side)
	for i := range brush {
		fromCentre := math.Hypot(float64(i%side-radius), float64(i/side-radius))
		brush[i] = round(255 * (distance - fromCentre))
	}
	out := image.NewAlpha(mask.Rect.Inset(-radius))
	at := func(x, y int) int { return int(mask.AlphaAt(x, y).A) }
	for y := mask.Rect.Min.Y; y < mask.Rect.Max.Y; y++ {
		for x := mask.Rect.Min.X; x < mask.Rect.Max.X; x++ {
			coverage := at(x, y)
			if coverage == 0 {
				continue
			}
			isInterior := min(coverage, at(x-1, y), at(x+1, y), at(x, y-1), at(x, y+1)) == 0xff
			if isInterior {
				out.Pix[out.PixOffset(x, y)] = 0xff
				continue
			}
			// A pixel's coverage tells how far into it the edge lies.
			for dy := range side {
				pixels := out.Pix[out.PixOffset(x-radius, y-radius+dy):][:side]
				for dx, depth := range brush[dy*side:][:side] {
					pixels[dx] = max(pixels[dx], byte(clamp(depth+coverage, 0, 0xff)))
				}
			}
		}
	}
	return out
}
