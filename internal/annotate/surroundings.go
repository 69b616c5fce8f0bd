package annotate

import (
	"encoding/binary"
	"image"
	"math"
	"slices"
)

// surroundingsDepth is how far from its box a mosaic or a blur reads the picture, in pixels.
const surroundingsDepth = 48

// swatch describes a small block of the picture.
type swatch struct {
	// at is its middle, relative to the corner of the redaction.
	at vector
	// ground is its most common colour, or its mean if it is grainy. Ink is the mean of what differs most from that.
	ground, ink tint
	// grainy is set if no colour is common, as in a photograph.
	grainy bool
}

// surroundings is all that a decoy is made from.
type surroundings struct {
	// edges holds the swatches that are nearest to the box, on each of its sides.
	edges map[image.Point][]swatch
	// around holds the swatches of all sides, out to surroundingsDepth, and inked those of them that hold text.
	around, inked []swatch
}

func (s *surroundings) add(block swatch) {
	const minContrast = 70
	s.around = append(s.around, block)
	if math.Abs(block.ink.luma()-block.ground.luma()) > minContrast {
		s.inked = append(s.inked, block)
	}
}

// sampler reads the picture around a redaction. It is the only way from the picture to a decoy.
type sampler struct {
	// doc has no other marks than the added pictures.
	doc document
	// concealed holds the areas that must not be read, among them the redaction's own.
	concealed []image.Rectangle
	origin    image.Point
}

// surroundingsOf samples the picture around the redaction at an index.
func (d document) surroundingsOf(index int) surroundings {
	const (
		edgeDepth  = 3
		blockSize  = 12
		maxPerSide = 32
	)
	box := d.marks[index].bounds()
	s := sampler{doc: d, concealed: []image.Rectangle{box}, origin: box.Min}
	s.doc.marks = d.layer(pictureLayer)
	for _, m := range d.inputsOf(index) {
		if m.conceals() {
			s.concealed = append(s.concealed, m.bounds())
		}
	}
	found := surroundings{edges: map[image.Point][]swatch{}}
	// The part of the box that is cropped away has no edge to sample.
	box = box.Intersect(d.crop)
	for _, side := range []image.Point{{0, -1}, {0, 1}, {-1, 0}, {1, 0}} {
		length := abs(side.Y)*box.Dx() + abs(side.X)*box.Dy()
		count := min((length+blockSize-1)/blockSize, maxPerSide)
		for i := range count {
			start := max(0, (2*i+1)*length/(2*count)-blockSize/2)
			along := span{start, min(length, start+blockSize)}
			edge, hasEdge := s.swatch(blockBeside(box, side, along, span{0, edgeDepth}))
			for depth := 0; depth < surroundingsDepth; depth += blockSize {
				block, ok := s.swatch(blockBeside(box, side, along, span{depth, depth + blockSize}))
				if !ok {
					continue
				}
				found.add(block)
				// A thin strip without a clear ground may have hit a line of text.
				if !hasEdge || edge.grainy && !block.grainy {
					edge = block
					hasEdge = true
				}
			}
			if hasEdge {
				found.edges[side] = append(found.edges[side], edge)
			}
		}
		despeckle(found.edges[side])
	}
	return found
}

// despeckle gives a swatch the ground of its two neighbours if they agree. It has probably hit the stem of a letter.
func despeckle(swatches []swatch) {
	for i := 1; i < len(swatches)-1; i++ {
		if swatches[i-1].ground == swatches[i+1].ground {
			swatches[i].ground = swatches[i-1].ground
		}
	}
}

// blockBeside returns a rectangle on one side of a box, by its extent along that side and away from it.
func blockBeside(box image.Rectangle, side image.Point, along, away span) image.Rectangle {
	r := image.Rect(along.from, along.from, along.to, along.to).Add(box.Min)
	switch {
	case side.X < 0:
		return image.Rect(box.Min.X-away.to, r.Min.Y, box.Min.X-away.from, r.Max.Y)
	case side.X > 0:
		return image.Rect(box.Max.X+away.from, r.Min.Y, box.Max.X+away.to, r.Max.Y)
	case side.Y < 0:
		return image.Rect(r.Min.X, box.Min.Y-away.to, r.Max.X, box.Min.Y-away.from)
	default:
		return image.Rect(r.Min.X, box.Max.Y+away.from, r.Max.X, box.Max.Y+away.to)
	}
}

// visiblePixels returns the colours, as 0xRRGGBB, of an area's pixels that are in the crop,
// not concealed and not transparent.
func (s sampler) visiblePixels(area image.Rectangle) []uint32 {
	area = area.Intersect(s.doc.crop)
	block := image.NewNRGBA(area)
	s.doc.renderPictures(block)
	for _, concealed := range s.concealed {
		clearPixels(partOf(block, concealed))
	}
	pixels := make([]uint32, 0, len(block.Pix)/4)
	for p := range slices.Chunk(block.Pix, 4) {
		if p[3] >= 0x80 {
			pixels = append(pixels, binary.BigEndian.Uint32(p)>>8)
		}
	}
	return pixels
}

// swatch reports false if nothing in the area may be read.
func (s sampler) swatch(area image.Rectangle) (swatch, bool) {
	pixels := s.visiblePixels(area)
	if len(pixels) == 0 {
		return swatch{}, false
	}
	common, count := mostCommon(pixels)
	block := swatch{at: centreOf(area.Sub(s.origin)), ground: tintOf(rgb(common)), grainy: 10*count < 3*len(pixels)}
	if block.grainy {
		block.ground = meanBeyond(pixels, block.ground, 0)
	}
	contrast := 0.0
	for _, p := range pixels {
		contrast = max(contrast, tintOf(rgb(p)).distance(block.ground))
	}
	block.ink = meanBeyond(pixels, block.ground, contrast/2)
	return block, true
}

// mostCommon sorts some colours, and returns the most common one with its count.
func mostCommon(pixels []uint32) (common uint32, count int) {
	slices.Sort(pixels)
	start := 0
	for i, p := range pixels {
		if p != pixels[start] {
			start = i
		}
		if i-start >= count {
			common = p
			count = i - start + 1
		}
	}
	return common, count
}

// meanBeyond returns the mean of the colours that lie at least some distance from another. There must be one.
func meanBeyond(pixels []uint32, from tint, distance float64) tint {
	var sum tint
	count := 0.0
	for _, p := range pixels {
		if t := tintOf(rgb(p)); t.distance(from) >= distance {
			sum = sum.plus(t)
			count++
		}
	}
	return sum.times(1 / count)
}
