package kwin

import (
	"fmt"
	"image"
	"image/draw"
	"math"

	"snapfall/internal/compositor"
)

// placed finds out which part of the layout a window's picture shows.
//
// KWin 6 gives exactly the frame. KWin 5 adds the shadow, and does not tell how much of it lies on which side.
// A window is more opaque than its shadow, so the frame is taken to be where it holds the most alpha.
func placed(picture scaledImage, w reportedWindow) (compositor.Picture, error) {
	if picture.scale <= 0 {
		// ScreenShot2 tells the scale from its version 4.
		return compositor.Picture{}, fmt.Errorf("%w: KWin tells no scale; update Plasma", compositor.ErrUnavailable)
	}
	pixels := func(logical float64) int { return int(math.Round(logical * picture.scale)) }
	frame := image.Pt(pixels(w.Frame.Width), pixels(w.Frame.Height))
	slack := picture.Rect.Size().Sub(frame)
	if min(slack.X, slack.Y) < -1 {
		// It has shrunk since it was listed. The caller lists the windows again, as after one has closed.
		return compositor.Picture{}, compositor.ErrWindowGone
	}
	if max(slack.X, slack.Y) <= 1 {
		return compositor.Picture{Image: picture.RGBA, Area: w.Frame}, nil
	}

	// The picture holds the whole buffer too, which leaves no doubt about a shadow that the program draws itself.
	known := union(w.Frame, w.Buffer)
	before := image.Pt(pixels(w.Frame.X-known.X), pixels(w.Frame.Y-known.Y))
	play := picture.Rect.Size().Sub(image.Pt(pixels(known.Width), pixels(known.Height)))
	columns, rows := alphaSums(picture.RGBA)
	corner := image.Pt(densest(columns, frame.X, before.X, play.X), densest(rows, frame.Y, before.Y, play.Y))

	extent := w.extent()
	allowed := image.Rect(
		pixels(extent.X-w.Frame.X), pixels(extent.Y-w.Frame.Y),
		pixels(extent.X+extent.Width-w.Frame.X), pixels(extent.Y+extent.Height-w.Frame.Y),
	)
	kept := allowed.Add(corner).Intersect(picture.Rect)
	area := compositor.Rect{
		X:      w.Frame.X + float64(kept.Min.X-corner.X)/picture.scale,
		Y:      w.Frame.Y + float64(kept.Min.Y-corner.Y)/picture.scale,
		Width:  float64(kept.Dx()) / picture.scale,
		Height: float64(kept.Dy()) / picture.scale,
	}
	return compositor.Picture{Image: cropped(picture.RGBA, kept), Area: area}, nil
}

// alphaSums returns the sum of alpha in each column and each row.
func alphaSums(picture *image.RGBA) (columns, rows []int) {
	columns = make([]int, picture.Rect.Dx())
	rows = make([]int, picture.Rect.Dy())
	for y := range rows {
		row := picture.Pix[y*picture.Stride:]
		for x := range columns {
			alpha := int(row[4*x+3])
			columns[x] += alpha
			rows[y] += alpha
		}
	}
	return columns, rows
}

// densest returns where the run of a length with the largest sum starts, from first to first+play.
// Among equals it takes the middle one, as for a window with an opaque outline around it.
func densest(sums []int, length, first, play int) int {
	last := max(0, min(first+max(0, play), len(sums)-length))
	first = min(first, last)
	earliest := first
	latest := first
	// Both count from the sum of the first run.
	gain := 0
	best := 0
	for start := first + 1; start <= last; start++ {
		gain += sums[start+length-1] - sums[start-1]
		if gain > best {
			best = gain
			earliest = start
		}
		if gain == best {
			latest = start
		}
	}
	return (earliest + latest) / 2
}

// cropped returns a part of a picture, with its corner at the origin.
func cropped(picture *image.RGBA, part image.Rectangle) *image.RGBA {
	if part == picture.Rect {
		return picture
	}
	out := image.NewRGBA(image.Rectangle{Max: part.Size()})
	draw.Draw(out, out.Rect, picture, part.Min, draw.Src)
	return out
}
