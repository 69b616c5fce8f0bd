package live

import (
	"bytes"
	"fmt"
	"image"
	"slices"

	"snapfall/internal/picture"
)

// bandHeight is the height of the strips in which changes are gathered.
const bandHeight = 32

// Shift returns a copy of a region that is moved.
func Shift(region picture.Region, by image.Point) picture.Region {
	moved := make(picture.Region, len(region))
	for i, r := range region {
		moved[i] = r.Add(by)
	}
	return moved
}

// Merge returns a region of few rectangles that holds all the given ones, which may overlap.
// If they are few themselves, it holds nothing else.
func Merge(rects []image.Rectangle) picture.Region {
	const few = 24
	var merged picture.Region
	if len(rects) <= few {
		for _, r := range rects {
			if !r.Empty() {
				merged = merged.With(picture.Region{r})
			}
		}
		return merged
	}
	bounds := picture.Region(rects).Bounds()
	for top := bounds.Min.Y; top < bounds.Max.Y; top += bandHeight {
		band := image.Rect(bounds.Min.X, top, bounds.Max.X, top+bandHeight)
		var used image.Rectangle
		for _, r := range rects {
			used = used.Union(r.Intersect(band))
		}
		merged = picture.AppendBelow(merged, used)
	}
	return merged
}

// Differences returns a coarse part of a region that holds every pixel in which two pictures differ there.
func Differences(a, b *image.RGBA, region picture.Region) picture.Region {
	var found picture.Region
	for _, r := range region {
		for top := r.Min.Y; top < r.Max.Y; top += bandHeight {
			band := image.Rect(r.Min.X, top, r.Max.X, min(top+bandHeight, r.Max.Y))
			found = picture.AppendBelow(found, trimEqual(a, b, band))
		}
	}
	return found
}

// trimEqual cuts from both ends of a band the columns in which two pictures are equal.
func trimEqual(a, b *image.RGBA, band image.Rectangle) image.Rectangle {
	const step = 32
	if Equal(a, b, band) {
		return image.Rectangle{}
	}
	for band.Dx() > step && Equal(a, b, image.Rect(band.Min.X, band.Min.Y, band.Min.X+step, band.Max.Y)) {
		band.Min.X += step
	}
	for band.Dx() > step && Equal(a, b, image.Rect(band.Max.X-step, band.Min.Y, band.Max.X, band.Max.Y)) {
		band.Max.X -= step
	}
	return band
}

// Equal reports whether two pictures are equal in an area that both hold.
func Equal(a, b *image.RGBA, area image.Rectangle) bool {
	size := 4 * area.Dx()
	for y := area.Min.Y; y < area.Max.Y; y++ {
		if !bytes.Equal(a.Pix[a.PixOffset(area.Min.X, y):][:size], b.Pix[b.PixOffset(area.Min.X, y):][:size]) {
			return false
		}
	}
	return true
}

// Reshape gives a picture other bounds, in its own memory if that is enough. Its pixels mean nothing afterwards.
func Reshape(img *image.RGBA, bounds image.Rectangle) {
	size := 4 * bounds.Dx() * bounds.Dy()
	img.Pix = slices.Grow(img.Pix[:0], size)[:size]
	img.Stride = 4 * bounds.Dx()
	img.Rect = bounds
}

// Shown returns the parts of an area that some monitor shows.
func Shown(area image.Rectangle, displays picture.Displays) picture.Region {
	var shown picture.Region
	for _, display := range displays {
		shown = shown.With(picture.Region{area}.Within(display.Bounds))
	}
	return shown
}

// SameMonitors reports whether two lists have monitors in the same places.
func SameMonitors(these, those picture.Displays) bool {
	return slices.EqualFunc(these, those, func(a, b picture.Display) bool { return a.Bounds == b.Bounds })
}

// CheckArea refuses an area that a stream cannot show.
func CheckArea(area image.Rectangle, displays picture.Displays) error {
	if _, err := displays.Clip(area); err != nil {
		return err
	}
	if area.Dx() > picture.MaxPixels/area.Dy() {
		return fmt.Errorf("the region %s is too large; choose a smaller one", picture.FormatGeometry(area))
	}
	return nil
}
