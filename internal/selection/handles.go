package selection

import "image"

// handleDrag is a drag that moves or resizes a region that has handles.
type handleDrag struct {
	region image.Rectangle
	// side is -1 for the low edge, 1 for the high edge and 0 for neither. With
	// no edge at all, the whole region moves.
	side image.Point
}

func startHandleDrag(region image.Rectangle, p image.Point, reach int) handleDrag {
	side := func(v, low, high int) int {
		// A small region keeps its middle for moving.
		inside := min(reach, (high-low)/3)
		switch {
		case v <= low+inside:
			return -1
		case v >= high-inside:
			return 1
		default:
			return 0
		}
	}
	return handleDrag{
		region: region,
		side:   image.Pt(side(p.X, region.Min.X, region.Max.X), side(p.Y, region.Min.Y, region.Max.Y)),
	}
}

// adjusted returns the dragged region after the pointer has moved by travel.
func (s *Selection) adjusted(travel image.Point) image.Rectangle {
	r := s.handleDrag.region
	if s.handleDrag.side == (image.Point{}) {
		return r.Add(s.clampStep(r, travel))
	}
	moveEdge := func(side, by int, low, high *int) {
		if side < 0 {
			*low += by
		} else if side > 0 {
			*high += by
		}
	}
	moveEdge(s.handleDrag.side.X, travel.X, &r.Min.X, &r.Max.X)
	moveEdge(s.handleDrag.side.Y, travel.Y, &r.Min.Y, &r.Max.Y)
	r = r.Canon().Intersect(s.desktop)
	if r.Empty() {
		return s.Region
	}
	return r
}
