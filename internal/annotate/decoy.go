package annotate

import (
	"cmp"
	"image"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
)

// decoyCache keeps the decoys of one editor's redactions, since each tile needs them.
type decoyCache map[mark]cachedDecoy

// cachedDecoy holds a decoy with all that it was made from.
type cachedDecoy struct {
	picture *image.NRGBA
	crop    image.Rectangle
	inputs  []mark
	decoy   *image.NRGBA
}

// decoyOf returns what the mosaic or blur at an index shows: made-up content, with one opaque pixel for each block.
func (d document) decoyOf(index int) *image.NRGBA {
	m := d.marks[index]
	inputs := d.inputsOf(index)
	cached := d.decoys[m]
	if cached.picture == d.picture && cached.crop == d.crop && slices.Equal(cached.inputs, inputs) {
		return cached.decoy
	}
	maps.DeleteFunc(d.decoys, func(old mark, _ cachedDecoy) bool { return !slices.Contains(d.marks, old) })
	decoy := newDecoy(m.bounds(), d.surroundingsOf(index))
	d.decoys[m] = cachedDecoy{picture: d.picture, crop: d.crop, inputs: inputs, decoy: decoy}
	return decoy
}

// newDecoy makes up what a box might hold: lines of words amid flat colours, and mottled shapes amid a photograph.
func newDecoy(box image.Rectangle, s surroundings) *image.NRGBA {
	size := vectorOf(box.Size())
	block := max(clamp(min(size.x, size.y)/3.5, 5, 10), math.Sqrt(size.x*size.y)/40)
	decoy := image.NewNRGBA(image.Rect(0, 0, max(1, round(size.x/block)), max(1, round(size.y/block))))
	pitch := vector{size.x / float64(decoy.Rect.Dx()), size.y / float64(decoy.Rect.Dy())}
	// The seed is the box alone, so that the same document always looks the same.
	random := rand.New(rand.NewPCG(uint64(box.Min.X<<20^box.Min.Y), uint64(box.Dx()<<20^box.Dy())))
	words := newWordPattern(decoy.Rect.Size(), random)
	noise := valueNoise(random.Uint64())
	graininess := s.graininess()
	for y := range decoy.Rect.Dy() {
		for x := range decoy.Rect.Dx() {
			at := vector{(float64(x) + 0.5) * pitch.x, (float64(y) + 0.5) * pitch.y}
			var text, photo tint
			if graininess < 1 {
				cell := words[y][x]
				ground := s.groundAt(at, size)
				text = ground.lerp(s.inkFor(ground, cell.word), cell.coverage)
			}
			if graininess > 0 {
				photo = s.mottledAt(at, size, block, noise)
			}
			decoy.SetNRGBA(x, y, text.lerp(photo, graininess).color())
		}
	}
	return decoy
}

// graininess goes from 0 amid flat colours and text to 1 amid a photograph.
func (s surroundings) graininess() float64 {
	grainy := 0
	for _, block := range s.around {
		if block.grainy {
			grainy++
		}
	}
	return clamp((float64(grainy)/float64(max(1, len(s.around)))-0.4)/0.1, 0, 1)
}

// groundAt continues the colours beside the box in straight lines, as panels and rows run.
// Of the two directions, it trusts the one whose ends agree.
func (s surroundings) groundAt(at, size vector) tint {
	if len(s.around) == 0 {
		return tintOf(rgb(0xC4C7CC))
	}
	across, acrossTrust := s.groundBetween(image.Pt(1, 0), at, at.x/size.x)
	down, downTrust := s.groundBetween(image.Pt(0, 1), at, at.y/size.y)
	return across.lerp(down, downTrust/(acrossTrust+downTrust))
}

// groundBetween mixes the colours that lie level with a point on one side of the box and on the opposite one.
// Share is how far the point lies toward that side. Trust is zero if neither has a colour.
func (s surroundings) groundBetween(side image.Point, at vector, share float64) (ground tint, trust float64) {
	// oneSided is the difference that a missing side counts as.
	const oneSided = 30
	trustFor := func(difference float64) float64 { return math.Pow(4+difference, -3) }
	low := s.edges[side.Mul(-1)]
	high := s.edges[side]
	switch {
	case len(low) == 0 && len(high) == 0:
		return tint{}, 0
	case len(low) == 0:
		return nearest(high, at).ground, trustFor(oneSided)
	case len(high) == 0:
		return nearest(low, at).ground, trustFor(oneSided)
	}
	from := nearest(low, at).ground
	to := nearest(high, at).ground
	return from.lerp(to, share), trustFor(from.distance(to))
}

func nearest(swatches []swatch, at vector) swatch {
	return slices.MinFunc(swatches, func(a, b swatch) int {
		return cmp.Compare(a.at.minus(at).length(), b.at.minus(at).length())
	})
}

// blendAt mixes the colours of some swatches for a point. The nearest count by far the most.
func blendAt(swatches []swatch, at vector) tint {
	var sum tint
	total := 0.0
	for i := range swatches {
		offset := swatches[i].at.minus(at)
		squared := offset.dot(offset) + 64
		weight := 1 / (squared * squared * squared)
		sum = sum.plus(swatches[i].ground.times(weight))
		total += weight
	}
	return sum.times(1 / total)
}

// inkFor returns the colour of a made-up word: that of nearby text on a like ground, or else a neutral one.
func (s surroundings) inkFor(ground tint, word uint32) tint {
	const (
		likeGround = 40
		// Several are mixed, since the edges of letters can be tinted.
		mixed = 6
	)
	var sum tint
	found := 0
	for i := 0; i < len(s.inked) && found < mixed; i++ {
		block := &s.inked[(int(word>>8)+i)%len(s.inked)]
		if block.ground.distance(ground) < likeGround {
			sum = sum.plus(block.ink)
			found++
		}
	}
	if found == 0 {
		return ground.lerp(tintOf(contrastColor(ground.color())), 0.8)
	}
	return sum.times(1 / float64(found))
}

// mottledAt carries the surrounding colours into the box along winding paths, and varies their brightness.
func (s surroundings) mottledAt(at, size vector, block float64, noise valueNoise) tint {
	shorter := min(size.x, size.y)
	depth := min(at.x, at.y, size.x-at.x, size.y-at.y)
	coarse := at.times(1 / max(4*block, shorter/2.5))
	fine := at.times(1 / (2 * block))
	swirl := func(layer uint64) float64 { return noise.at(coarse, layer) + 0.3*noise.at(fine, layer+1) }
	from := at.plus(vector{swirl(0), swirl(2)}.times(block + 1.8*depth))
	shade := 0.22*noise.at(coarse.times(1.7), 4) + 0.14*noise.at(fine, 5) + 0.08*noise.at(at.times(1/block), 6)
	shade *= min(1, 0.5+depth/(4*block))
	// The added grey keeps some texture where the picture is black.
	return blendAt(s.around, from).times(1 + shade).plus(tint{40, 40, 40}.times(shade))
}
