package selection

import (
	"fmt"
	"image"
	"math"
)

// SetRatio holds the region to a ratio from now on, or frees it if that is zero. It ends a fixed size.
func (s *Selection) SetRatio(ratio image.Point) {
	s.Ratio = ratio
	s.Fixed = image.Point{}
	if s.Handles && ratio != (image.Point{}) {
		s.Region = largestWithin(s.Region, ratio)
	}
	s.updateOffer()
}

// SetSize gives the region a size, or puts one of that size around the pointer, and keeps it open.
// It ends a ratio and a fixed size.
func (s *Selection) SetSize(size image.Point) error {
	if err := CheckFit(size, s.desktop); err != nil {
		return err
	}
	region := s.around(s.Pointer, size)
	if s.Handles {
		region = image.Rectangle{Min: s.Region.Min, Max: s.Region.Min.Add(size)}
		region = region.Add(s.clampStep(region, image.Point{}))
	}
	s.SetRatio(image.Point{})
	s.Keep(region)
	return nil
}

// CheckFit returns an error if a size is larger than the desktop.
func CheckFit(size image.Point, desktop image.Rectangle) error {
	if limit := desktop.Size(); size.X > limit.X || size.Y > limit.Y {
		return fmt.Errorf("%dx%d does not fit on the desktop, which is %dx%d", size.X, size.Y, limit.X, limit.Y)
	}
	return nil
}

// around returns a region of a size, as nearly centred on a point as the desktop allows.
func (s *Selection) around(centre, size image.Point) image.Rectangle {
	region := image.Rectangle{Max: size}.Add(centre.Sub(size.Div(2)))
	return region.Add(s.clampStep(region, image.Point{})).Intersect(s.desktop)
}

// proportioned returns the region of a ratio that starts at a corner and covers travel, as far as the desktop allows.
func (s *Selection) proportioned(corner, travel, ratio image.Point) image.Rectangle {
	roomX, signX := room(corner.X, travel.X, s.desktop.Min.X, s.desktop.Max.X)
	roomY, signY := room(corner.Y, travel.Y, s.desktop.Min.Y, s.desktop.Max.Y)
	wanted := max(quotient(abs(travel.X), ratio.X), quotient(abs(travel.Y), ratio.Y))
	size := scaled(ratio, min(wanted, quotient(roomX, ratio.X), quotient(roomY, ratio.Y)))
	return image.Rectangle{Min: corner, Max: corner.Add(image.Pt(signX*size.X, signY*size.Y))}.Canon()
}

// largestWithin returns the largest region of a ratio in the middle of another. It is never empty.
func largestWithin(outer image.Rectangle, ratio image.Point) image.Rectangle {
	size := scaled(ratio, min(quotient(outer.Dx(), ratio.X), quotient(outer.Dy(), ratio.Y)))
	size = image.Pt(max(1, size.X), max(1, size.Y))
	return image.Rectangle{Max: size}.Add(outer.Min).Add(outer.Size().Sub(size).Div(2))
}

func quotient(a, b int) float64 { return float64(a) / float64(b) }

func scaled(p image.Point, factor float64) image.Point {
	return image.Pt(int(math.Round(float64(p.X)*factor)), int(math.Round(float64(p.Y)*factor)))
}

// room returns how far one can go from a coordinate in the direction of travel, and that direction.
func room(from, travel, low, high int) (distance, sign int) {
	if travel < 0 {
		return from - low, -1
	}
	return high - from, 1
}
