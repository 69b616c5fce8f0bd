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

func (s *Selection) startAdjusting() {
	s.gesture = adjusting
	s.handleDrag = startHandleDrag(s.Region, s.Pointer, s.Reach)
	if s.Fixed != (image.Point{}) {
		s.handleDrag.side = image.Point{}
	}
}

// Resizing reports whether an edge of the region is being dragged.
func (s *Selection) Resizing() bool {
	return s.gesture == adjusting && s.handleDrag.side != image.Point{}
}

// Moving reports whether the whole region has been dragged from its place.
func (s *Selection) Moving() bool {
	return s.gesture == adjusting && !s.Resizing() && s.Region != s.handleDrag.region
}

// Grip returns the edges that a press at the pointer would take hold of: on each axis -1 for the low edge,
// 1 for the high edge and 0 for neither. It reports false if the press would miss the region.
func (s *Selection) Grip() (side image.Point, ok bool) {
	ok = s.Handles && s.Pointer.In(s.Region.Inset(-s.Reach))
	if ok && s.Fixed == (image.Point{}) {
		side = startHandleDrag(s.Region, s.Pointer, s.Reach).side
	}
	return side, ok
}

// OnHandle reports whether the pointer is on one of the eight handles, and not merely near an edge.
func (s *Selection) OnHandle() bool {
	side, _ := s.Grip()
	handle := s.Region.Min.Add(image.Pt(s.Region.Dx()*(side.X+1)/2, s.Region.Dy()*(side.Y+1)/2))
	miss := s.Pointer.Sub(handle)
	return side != image.Point{} && max(abs(miss.X), abs(miss.Y)) <= s.Reach*2/3
}

// adjusted returns the dragged region after the pointer has moved by travel.
func (s *Selection) adjusted(travel image.Point, snap bool) image.Rectangle {
	drag := s.handleDrag
	switch {
	case travel == image.Point{}:
		return drag.region
	case drag.side == image.Point{}:
		return drag.region.Add(s.clampStep(drag.region, travel))
	}
	resized := s.resized(drag.region, drag.side, travel)
	if resized.Empty() {
		return s.Region
	}
	if snap && s.Ratio == (image.Point{}) {
		return snapped(s.Picture, resized, movedEdges(drag.region, resized))
	}
	return resized
}

// stretch moves the bottom right corner.
func (s *Selection) stretch(step image.Point) {
	if !s.Handles || s.gesture != idle || s.Fixed != (image.Point{}) {
		return
	}
	side := image.Pt(min(1, abs(step.X)), min(1, abs(step.Y)))
	resized := s.resized(s.Region, side, step)
	if !resized.Empty() && resized.Min == s.Region.Min {
		s.Region = resized
	}
}

// resized returns a region whose edges on some side have moved by travel. They may have passed the opposite ones.
func (s *Selection) resized(region image.Rectangle, side, travel image.Point) image.Rectangle {
	// extent returns the end that stays, and how far the other one lies from it.
	extent := func(side, by, low, high int) (fixed, length int) {
		switch {
		case side < 0:
			return high, low + by - high
		case side > 0:
			return low, high + by - low
		case s.Ratio != image.Point{}:
			return low, 0 // it follows from the other axis
		default:
			return low, high - low
		}
	}
	var corner, size image.Point
	corner.X, size.X = extent(side.X, travel.X, region.Min.X, region.Max.X)
	corner.Y, size.Y = extent(side.Y, travel.Y, region.Min.Y, region.Max.Y)
	if s.Ratio != (image.Point{}) {
		return s.proportioned(corner, size, s.Ratio)
	}
	return image.Rectangle{Min: corner, Max: corner.Add(size)}.Canon().Intersect(s.desktop)
}
