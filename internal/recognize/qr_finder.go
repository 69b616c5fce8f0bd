package recognize

import (
	"context"
	"math"
	"slices"
)

// maxFinders bounds the work on a picture that is tiled with look-alikes.
const maxFinders = 4096

// finder is one of the three nested squares in the corners of a QR code.
// gozxing's own search needs a black and white copy of the picture for each
// polarity, misses small codes, and takes cubic time in the number of finders.
type finder struct {
	centre point
	// module is the side of one of the code's cells, in pixels.
	module float64
	tone   tone
}

// tone separates a code's ink from its background.
type tone struct {
	threshold float64
	inverted  bool
}

// ink is positive for a brightness that counts as ink, and negative for one that counts as background.
func (t tone) ink(shade float64) float64 {
	if t.inverted {
		return shade - t.threshold
	}
	return t.threshold - shade
}

// crossing holds the six edges that a line through a finder's centre meets.
type crossing [6]float64

func (c *crossing) module() float64 { return (c[5] - c[0]) / 7 }
func (c *crossing) middle() float64 { return (c[1] + c[2] + c[3] + c[4]) / 4 }

// fits reports whether the stretches between the edges are as 1:1:3:1:1.
func (c *crossing) fits() bool {
	module := c.module()
	near := func(i int, modules, tolerance float64) bool {
		return math.Abs(c[i+1]-c[i]-modules*module) < tolerance*module
	}
	return near(2, 3, 0.8) && near(1, 1, 0.55) && near(3, 1, 0.55) && near(0, 1, 0.55) && near(4, 1, 0.55)
}

func findFinders(ctx context.Context, picture *lumaView) []finder {
	var all, open []finder
	var edges []edge
	row := make([]uint8, picture.width)
	// A finder's core is at least three pixels high, so every other row meets it.
	for y := 0; y < picture.height && ctx.Err() == nil; y += 2 {
		level := float64(y) + 0.5
		open = slices.DeleteFunc(open, func(f finder) bool { return level > f.centre.y+3*f.module })
		picture.readRow(row, y)
		edges = appendEdges(edges[:0], row)
		for e := edges; len(e) >= 6; e = e[1:] {
			across := crossing{e[0].x, e[1].x, e[2].x, e[3].x, e[4].x, e[5].x}
			if !across.fits() {
				continue
			}
			background := e[2].from
			core := e[2].to
			candidate := finder{
				centre: point{across.middle(), level},
				module: across.module(),
				tone:   tone{threshold: (float64(background) + float64(core)) / 2, inverted: core > background},
			}
			if slices.ContainsFunc(open, candidate.sameAs) {
				continue
			}
			if found, ok := candidate.confirm(picture); ok && !slices.ContainsFunc(open, found.sameAs) {
				all = append(all, found)
				open = append(open, found)
				if len(all) == maxFinders {
					return all
				}
			}
		}
	}
	return all
}

func (f finder) sameAs(other finder) bool {
	apart := f.centre.minus(other.centre)
	return apart.dot(apart) < 6*other.module*other.module
}

// confirm checks a candidate vertically, horizontally and diagonally, and returns it with its exact centre.
func (f finder) confirm(picture *lumaView) (finder, bool) {
	module := math.Inf(1)
	for _, step := range []point{{0, 1}, {1, 0}} {
		c, ok := f.measure(picture, step)
		if !ok || c.module() < 0.6*f.module {
			return finder{}, false
		}
		f.centre = f.centre.plus(step.times(c.middle()))
		module = min(module, c.module())
	}
	for _, step := range []point{{1, 1}, {1, -1}} {
		if c, ok := f.measure(picture, step); ok {
			f.module = min(module, c.module()*math.Sqrt2)
			return f, true
		}
	}
	return finder{}, false
}

// measure walks both ways from the centre and returns the edges that it meets, in units of step.
func (f finder) measure(picture *lumaView, step point) (c crossing, ok bool) {
	core := f.tone.ink(picture.at(f.centre))
	if core <= 0 {
		return c, false
	}
	for _, way := range [2]struct{ sign, first int }{{-1, 2}, {1, 3}} {
		last := core
		for n, met := 1, 0; met < 3; n++ {
			if float64(n) > 7*f.module {
				return c, false
			}
			ink := -core
			if p := f.centre.plus(step.times(float64(way.sign * n))); picture.contains(p) {
				ink = f.tone.ink(picture.at(p))
			}
			if (ink > 0) != (last > 0) {
				c[way.first+way.sign*met] = float64(way.sign) * (float64(n-1) + last/(last-ink))
				met++
			}
			last = ink
		}
	}
	return c, c.fits()
}

// moduleAlong measures the module in a direction, since a code may be turned or stretched.
func (f finder) moduleAlong(picture *lumaView, direction point) float64 {
	if c, ok := f.measure(picture, direction); ok {
		return c.module()
	}
	return f.module
}
