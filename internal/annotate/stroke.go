package annotate

import (
	"image"
	"math"

	"github.com/golang/freetype/raster"
	"golang.org/x/image/math/fixed"
)

// stroke traces a path with a round nib. A pixel's cover comes from its distance
// to the path, so joints and crossings are as smooth as the rest.
func stroke(path []vector, width float64) (s coverageMask) {
	reach := width/2 + 0.5
	area := pathBounds(path, reach)
	crossing := make([][]segment, area.Dy())
	for i, to := range path {
		piece := segment{path[max(0, i-1)], to}
		for y := floor(min(piece.from.y, to.y) - reach); y <= floor(max(piece.from.y, to.y)+reach); y++ {
			crossing[y-area.Min.Y] = append(crossing[y-area.Min.Y], piece)
		}
	}
	coverages := make([]byte, area.Dx())
	for i, pieces := range crossing {
		y := float64(area.Min.Y+i) + 0.5
		first := len(coverages)
		last := -1
		for _, piece := range pieces {
			left, right := piece.between(y-reach, y+reach)
			from := floor(left-reach) - area.Min.X
			to := floor(right+reach) - area.Min.X
			first = min(first, from)
			last = max(last, to)
			for x := from; x <= to; x++ {
				if coverages[x] < 0xff {
					depth := reach - piece.distance(vector{float64(area.Min.X+x) + 0.5, y})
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

// between returns the extent along x of the part that lies between two heights.
func (s segment) between(top, bottom float64) (left, right float64) {
	a := s.from.x
	b := s.to.x
	if rise := s.to.y - s.from.y; rise != 0 {
		at := func(y float64) float64 { return s.from.lerp(s.to, clamp((y-s.from.y)/rise, 0, 1)).x }
		a, b = at(top), at(bottom)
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

// pathBounds returns the pixels within reach of a path, and one to spare.
func pathBounds(path []vector, reach float64) (area image.Rectangle) {
	for _, p := range path {
		area = area.Union(image.Rect(0, 0, 1, 1).Add(image.Pt(floor(p.x), floor(p.y))))
	}
	return area.Inset(-int(math.Ceil(reach)) - 1)
}

func polygon(corners ...vector) (s coverageMask) {
	area := pathBounds(corners, 0)
	place := func(v vector) fixed.Point26_6 {
		p := v.minus(vectorOf(area.Min)).times(64).rounded()
		return fixed.Point26_6{X: fixed.Int26_6(p.X), Y: fixed.Int26_6(p.Y)}
	}
	filler := raster.NewRasterizer(area.Dx(), area.Dy())
	filler.Dx = area.Min.X
	filler.Dy = area.Min.Y
	filler.UseNonZeroWinding = true
	filler.Start(place(corners[len(corners)-1]))
	for _, corner := range corners {
		filler.Add1(place(corner))
	}
	filler.Rasterize(raster.PainterFunc(func(spans []raster.Span, _ bool) {
		for _, span := range spans {
			s = s.appendRun(span.X0, span.X1, span.Y, uint8(span.Alpha>>8))
		}
	}))
	return s
}
