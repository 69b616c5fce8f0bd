package annotate

import (
	"image"
	"math"

	"github.com/golang/freetype/raster"
	"golang.org/x/image/math/fixed"
)

// stroke rasterises a path with round caps and joins. A pixel's coverage comes from its distance
// to the path, so joins and crossings are as smooth as the rest.
func stroke(path []vector, width float64) (s coverageMask) {
	radius := width/2 + 0.5
	area := pathBounds(path, radius)
	segmentsByRow := make([][]segment, area.Dy())
	for i, to := range path {
		seg := segment{path[max(0, i-1)], to}
		top := floor(min(seg.from.y, to.y) - radius)
		bottom := floor(max(seg.from.y, to.y) + radius)
		for y := top; y <= bottom; y++ {
			segmentsByRow[y-area.Min.Y] = append(segmentsByRow[y-area.Min.Y], seg)
		}
	}
	coverages := make([]byte, area.Dx())
	for i, segments := range segmentsByRow {
		y := float64(area.Min.Y+i) + 0.5
		first := len(coverages)
		last := -1
		for _, seg := range segments {
			left, right := seg.xRange(y-radius, y+radius)
			from := floor(left-radius) - area.Min.X
			to := floor(right+radius) - area.Min.X
			first = min(first, from)
			last = max(last, to)
			for x := from; x <= to; x++ {
				if coverages[x] < 0xff {
					depth := radius - seg.distance(vector{float64(area.Min.X+x) + 0.5, y})
					coverages[x] = max(coverages[x], byte(255*clamp(depth, 0, 1)+0.5))
				}
			}
		}
		if first <= last {
			s = s.appendRow(coverages[first:last+1], area.Min.X+first, area.Min.Y+i)
			clear(coverages[first : last+1])
		}
	}
	return s
}

type segment struct{ from, to vector }

// xRange returns the extent along x of the part that lies between two heights.
func (s segment) xRange(top, bottom float64) (left, right float64) {
	a := s.from.x
	b := s.to.x
	if rise := s.to.y - s.from.y; rise != 0 {
		at := func(y float64) float64 { return s.from.lerp(s.to, clamp((y-s.from.y)/rise, 0, 1)).x }
		a = at(top)
		b = at(bottom)
	}
	return min(a, b), max(a, b)
}

func (s segment) distance(p vector) float64 {
	d := s.to.minus(s.from)
	offset := p.minus(s.from)
	if squared := d.dot(d); squared > 0 {
		offset = offset.minus(d.times(clamp(offset.dot(d)/squared, 0, 1)))
	}
	return offset.length()
}

// pathBounds returns the area within a radius of a path, with a margin of one pixel.
func pathBounds(path []vector, radius float64) (area image.Rectangle) {
	for _, p := range path {
		area = area.Union(pixelAt(p.floored()))
	}
	return area.Inset(-int(math.Ceil(radius)) - 1)
}

// polygon rasterises a filled polygon.
func polygon(corners ...vector) (s coverageMask) {
	area := pathBounds(corners, 0)
	toFixed := func(v vector) fixed.Point26_6 {
		p := v.minus(vectorOf(area.Min)).times(64).rounded()
		return fixed.Point26_6{X: fixed.Int26_6(p.X), Y: fixed.Int26_6(p.Y)}
	}
	rasterizer := raster.NewRasterizer(area.Dx(), area.Dy())
	rasterizer.Dx = area.Min.X
	rasterizer.Dy = area.Min.Y
	rasterizer.UseNonZeroWinding = true
	rasterizer.Start(toFixed(corners[len(corners)-1]))
	for _, corner := range corners {
		rasterizer.Add1(toFixed(corner))
	}
	rasterizer.Rasterize(raster.PainterFunc(func(spans []raster.Span, _ bool) {
		for _, span := range spans {
			s = s.appendRun(span.X0, span.X1, span.Y, uint8(span.Alpha>>8))
		}
	}))
	return s
}
