package selection

import "image"

// MaxSnap is the farthest that an edge moves to reach a line, in pixels.
const MaxSnap = 4

// edges names some edges of a region.
type edges struct{ left, top, right, bottom bool }

// movedEdges returns the edges of a region that lie where it had none before.
func movedEdges(before, after image.Rectangle) edges {
	return edges{
		left:   after.Min.X != before.Min.X && after.Min.X != before.Max.X,
		top:    after.Min.Y != before.Min.Y && after.Min.Y != before.Max.Y,
		right:  after.Max.X != before.Max.X && after.Max.X != before.Min.X,
		bottom: after.Max.Y != before.Max.Y && after.Max.Y != before.Min.Y,
	}
}

// snapped moves some edges of a region onto the strong lines of a picture that lie near them.
func snapped(picture *image.NRGBA, region image.Rectangle, which edges) image.Rectangle {
	// In a smaller region, one line could catch both edges, and the strokes of a letter would count as lines.
	const minLength = 4 * MaxSnap
	if picture == nil || !region.In(picture.Rect) || min(region.Dx(), region.Dy()) < minLength {
		return region
	}
	origin := picture.Rect.Min
	result := region.Sub(origin)
	columns := lineFinder{
		pix: picture.Pix, across: 4, along: picture.Stride,
		count: picture.Rect.Dx(), from: result.Min.Y, to: result.Max.Y,
	}
	rows := lineFinder{
		pix: picture.Pix, across: picture.Stride, along: 4,
		count: picture.Rect.Dy(), from: result.Min.X, to: result.Max.X,
	}
	if which.left {
		result.Min.X = columns.snap(result.Min.X, -1)
	}
	if which.right {
		result.Max.X = columns.snap(result.Max.X, 1)
	}
	if which.top {
		result.Min.Y = rows.snap(result.Min.Y, -1)
	}
	if which.bottom {
		result.Max.Y = rows.snap(result.Max.Y, 1)
	}
	return result.Add(origin)
}

// lineFinder looks for lines between the columns of a picture, or between its rows.
type lineFinder struct {
	pix []byte
	// across and along are the bytes from one pixel to the next.
	across, along int
	// count is the number of columns or rows, and from and to are the ends of the edge.
	count, from, to int
}

// snap returns the line that is nearest to an edge, or else the edge. outward is the way out of the region.
func (f lineFinder) snap(edge, outward int) int {
	// More lines than a border and a shadow make are a pattern, such as stripes.
	const maxLines = 4
	// The two sides of a border lie at most this far apart.
	const borderWidth = 2
	var lines []int
	for offset := -MaxSnap; offset <= MaxSnap; offset++ {
		if f.isLine(edge + offset*outward) {
			lines = append(lines, offset)
		}
	}
	if len(lines) == 0 || len(lines) > maxLines {
		return edge
	}
	best := lines[0]
	for _, offset := range lines[1:] {
		// A border belongs to the panel, so its outer side wins.
		if abs(offset) <= abs(best) || offset-best <= borderWidth {
			best = offset
		}
	}
	return edge + best*outward
}

// isLine reports whether the colour steps between a column and the one before it, along most of the edge.
// One of the two must be even, as a panel is and a photograph is not.
func (f lineFinder) isLine(column int) bool {
	const (
		maxSamples = 200
		minStep    = 10
		maxRipple  = 3
		minPercent = 70
	)
	if column <= 0 || column >= f.count {
		return false
	}
	samples := 0
	steps := 0
	for position := f.from + 1; position < f.to; position += 1 + (f.to-f.from)/maxSamples {
		after := column*f.across + position*f.along
		before := after - f.across
		ripple := min(f.difference(after, after-f.along), f.difference(before, before-f.along))
		samples++
		if f.difference(before, after) >= minStep && ripple <= maxRipple {
			steps++
		}
	}
	return 100*steps >= minPercent*samples
}

// difference returns by how much two pixels differ, in the channel in which they differ most.
func (f lineFinder) difference(a, b int) (most int) {
	for channel := range 3 {
		most = max(most, abs(int(f.pix[a+channel])-int(f.pix[b+channel])))
	}
	return most
}
