package recognize

import (
	"image"
	"iter"
)

// plane holds one byte a pixel, row after row.
type plane struct {
	pix           []uint8
	width, height int
}

func newPlane(size image.Point) plane { return plane{make([]uint8, size.X*size.Y), size.X, size.Y} }

func (p plane) size() image.Point { return image.Pt(p.width, p.height) }

func (p plane) row(y int) []uint8 { return p.pix[y*p.width:][:p.width] }

// at returns the pixels of a run.
func (p plane) at(r run) []uint8 { return p.row(int(r.y))[r.left:r.right] }

// crop returns a copy of an area.
func (p plane) crop(area image.Rectangle) plane {
	part := newPlane(area.Size())
	for y := range part.height {
		copy(part.row(y), p.row(area.Min.Y + y)[area.Min.X:])
	}
	return part
}

// run is the pixels of a row from left up to right. Sixteen bits hold maxPageSide.
type run struct{ y, left, right uint16 }

func (r run) length() int { return int(r.right - r.left) }

func (r run) bounds() image.Rectangle {
	return image.Rect(int(r.left), int(r.y), int(r.right), int(r.y)+1)
}

// component is a connected set of pixels. Its runs are in order from the top.
type component struct {
	runs   []run
	bounds image.Rectangle
	area   int
}

// smoothAreas yields the components in which neighbours differ by at most step.
func (p plane) smoothAreas(step uint8) iter.Seq[component] {
	var runs []run
	for y := range p.height {
		row := p.row(y)
		left := 0
		for x := 1; x <= len(row); x++ {
			if x == len(row) || distance(row[x], row[x-1]) > step {
				runs = append(runs, run{uint16(y), uint16(left), uint16(x)})
				left = x
			}
		}
	}
	return connect(runs, func(upper, lower run) bool {
		above := p.row(int(upper.y))
		below := p.row(int(lower.y))
		for x := max(upper.left, lower.left); x < min(upper.right, lower.right); x++ {
			if distance(above[x], below[x]) <= step {
				return true
			}
		}
		return false
	})
}

// blobs yields the components of the pixels that are at least threshold. Corners connect.
func (p plane) blobs(threshold uint8) iter.Seq[component] {
	var runs []run
	for y := range p.height {
		row := p.row(y)
		for x := 0; x < len(row); x++ {
			left := x
			for x < len(row) && row[x] >= threshold {
				x++
			}
			if x > left {
				runs = append(runs, run{uint16(y), uint16(left), uint16(x)})
			}
		}
	}
	return connect(runs, func(_, _ run) bool { return true })
}

// connect groups runs, which are in reading order. joined is asked about those that touch from one row to the next.
// Each component is valid only until the next is yielded.
func connect(runs []run, joined func(upper, lower run) bool) iter.Seq[component] {
	sets := newDisjointSets(len(runs))
	first := 0
	for i, lower := range runs {
		for runs[first].y+1 < lower.y || (runs[first].y < lower.y && runs[first].right < lower.left) {
			first++
		}
		for k := first; runs[k].y < lower.y && runs[k].left <= lower.right; k++ {
			if joined(runs[k], lower) {
				sets.join(k, i)
			}
		}
	}
	return func(yield func(component) bool) {
		var found component
		for members := range sets.all() {
			found = component{runs: found.runs[:0]}
			for _, i := range members {
				found.runs = append(found.runs, runs[i])
				found.bounds = found.bounds.Union(runs[i].bounds())
				found.area += runs[i].length()
			}
			if !yield(found) {
				return
			}
		}
	}
}
