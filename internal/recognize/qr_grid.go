package recognize

import (
	"math"

	"github.com/makiuchi-d/gozxing"
	"github.com/makiuchi-d/gozxing/common"
	"github.com/makiuchi-d/gozxing/qrcode/decoder"
)

// A finder's centre, and that of the alignment mark in the fourth corner, lie
// this many modules inside the code.
const (
	finderInset    = 3.5
	alignmentInset = 6.5
)

// grid maps a code's modules to places in the picture.
type grid struct {
	corners
	picture *lumaView
	side    int
}

// read decodes the code as flat, as on a screen, and failing that as seen at an angle.
func (g grid) read() (string, bool) {
	expected := g.flat(float64(g.side)-alignmentInset, float64(g.side)-alignmentInset)
	if text, ok := decode(g.sample(expected)); ok || g.side == minSide {
		return text, ok
	}
	return decode(g.sample(g.findAlignment(expected)))
}

func (g grid) span() float64 { return float64(g.side) - 2*finderInset }

// flat finds a place in the code, given in modules, from the finders alone.
func (g grid) flat(x, y float64) point {
	across := g.across().times((x - finderInset) / g.span())
	down := g.down().times((y - finderInset) / g.span())
	return g.topLeft.centre.plus(across).plus(down)
}

// toneAt interpolates the finders' thresholds, to allow for uneven lighting.
func (g grid) toneAt(x, y float64) tone {
	t := g.topLeft.tone
	across := (g.topRight.tone.threshold - t.threshold) * (x - finderInset)
	down := (g.bottomLeft.tone.threshold - t.threshold) * (y - finderInset)
	t.threshold += (across + down) / g.span()
	return t
}

// findAlignment returns the place around expected that looks most like a dot in a ring.
func (g grid) findAlignment(expected point) point {
	const (
		reach = 6.0
		step  = 1.0 / 3
	)
	across := g.across().times(1 / g.span())
	down := g.down().times(1 / g.span())
	moved := func(p point, x, y float64) point { return p.plus(across.times(x)).plus(down.times(y)) }
	tone := g.toneAt(float64(g.side)-alignmentInset, float64(g.side)-alignmentInset)
	best := expected
	bestScore := 0.0
	for y := -reach; y <= reach; y += step {
		for x := -reach; x <= reach; x += step {
			centre := moved(expected, x, y)
			score := tone.ink(g.picture.at(centre))
			if score <= 0 {
				continue
			}
			for _, d := range [...]point{{-1, -1}, {0, -1}, {1, -1}, {-1, 0}, {1, 0}, {-1, 1}, {0, 1}, {1, 1}} {
				darkRing := tone.ink(g.picture.at(moved(centre, 2*d.x, 2*d.y)))
				lightRing := tone.ink(g.picture.at(moved(centre, d.x, d.y)))
				score += darkRing - lightRing
			}
			// Of two equal scores, prefer the one nearer to the expected place.
			score *= 1 - math.Hypot(x, y)/100
			if score > bestScore {
				best = centre
				bestScore = score
			}
		}
	}
	return best
}

func (g grid) sample(alignment point) *gozxing.BitMatrix {
	far := float64(g.side) - finderInset
	alignmentAt := float64(g.side) - alignmentInset
	a := g.topLeft.centre
	b := g.topRight.centre
	c := g.bottomLeft.centre
	view := common.PerspectiveTransform_QuadrilateralToQuadrilateral(
		finderInset, finderInset, far, finderInset, alignmentAt, alignmentAt, finderInset, far,
		a.x, a.y, b.x, b.y, alignment.x, alignment.y, c.x, c.y)
	modules, _ := gozxing.NewSquareBitMatrix(g.side) // fails only for an empty one
	for y := range g.side {
		for x := range g.side {
			place := [2]float64{float64(x) + 0.5, float64(y) + 0.5}
			tone := g.toneAt(place[0], place[1])
			view.TransformPoints(place[:])
			if p := (point{place[0], place[1]}); g.picture.contains(p) && tone.ink(g.picture.at(p)) > 0 {
				modules.Set(x, y)
			}
		}
	}
	return modules
}

func decode(modules *gozxing.BitMatrix) (text string, ok bool) {
	// The decoder may panic on arbitrary modules, which must not end the program.
	defer func() {
		if recover() != nil {
			ok = false
		}
	}()
	result, err := decoder.NewDecoder().Decode(modules, nil)
	if err != nil {
		return "", false
	}
	return result.GetText(), result.GetText() != ""
}
