package annotate

import (
	"image"
	"image/color"
	"sort"
)

// coverageMask says how much of each pixel a shape covers, as runs sorted from top to bottom.
// Painting one costs only the pixels that it covers, so large hollow marks near a dragged one hardly slow the drag.
type coverageMask []run

// run is the pixels at height y, from one x up to another, that have the same coverage.
type run struct {
	from, to, y int32
	coverage    uint8
}

func (s coverageMask) appendRun(from, to, y int, coverage uint8) coverageMask {
	if coverage == 0 || from >= to {
		return s
	}
	return append(s, run{int32(from), int32(to), int32(y), coverage})
}

// appendRow adds the runs of a row of pixels that starts at x.
func (s coverageMask) appendRow(coverages []byte, x, y int) coverageMask {
	for start, end := 0, 0; start < len(coverages); start = end {
		for end < len(coverages) && coverages[end] == coverages[start] {
			end++
		}
		s = s.appendRun(x+start, x+end, y, coverages[start])
	}
	return s
}

func coverageOf(mask *image.Alpha) (s coverageMask) {
	for y := range mask.Rect.Dy() {
		s = s.appendRow(mask.Pix[y*mask.Stride:][:mask.Rect.Dx()], mask.Rect.Min.X, mask.Rect.Min.Y+y)
	}
	return s
}

func (s coverageMask) bounds() (bounds image.Rectangle) {
	for _, r := range s {
		bounds = bounds.Union(image.Rect(int(r.from), int(r.y), int(r.to), int(r.y)+1))
	}
	return bounds
}

// rows returns the runs that lie between the top and the bottom of an area.
func (s coverageMask) rows(area image.Rectangle) coverageMask {
	first := func(y int) int { return sort.Search(len(s), func(i int) bool { return int(s[i].y) >= y }) }
	return s[first(area.Min.Y):first(area.Max.Y)]
}

func (s coverageMask) touches(area image.Rectangle) bool {
	for _, r := range s.rows(area) {
		if int(r.from) < area.Max.X && int(r.to) > area.Min.X {
			return true
		}
	}
	return false
}

// raise lifts each coverage in a row of pixels, which starts at a point, to that of the mask.
func (s coverageMask) raise(coverages []byte, start image.Point) {
	for _, r := range s.rows(pixelAt(start)) {
		for x := max(0, int(r.from)-start.X); x < min(len(coverages), int(r.to)-start.X); x++ {
			coverages[x] = max(coverages[x], r.coverage)
		}
	}
}

// paintPicture draws a picture, which lies within dst, through the mask moved by offset.
func (s coverageMask) paintPicture(dst, picture *image.NRGBA, offset image.Point) {
	for _, r := range s.rows(picture.Rect.Sub(offset)) {
		from := max(int(r.from)+offset.X, picture.Rect.Min.X)
		to := min(int(r.to)+offset.X, picture.Rect.Max.X)
		y := int(r.y) + offset.Y
		if from < to {
			blendRow(row(dst, from, to, y), row(picture, from, to, y), r.coverage)
		}
	}
}

// filled returns the mask of a convex outline with its inside covered too.
func (s coverageMask) filled() (out coverageMask) {
	for len(s) > 0 {
		y := int(s[0].y)
		runs := s.rows(image.Rect(0, y, 1, y+1))
		s = s[len(runs):]
		// The inside starts where the coverage stops rising from the left, and ends where it does from the right.
		left := 0
		for left+1 < len(runs) && runs[left].risesTo(runs[left+1]) {
			left++
		}
		right := len(runs) - 1
		for right > left && runs[right].risesTo(runs[right-1]) {
			right--
		}
		out = append(out, runs[:left+1]...)
		if left < right {
			out = out.appendRun(int(runs[left].to), int(runs[right].from), y, 0xff)
			out = append(out, runs[right:]...)
		}
	}
	return out
}

// risesTo reports whether another run of the row adjoins r and has more coverage.
func (r run) risesTo(other run) bool {
	return (r.to == other.from || r.from == other.to) && other.coverage > r.coverage
}

// paintLayer is one colour painted through one mask.
type paintLayer struct {
	color color.NRGBA
	coverageMask
}

// paint draws the layer, moved by offset, on dst. The mode is blend or multiply.
func (l paintLayer) paint(dst *image.NRGBA, offset image.Point, mode func(pixels []byte, c color.NRGBA)) {
	area := dst.Rect.Sub(offset)
	for _, r := range l.rows(area) {
		from := max(int(r.from), area.Min.X)
		to := min(int(r.to), area.Max.X)
		if from >= to {
			continue
		}
		c := l.color
		c.A = uint8((int(c.A)*int(r.coverage) + 127) / 255)
		mode(row(dst, from+offset.X, to+offset.X, int(r.y)+offset.Y), c)
	}
}
