package editor

import (
	"image"
	"image/color"

	"fyne.io/fyne/v2/canvas"
)

// The sizes of a scroll bar, in dp. It lies in the margin around a picture that is fitted to the surface.
const (
	scrollBarWidth = 14
	thumbInset     = 4
	shortestThumb  = 36
	pageMargin     = 16
)

// scrollBar lies along the right or the bottom edge of a surface that shows only a part of the picture.
// Its lengths are in device pixels.
type scrollBar struct {
	// axis is (0, 1) or (1, 0).
	axis  image.Point
	track image.Rectangle
	// The picture is scrolled by offset, of at most limit.
	offset, limit int
	thumbLength   int
}

// along returns the part of p that lies in the bar's direction.
func (b scrollBar) along(p image.Point) int { return p.X*b.axis.X + p.Y*b.axis.Y }

// travel returns how far the thumb can move.
func (b scrollBar) travel() int { return max(1, b.along(b.track.Size())-b.thumbLength) }

func (b scrollBar) thumb() image.Rectangle {
	start := b.travel() * b.offset / b.limit
	rest := b.travel() - start
	return image.Rectangle{Min: b.track.Min.Add(b.axis.Mul(start)), Max: b.track.Max.Sub(b.axis.Mul(rest))}
}

// movedBy returns the bar with its thumb moved by a distance, as far as it can go.
func (b scrollBar) movedBy(distance image.Point) scrollBar {
	b.offset = max(0, min(b.offset+b.along(distance)*b.limit/b.travel(), b.limit))
	return b
}

// scrollBars returns a bar for each direction in which the picture reaches beyond the surface.
func (s *surface) scrollBars() (bars []scrollBar) {
	page := s.renderer.scene.Page
	inner := s.size.Sub(image.Pt(1, 1).Mul(s.dp(scrollBarWidth)))
	for _, bar := range []scrollBar{
		{axis: image.Pt(0, 1), track: image.Rect(inner.X, 0, s.size.X, inner.Y)},
		{axis: image.Pt(1, 0), track: image.Rect(0, inner.Y, inner.X, s.size.Y)},
	} {
		room := bar.along(s.size)
		length := bar.along(page.Size())
		if length <= room || room < 2*s.dp(shortestThumb) {
			continue
		}
		margin := s.dp(pageMargin)
		bar.limit = length + 2*margin - room
		bar.offset = max(0, min(margin-bar.along(page.Min), bar.limit))
		bar.thumbLength = max(s.dp(shortestThumb), bar.along(bar.track.Size())*room/(length+2*margin))
		bars = append(bars, bar)
	}
	return bars
}

func (s *surface) scrollBarAt(at image.Point) (scrollBar, bool) {
	for _, bar := range s.scrollBars() {
		if at.In(bar.track) {
			return bar, true
		}
	}
	return scrollBar{}, false
}

// thumbDrag is a drag on a scroll bar. It keeps its own count, since the scene follows a frame later.
type thumbDrag struct {
	// bar is as it was at the press, and grip is the point of its thumb that follows the pointer.
	bar    scrollBar
	grip   image.Point
	offset int
}

// newThumbDrag takes the thumb where it is pressed. A press beside it takes its middle, and so makes it jump.
func newThumbDrag(bar scrollBar, at image.Point) thumbDrag {
	if thumb := bar.thumb(); !at.In(thumb) {
		at = thumb.Min.Add(thumb.Max).Div(2)
	}
	return thumbDrag{bar: bar, grip: at, offset: bar.offset}
}

// moveTo returns how far to pan for the pointer's new place.
func (d *thumbDrag) moveTo(at image.Point) image.Point {
	before := d.offset
	d.offset = d.bar.movedBy(at.Sub(d.grip)).offset
	return d.bar.axis.Mul(before - d.offset)
}

// drawScrollBars draws the thumbs, in a grey that shows in both themes and on most pictures.
func (r *renderer) drawScrollBars() {
	style := canvas.Rectangle{
		FillColor:    color.NRGBA{R: 0x80, G: 0x86, B: 0x8b, A: 0xff},
		CornerRadius: canvas.RadiusMaximum,
	}
	for _, bar := range r.surface.scrollBars() {
		r.box(bar.thumb().Inset(r.surface.dp(thumbInset)), style)
	}
}
