package control

import "image"

// placeBeside returns a place for something of a size within free, at least gap away from an area and as near to it as
// can be: to its right, to its left, below it or above it.
func placeBeside(size image.Point, area, free image.Rectangle, gap int) (image.Rectangle, bool) {
	avoided := area.Inset(-gap)
	middle := (area.Min.X + area.Max.X - size.X) / 2
	corners := []image.Point{
		{avoided.Max.X, area.Min.Y},
		{avoided.Min.X - size.X, area.Min.Y},
		{middle, avoided.Max.Y},
		{middle, avoided.Min.Y - size.Y},
	}
	// A low row looks best under what it belongs to.
	if size.X > 2*size.Y {
		corners = append(corners[2:], corners[:2]...)
	}
	for _, corner := range corners {
		place := pushedInto(image.Rectangle{Max: size}.Add(corner), free)
		if place.In(free) && !place.Overlaps(avoided) {
			return place, true
		}
	}
	return image.Rectangle{}, false
}

// placeInCorner returns a place at the right edge of free, at the top or the bottom.
func placeInCorner(size image.Point, free image.Rectangle, atTop bool) image.Rectangle {
	corner := free.Max.Sub(size)
	if atTop {
		corner.Y = free.Min.Y
	}
	return pushedInto(image.Rectangle{Max: size}.Add(corner), free)
}

// pushedInto moves a rectangle into bounds. One that is too large sticks out on the left or at the bottom,
// so that its buttons stay in reach.
func pushedInto(r, bounds image.Rectangle) image.Rectangle {
	x := min(max(r.Min.X, bounds.Min.X), bounds.Max.X-r.Dx())
	y := max(min(r.Min.Y, bounds.Max.Y-r.Dy()), bounds.Min.Y)
	return r.Add(image.Pt(x, y).Sub(r.Min))
}
