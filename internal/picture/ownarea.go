package picture

import (
	"image"
	"slices"
)

// OwnArea returns the pixels that show a part of an area, in a picture of that area that has been through OwnPixels
// and starts at (0, 0).
func OwnArea(ds Displays, area, part image.Rectangle) image.Rectangle {
	part = part.Intersect(area)
	if part.Empty() {
		return image.Rectangle{}
	}
	part = part.Sub(area.Min)
	columns, rows := ownPixelStarts(ds, area)
	if columns == nil {
		return part
	}
	startsBefore := func(starts []int, offset int) int {
		count, _ := slices.BinarySearch(starts, offset)
		return count
	}
	return image.Rect(
		startsBefore(columns, part.Min.X+1)-1, startsBefore(rows, part.Min.Y+1)-1,
		startsBefore(columns, part.Max.X), startsBefore(rows, part.Max.Y),
	)
}
