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

func (p plane) row(y int) []uint8 { return p.pix[y*p.width:][:p.width] }

// component is a connected set of pixels, given as indexes into a plane.
type component struct {
	pixels []int32
	bounds image.Rectangle
}

// neighbours returns the four pixels next to i. At the border, i stands in for those that are missing.
func (p plane) neighbours(i int32) [4]int32 {
	width := int32(p.width)
	x := i % width
	next := [4]int32{i, i, i, i}
	if x > 0 {
		next[0]--
	}
	if x < width-1 {
		next[1]++
	}
	if i >= width {
		next[2] -= width
	}
	if int(i+width) < len(p.pix) {
		next[3] += width
	}
	return next
}

// components yields the sets of pixels whose neighbours are joined. Each is valid only until the next is yielded.
func (p plane) components(joined func(a, b uint8) bool) iter.Seq[component] {
	return func(yield func(component) bool) {
		seen := make([]bool, len(p.pix))
		pixels := make([]int32, 0, len(p.pix))
		for start := range p.pix {
			if seen[start] {
				continue
			}
			pixels = append(pixels[:0], int32(start))
			seen[start] = true
			left := p.width
			right := 0
			last := start
			for n := 0; n < len(pixels); n++ {
				i := pixels[n]
				x := int(i % int32(p.width))
				left = min(left, x)
				right = max(right, x)
				last = max(last, int(i))
				for _, next := range p.neighbours(i) {
					if !seen[next] && joined(p.pix[i], p.pix[next]) {
						pixels = append(pixels, next)
						seen[next] = true
					}
				}
			}
			if !yield(component{pixels, image.Rect(left, start/p.width, right+1, last/p.width+1)}) {
				return
			}
		}
	}
}
