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
	return withoutGrain(withoutNested(strips))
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

// splitWhere cuts letters, words or lines into groups between those that are apart.
func splitWhere[T image.Rectangle | word | Line](items []T, apart func(before, after T) bool) [][]T {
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

// effort is about how long a strip takes to read, as its width in ascents.
func (s strip) effort() int { return 2 + s.ink.width/s.ascent }

// isLoneSquare reports whether a strip is one shape that may as well be an icon as a character.
func (s strip) isLoneSquare() bool {
	return len(s.letters) <= 3 && isSquarish(boundsOf(s.letters))
}
