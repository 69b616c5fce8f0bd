package wayland

import (
	"image"
	"math"

	"snapfall/capture"
	"snapfall/internal/compositor"
)

// This file leads from the compositor's logical layout to a monitor's own pixels, and from those to the desktop's.

// home returns the monitor that holds the middle of an area, or else the nearest one.
func (l layout) home(area compositor.Rect) monitor {
	x := area.X + area.Width/2
	y := area.Y + area.Height/2
	nearest := l[0]
	shortest := math.Inf(1)
	for _, m := range l {
		across := max(0, float64(m.Logical.Min.X)-x, x-float64(m.Logical.Max.X-1))
		down := max(0, float64(m.Logical.Min.Y)-y, y-float64(m.Logical.Max.Y-1))
		distance := math.Hypot(across, down)
		if distance < shortest {
			nearest = m
			shortest = distance
		}
	}
	return nearest
}

// ownPixels returns an area in the monitor's own pixels, counted from its corner.
// It rounds each edge, as compositors do.
func (m monitor) ownPixels(area compositor.Rect) image.Rectangle {
	scale := float64(capture.ZoomBetween(m.Pixels, m.Logical.Size()))
	edge := func(logical float64, origin int) int { return int(math.Round((logical - float64(origin)) * scale)) }
	return image.Rect(
		edge(area.X, m.Logical.Min.X), edge(area.Y, m.Logical.Min.Y),
		edge(area.X+area.Width, m.Logical.Min.X), edge(area.Y+area.Height, m.Logical.Min.Y),
	)
}

// onDesktop returns the desktop's pixels that capture.Stretch fills from a range of the monitor's own.
func (m monitor) onDesktop(own image.Rectangle) image.Rectangle {
	size := m.bounds.Size()
	edge := func(pixel, enlarged, count int) int {
		return int(math.Ceil(float64(2*pixel*enlarged-count) / float64(2*count)))
	}
	return image.Rect(
		edge(own.Min.X, size.X, m.Pixels.X), edge(own.Min.Y, size.Y, m.Pixels.Y),
		edge(own.Max.X, size.X, m.Pixels.X), edge(own.Max.Y, size.Y, m.Pixels.Y),
	).Add(m.bounds.Min)
}

// place returns where an area that the monitor shows lies on the desktop.
func (m monitor) place(area compositor.Rect) image.Rectangle { return m.onDesktop(m.ownPixels(area)) }

// placePoint returns where a point lies on the desktop.
func (l layout) placePoint(p compositor.Point) image.Point {
	spot := compositor.Rect{X: p.X, Y: p.Y}
	return l.home(spot).place(spot).Min
}

// logicalRegion leads back from the desktop to the logical layout. It rounds outwards, and drops what no monitor shows.
func (l layout) logicalRegion(region capture.Region) (logical capture.Region) {
	for _, m := range l {
		from := m.bounds.Size()
		to := m.Logical.Size()
		for _, r := range region.Within(m.bounds) {
			r = r.Sub(m.bounds.Min)
			scaled := image.Rect(
				r.Min.X*to.X/from.X, r.Min.Y*to.Y/from.Y,
				(r.Max.X*to.X+from.X-1)/from.X, (r.Max.Y*to.Y+from.Y-1)/from.Y,
			)
			logical = logical.With(capture.Region{scaled.Add(m.Logical.Min)})
		}
	}
	return logical
}

// cover returns a rectangle around all that the monitors show of an area. Each of them rounds in its own way.
func (l layout) cover(area compositor.Rect) image.Rectangle {
	all := l.home(area).place(area)
	for _, m := range l {
		all = all.Union(m.place(area).Intersect(m.bounds))
	}
	return all
}

// fits reports whether a picture has the monitor's scale, given the rounding of its size.
func (m monitor) fits(picture compositor.Picture) bool {
	excess := picture.Image.Rect.Size().Sub(m.ownPixels(picture.Area).Size())
	return max(excess.X, -excess.X, excess.Y, -excess.Y) <= 1
}

// placePicture returns a picture in the desktop's pixels, at its place. It may change the one that it is given.
// On a coarser monitor it is enlarged as the screen is, so that Displays.OwnPixels gives back its very pixels.
func (m monitor) placePicture(picture compositor.Picture) *image.RGBA {
	own := m.ownPixels(picture.Area)
	if picture.Image == nil || picture.Image.Rect.Empty() {
		return &image.RGBA{}
	}
	pixels := picture.Image
	if m.fits(picture) {
		pixels.Rect = pixels.Rect.Add(own.Min.Sub(pixels.Rect.Min))
	} else {
		pixels = image.NewRGBA(own)
		capture.Stretch(pixels, own, picture.Image)
	}
	if m.Pixels == m.bounds.Size() {
		pixels.Rect = pixels.Rect.Add(m.bounds.Min)
		return pixels
	}
	return m.enlarge(pixels)
}

// enlarge takes a picture whose bounds count in the monitor's own pixels to the desktop's.
func (m monitor) enlarge(own *image.RGBA) *image.RGBA {
	out := image.NewRGBA(m.onDesktop(own.Rect))
	// spans holds where each own column begins on the desktop, and where the last one ends.
	spans := make([]int, own.Rect.Dx()+1)
	for i := range spans {
		x := own.Rect.Min.X + i
		spans[i] = m.onDesktop(image.Rect(x, 0, x, 0)).Min.X
	}
	for y := own.Rect.Min.Y; y < own.Rect.Max.Y; y++ {
		source := own.Pix[own.PixOffset(own.Rect.Min.X, y):]
		rows := m.onDesktop(image.Rect(0, y, 0, y+1))
		for row := rows.Min.Y; row < rows.Max.Y; row++ {
			for i := range own.Rect.Dx() {
				for x := spans[i]; x < spans[i+1]; x++ {
					*(*[4]byte)(out.Pix[out.PixOffset(x, row):]) = [4]byte(source[4*i:])
				}
			}
		}
	}
	return out
}
