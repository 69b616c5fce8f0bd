package recognize

import (
	"image"
	"slices"
)

// strip is a piece of a line of text, cut out for tesseract to read.
type strip struct {
	// bounds and the other places are in the picture's coordinates.
	bounds image.Rectangle
	ink    plane
	// letters are the glyphs from left to right, with those that stand above each other joined.
	letters []image.Rectangle
	// ascent is the height of capitals above the baseline.
	baseline, ascent int
	// hasGrain is true where the ground is uneven, as in a photograph or a JPEG file.
	hasGrain bool
}

// findStrips returns the parts of a picture that look like text. corner is the place of its first pixel.
func findStrips(grey plane, corner image.Point) []strip {
	ink := inkOf(grey)
	var strips []strip
	for _, c := range findChains(ink) {
		if boundsOf(c.glyphs).Dy() <= minLetterHeight {
			continue
		}
		for _, letters := range splitOffIcons(lettersOf(c.glyphs)) {
			found := cutStrip(ink, letters, corner)
			if found.looksLikeText() {
				around := found.bounds.Inset(-found.ascent / 2).Sub(corner)
				found.hasGrain = isGrainy(grey, around.Intersect(image.Rectangle{Max: grey.size()}))
				strips = append(strips, found)
			}
		}
	}
	return withoutNested(strips)
}

func lettersOf(glyphs []image.Rectangle) []image.Rectangle {
	slices.SortFunc(glyphs, func(a, b image.Rectangle) int { return a.Min.X - b.Min.X })
	var letters []image.Rectangle
	for _, glyph := range glyphs {
		last := len(letters) - 1
		if last >= 0 && -2*gapBetween(letters[last], glyph) > min(letters[last].Dx(), glyph.Dx()) {
			letters[last] = letters[last].Union(glyph)
		} else {
			letters = append(letters, glyph)
		}
	}
	return letters
}

func boundsOf(boxes []image.Rectangle) image.Rectangle { return chainOf(boxes...).bounds }

// splitOffIcons takes large square shapes that stand apart out of a line, since they would make its text look small.
func splitOffIcons(letters []image.Rectangle) [][]image.Rectangle {
	height := medianHeight(letters)
	isHuge := func(box image.Rectangle) bool { return 10*box.Dy() > 22*height && isSquarish(box) }
	clusters := splitWhere(letters, func(before, after image.Rectangle) bool {
		return 20*gapBetween(before, after) > 11*height || isHuge(before) || isHuge(after)
	})
	isSquare := func(cluster []image.Rectangle) bool { return len(cluster) <= 3 && isSquarish(boundsOf(cluster)) }
	text := slices.Concat(slices.DeleteFunc(slices.Clone(clusters), isSquare)...)
	if len(text) == 0 {
		// These are short words, or a row of icons.
		if len(letters) > len(clusters) {
			return [][]image.Rectangle{letters}
		}
		return clusters
	}
	baseline, ascent := measure(text)
	parts := [][]image.Rectangle{nil}
	for _, cluster := range clusters {
		box := boundsOf(cluster)
		// No single letter reaches both above the capitals and below the baseline, and no word goes far above.
		above := baseline - ascent - box.Min.Y
		isLarge := box.Max.Y > baseline && 5*min(box.Dx(), box.Dy()) >= 6*ascent
		if isSquare(cluster) && isLarge && (len(cluster) == 1 || 10*above >= 3*ascent) {
			parts = append(parts, cluster, nil)
		} else {
			parts[len(parts)-1] = append(parts[len(parts)-1], cluster...)
		}
	}
	return slices.DeleteFunc(parts, func(part []image.Rectangle) bool { return len(part) == 0 })
}

// medianHeight leaves out dots and dashes.
func medianHeight(letters []image.Rectangle) int {
	tallest := chainOf(letters...).tallest
	var heights []int
	for _, letter := range letters {
		if 4*letter.Dy() > tallest {
			heights = append(heights, letter.Dy())
		}
	}
	slices.Sort(heights)
	return heights[len(heights)/2]
}

// splitWhere cuts letters or words into groups between those that are apart.
func splitWhere[T image.Rectangle | word](items []T, apart func(before, after T) bool) [][]T {
	var groups [][]T
	start := 0
	for i := range items {
		if i == len(items)-1 || apart(items[i], items[i+1]) {
			groups = append(groups, items[start:i+1])
			start = i + 1
		}
	}
	return groups
}

func isSquarish(box image.Rectangle) bool {
	return 5*box.Dx() >= 4*box.Dy() && 5*box.Dx() <= 8*box.Dy()
}

// measure finds the baseline, on which most letters stand, and the height of the tall ones above it.
func measure(letters []image.Rectangle) (baseline, ascent int) {
	bounds := boundsOf(letters)
	var tops, bottoms []int
	for _, letter := range letters {
		// Quotes are tall enough, but hang above the middle.
		if 5*letter.Dy() >= 2*bounds.Dy() && 10*(letter.Max.Y-bounds.Min.Y) > 6*bounds.Dy() {
			tops = append(tops, letter.Min.Y)
			bottoms = append(bottoms, letter.Max.Y)
		}
	}
	if len(tops) == 0 {
		return bounds.Max.Y, bounds.Dy()
	}
	slices.Sort(tops)
	slices.Sort(bottoms)
	baseline = bottoms[len(bottoms)/3]
	return baseline, max(baseline-tops[len(tops)/10], minLetterHeight)
}

func cutStrip(ink plane, letters []image.Rectangle, corner image.Point) strip {
	// One more pixel holds the soft edges.
	area := boundsOf(letters).Inset(-1).Intersect(image.Rectangle{Max: ink.size()})
	cut := strip{bounds: area.Add(corner), ink: ink.crop(area)}
	for _, letter := range letters {
		cut.letters = append(cut.letters, letter.Add(corner))
	}
	cut.baseline, cut.ascent = measure(cut.letters)
	return cut
}

// countInk returns how many pixels of the strip have at least a level of ink.
func (s strip) countInk(level uint8) int {
	count := 0
	for _, v := range s.ink.pix {
		if v >= level {
			count++
		}
	}
	return count
}

// clearShare is the part of the strip that has next to no ink.
func (s strip) clearShare() float64 { return 1 - float64(s.countInk(32))/float64(len(s.ink.pix)) }

// looksLikeText tells print, which is strokes on a clear ground, from solid shapes and from the grain of photographs.
func (s strip) looksLikeText() bool {
	inner := boundsOf(s.letters)
	isRagged := inner.Dy() > 2*s.ascent+2
	isCapitalI := len(s.letters) == 1 && 3*inner.Dx() <= inner.Dy() && inner.Dy() < minRuleLength
	return inner.Dy() > minLetterHeight && !isRagged && (isCapitalI || (!s.isSolid() && s.clearShare() >= 0.3))
}

func (s strip) isSolid() bool {
	inner := boundsOf(s.letters)
	return 10*s.countInk(solidInk) >= 9*inner.Dx()*inner.Dy()
}

// isTidy reports whether the ground is clear and most letters stand on the baseline, which is rare in photographs.
func (s strip) isTidy() bool {
	standing := 0
	for _, letter := range s.letters {
		if isNear(letter.Max.Y, s.baseline, max(1, s.ascent/10)) && 2*letter.Dy() > s.ascent {
			standing++
		}
	}
	return s.clearShare() >= 0.45 && s.ascent > minLetterHeight+1 && 2*standing >= len(s.letters)
}

// withoutNested drops the strips that lie inside a line of text, such as the strokes of a Chinese character.
func withoutNested(strips []strip) []strip {
	slices.SortFunc(strips, func(a, b strip) int { return a.bounds.Min.Y - b.bounds.Min.Y })
	nested := make([]bool, len(strips))
	for i, outer := range strips {
		if len(outer.letters) < 3 {
			continue
		}
		for k := i - 1; k >= 0 && strips[k].bounds.Min.Y == outer.bounds.Min.Y; k-- {
			nested[k] = nested[k] || outer.encloses(strips[k])
		}
		for k := i + 1; k < len(strips) && strips[k].bounds.Min.Y < outer.bounds.Max.Y; k++ {
			nested[k] = nested[k] || outer.encloses(strips[k])
		}
	}
	var kept []strip
	for i, s := range strips {
		if !nested[i] {
			kept = append(kept, s)
		}
	}
	return kept
}

func (s strip) encloses(other strip) bool {
	return other.bounds.In(s.bounds) && 3*other.bounds.Dx() < s.bounds.Dx()
}

// effort is about how long a strip takes to read, as its width in ascents.
func (s strip) effort() int { return 2 + s.ink.width/s.ascent }

// isLoneSquare reports whether a strip is one shape that may as well be an icon as a character.
func (s strip) isLoneSquare() bool {
	return len(s.letters) <= 3 && isSquarish(boundsOf(s.letters))
}
