package recognize

import (
	"bytes"
	"image"
	"slices"

	"snapfall/internal/picture"
)

// piecesOf cuts a long picture, such as a scrolling screenshot, into pieces that can be enlarged and read one by one.
// It cuts where there is no text, if it can. Any other picture is one piece.
func piecesOf(img picture.Frame) []image.Rectangle {
	const (
		pieceHeight = 2400
		// Lines that run across a cut are read in two parts, so a wide picture is cut much later than a tall one.
		pieceWidth = 8000
	)
	size := img.Rect.Size()
	var axis image.Point
	var length, pieceLength int
	switch {
	case size.Y > 2*pieceHeight && size.Y > 2*size.X:
		axis = image.Pt(0, 1)
		length = size.Y
		pieceLength = pieceHeight
	case size.X > 2*pieceWidth:
		axis = image.Pt(1, 0)
		length = size.X
		pieceLength = pieceWidth
	default:
		return []image.Rectangle{img.Rect}
	}
	between := func(from, to int) image.Rectangle {
		return image.Rectangle{Min: img.Rect.Min.Add(axis.Mul(from)), Max: img.Rect.Max.Sub(axis.Mul(length - to))}
	}
	var pieces []image.Rectangle
	start := 0
	for length-start > pieceLength*5/4 {
		earliest := start + pieceLength*3/4
		cut := earliest + middleOfWidestGap(changesAlong(img, between(earliest, start+pieceLength), axis))
		pieces = append(pieces, between(start, cut))
		start = cut
	}
	return append(pieces, between(start, length))
}

// changesAlong counts, for each row or column of an area, the pixels that differ from those in the one before it.
// Between lines of text there are none, whatever the colours, side bars and rules.
func changesAlong(img picture.Frame, area image.Rectangle, axis image.Point) []int {
	counts := make([]int, area.Dx()*axis.X+area.Dy()*axis.Y)
	for y := range area.Dy() {
		row := img.Pix[img.PixOffset(area.Min.X, area.Min.Y+y):]
		before := img.Pix[img.PixOffset(area.Min.X-axis.X, area.Min.Y+y-axis.Y):]
		for x := range area.Dx() {
			if !bytes.Equal(row[4*x:][:4], before[4*x:][:4]) {
				counts[x*axis.X+y*axis.Y]++
			}
		}
	}
	return counts
}

// middleOfWidestGap returns the middle of the longest run of low counts. Beside a photograph none is zero, so low means
// near the lowest.
func middleOfWidestGap(counts []int) int {
	lowest := slices.Min(counts)
	var middle, widest, run int
	for i, count := range counts {
		run++
		if count > lowest+lowest/8 {
			run = 0
		}
		if run > widest {
			widest = run
			middle = i - run/2
		}
	}
	return middle
}
