package picture

import (
	"bytes"
	"image"
)

// Paste copies src to its place in dst, as far as that lies in both, and returns a coarse region around the pixels
// that have changed by it.
func Paste(dst, src *image.RGBA) Region {
	const bandHeight = 32
	area := dst.Rect.Intersect(src.Rect)
	var changed Region
	for top := area.Min.Y; top < area.Max.Y; top += bandHeight {
		var band image.Rectangle
		for y := top; y < min(top+bandHeight, area.Max.Y); y++ {
			to := dst.Pix[dst.PixOffset(area.Min.X, y):][:4*area.Dx()]
			from := src.Pix[src.PixOffset(area.Min.X, y):][:4*area.Dx()]
			start, end := differingSpan(to, from)
			copy(to[start:end], from[start:end])
			band = band.Union(image.Rect(area.Min.X+start/4, y, area.Min.X+end/4, y+1))
		}
		changed = AppendBelow(changed, band)
	}
	return changed
}

// differingSpan returns a range of whole pixels outside which two rows are equal.
func differingSpan(a, b []byte) (start, end int) {
	const step = 4 * 16
	if bytes.Equal(a, b) {
		return 0, 0
	}
	end = len(a)
	for start+step < end && bytes.Equal(a[start:start+step], b[start:start+step]) {
		start += step
	}
	for end-step > start && bytes.Equal(a[end-step:end], b[end-step:end]) {
		end -= step
	}
	return start, end
}

// AppendBelow adds a rectangle to a region, and joins it to the last one if it continues that downward.
func AppendBelow(region Region, r image.Rectangle) Region {
	last := len(region) - 1
	switch {
	case r.Empty():
		return region
	case last >= 0 && region[last].Min.X == r.Min.X && region[last].Max == image.Pt(r.Max.X, r.Min.Y):
		region[last].Max.Y = r.Max.Y
		return region
	default:
		return append(region, r)
	}
}
