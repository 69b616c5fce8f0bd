package recognize

import (
	"image"
	"iter"
	"math"
	"slices"
)

// layout is a page segmentation mode of tesseract (--psm).
type layout string

const (
	// inBlocks finds columns, headings and photographs, but tears tables apart and loses short lines.
	inBlocks layout = "3"
	// inRows reads straight across, as a terminal, a table or a lone word needs.
	inRows layout = "6"
)

// glyphs yields the connected pieces of ink that are larger than a dot or a hyphen.
func glyphs(ink plane) iter.Seq[component] {
	const (
		isInk         = 100
		minHeight     = 4
		longestHyphen = 60
	)
	return func(yield func(component) bool) {
		for p := range ink.components(func(a, b uint8) bool { return (a >= isInk) == (b >= isInk) }) {
			largeEnough := p.bounds.Dy() >= minHeight || p.bounds.Dx() > longestHyphen
			if !largeEnough || ink.pix[p.pixels[0]] < isInk {
				continue
			}
			if !yield(p) {
				return
			}
		}
	}
}

// glyphBox is a glyph's bounds and its number of pixels.
type glyphBox struct {
	image.Rectangle
	area int
}

func boxOf(glyph component) glyphBox { return glyphBox{glyph.bounds, len(glyph.pixels)} }

// isBorder reports whether a glyph is a frame, a table rule or a scroll bar.
func (o glyphBox) isBorder(letter int) bool {
	tall := o.Dy() > 4*letter
	wide := o.Dx() > 12*letter
	return (tall && (o.Dy() > 12*o.Dx() || 7*o.area < o.Dx()*o.Dy())) || (wide && 2*o.Dy() < letter)
}

// letterHeight returns the median height of the glyphs, which in Latin text is that of a lower-case letter.
func letterHeight(boxes []glyphBox) int {
	heights := make([]uint8, len(boxes))
	for i, o := range boxes {
		heights[i] = uint8(min(o.Dy(), math.MaxUint8))
	}
	return int(median(heights))
}

// layoutOf chooses rows if nearly all glyphs have a similar size and line up across the whole picture.
func layoutOf(boxes []glyphBox, letter int) layout {
	type band struct{ top, bottom int }
	var middles []band
	for _, o := range boxes {
		switch height := o.Dy(); {
		case o.isBorder(letter):
		case 2*height > 7*letter:
			return inBlocks
		case height <= 2*letter && 4*height >= 3*letter:
			middles = append(middles, band{o.Min.Y + height/3, o.Max.Y - height/3})
		}
	}
	slices.SortFunc(middles, func(a, b band) int { return a.top - b.top })
	misaligned := 0
	for rest := middles; len(rest) > 0; {
		row := rest[0]
		n := 1
		for ; n < len(rest) && rest[n].top <= row.bottom; n++ {
			row.bottom = max(row.bottom, rest[n].bottom)
		}
		if 4*(row.bottom-row.top) > 5*letter {
			misaligned += n
		}
		rest = rest[n:]
	}
	if 10*misaligned > len(middles) {
		return inBlocks
	}
	return inRows
}

// eraseBorders removes the borders, which tesseract would take for letters when it reads in rows.
func eraseBorders(ink plane, letter int) {
	for glyph := range glyphs(ink) {
		if boxOf(glyph).isBorder(letter) {
			for _, i := range glyph.pixels {
				ink.pix[i] = 0
			}
		}
	}
}
