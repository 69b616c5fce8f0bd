package recognize

import (
	"cmp"
	"image"
	"iter"
	"math"
	"slices"
)

// The sides of the smallest and the largest QR code, in modules. They grow in fours.
const (
	minSide = 21
	maxSide = 177
)

// corners are three finders that may belong to one code, named as it stands upright.
type corners struct{ topLeft, topRight, bottomLeft finder }

func (c corners) across() point { return c.topRight.centre.minus(c.topLeft.centre) }
func (c corners) down() point   { return c.bottomLeft.centre.minus(c.topLeft.centre) }
func (c corners) centre() point { return c.topRight.centre.plus(c.bottomLeft.centre).times(0.5) }

// covers reports whether p lies between the finders or on one of them.
func (c corners) covers(p point) bool {
	across := c.across()
	down := c.down()
	offset := p.minus(c.centre())
	reach := (0.5 + 2*c.topLeft.module/across.length()) * across.cross(down)
	return math.Abs(offset.cross(down)) < reach && math.Abs(offset.cross(across)) < reach
}

// bounds holds the whole code, however it is turned.
func (c corners) bounds() image.Rectangle {
	// A finder's centre is 3.5 modules from the edge. One more allows for perspective.
	grow := 0.5 + 4.5*c.topLeft.module/c.across().length()
	reachX := grow * (math.Abs(c.across().x) + math.Abs(c.down().x))
	reachY := grow * (math.Abs(c.across().y) + math.Abs(c.down().y))
	centre := c.centre()
	return image.Rect(int(centre.x-reachX), int(centre.y-reachY), int(centre.x+reachX)+1, int(centre.y+reachY)+1)
}

// cornersFrom yields the pairs of finders that make a rough square with topLeft, nearest first.
func cornersFrom(topLeft finder, all []finder) iter.Seq[corners] {
	return func(yield func(corners) bool) {
		near := neighbours(topLeft, all)
		for i, first := range near {
			for _, second := range near[:i] {
				c := corners{topLeft, first, second}
				long := c.across().length()
				short := c.down().length()
				if long > 1.5*short || math.Abs(c.across().dot(c.down())) > 0.35*long*short {
					continue
				}
				if c.across().cross(c.down()) < 0 {
					c.topRight = second
					c.bottomLeft = first
				}
				if !yield(c) {
					return
				}
			}
		}
	}
}

// neighbours returns the nearest finders that look like f.
func neighbours(f finder, all []finder) []finder {
	const limit = 24
	apart := func(other finder) float64 { return other.centre.minus(f.centre).length() }
	near := make([]finder, 0, limit+1)
	reach := 1.3 * maxSide * f.module
	for _, other := range all {
		similarSize := max(f.module, other.module) < 1.6*min(f.module, other.module)
		alike := similarSize && other.tone.inverted == f.tone.inverted
		if d := apart(other); alike && d > minSide/2*f.module && d < reach {
			i, _ := slices.BinarySearchFunc(near, d, func(n finder, d float64) int { return cmp.Compare(apart(n), d) })
			near = slices.Insert(near, i, other)
			if len(near) > limit {
				near = near[:limit]
				reach = apart(near[limit-1])
			}
		}
	}
	return near
}

// sides returns the likely numbers of modules a side, best first. There are
// none unless dotted timing lines join the finders, as they do in every code.
func (c corners) sides(picture *lumaView) []int {
	countedAcross, measuredAcross := timing(picture, c.topLeft, c.topRight, c.down().unit())
	if countedAcross < 0.3*measuredAcross {
		return nil
	}
	countedDown, measuredDown := timing(picture, c.topLeft, c.bottomLeft, c.across().unit())
	if countedAcross+countedDown < 0.7*(measuredAcross+measuredDown) {
		return nil
	}
	var sides []int
	measured := (measuredAcross + measuredDown) / 2
	for _, changes := range []float64{countedAcross, countedDown, measured, measured - 2, measured + 2} {
		side := 4*int(math.Round(changes/4)) + 13
		plausible := side >= minSide && side <= maxSide && math.Abs(changes-measured) < 3+measured/8
		if plausible && !slices.Contains(sides, side) {
			sides = append(sides, side)
		}
	}
	return sides
}

// timing counts the changes of colour on the timing line between two finders. It also estimates that number from their
// distance. In a real code it is 13 fewer than the side.
func timing(picture *lumaView, from, to finder, inward point) (counted, measured float64) {
	start := from.centre.plus(inward.times(3 * from.moduleAlong(picture, inward)))
	line := to.centre.plus(inward.times(3 * to.moduleAlong(picture, inward))).minus(start)
	modules := 2 * line.length() / (from.moduleAlong(picture, line.unit()) + to.moduleAlong(picture, line.unit()))
	inInk := true
	for along := 0.0; along < modules; along += 1.0 / 3 {
		if (from.tone.ink(picture.at(start.plus(line.times(along/modules)))) > 0) != inInk {
			inInk = !inInk
			counted++
		}
	}
	return counted, modules - 6
}
