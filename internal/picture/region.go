package picture

import "image"

// Region is a part of the desktop, as rectangles that do not overlap.
type Region []image.Rectangle

// Without returns what is left once the holes are cut out.
func (region Region) Without(holes ...image.Rectangle) Region {
	for _, hole := range holes {
		var left Region
		for _, r := range region {
			cut := r.Intersect(hole)
			if cut.Empty() {
				left = append(left, r)
				continue
			}
			for _, piece := range []image.Rectangle{
				image.Rect(r.Min.X, r.Min.Y, r.Max.X, cut.Min.Y),
				image.Rect(r.Min.X, cut.Min.Y, cut.Min.X, cut.Max.Y),
				image.Rect(cut.Max.X, cut.Min.Y, r.Max.X, cut.Max.Y),
				image.Rect(r.Min.X, cut.Max.Y, r.Max.X, r.Max.Y),
			} {
				if !piece.Empty() {
					left = append(left, piece)
				}
			}
		}
		region = left
	}
	return region
}

// Within returns what lies inside the given rectangles, which must not overlap.
func (region Region) Within(others ...image.Rectangle) Region {
	var common Region
	for _, r := range region {
		for _, other := range others {
			if both := r.Intersect(other); !both.Empty() {
				common = append(common, both)
			}
		}
	}
	return common
}

// With returns the union of two regions.
func (region Region) With(other Region) Region {
	return append(region[:len(region):len(region)], other.Without(region...)...)
}

// Bounds returns the smallest rectangle around the region.
func (region Region) Bounds() image.Rectangle {
	var all image.Rectangle
	for _, r := range region {
		all = all.Union(r)
	}
	return all
}

// Holds reports whether p lies in the region.
func (region Region) Holds(p image.Point) bool {
	return len(region.Within(image.Rectangle{Min: p, Max: p.Add(image.Pt(1, 1))})) > 0
}
