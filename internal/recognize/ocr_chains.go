package recognize

import (
	"cmp"
	"image"
	"slices"
)

const (
	// solidInk is the least ink that belongs to a glyph.
	solidInk = 100
	// minLetterHeight is that of small letters at 9 pixels.
	minLetterHeight = 4
	maxLetterHeight = 400
)

// chain is glyphs that stand side by side. A glyph is a connected piece of ink: a letter, a dot, or letters that touch.
type chain struct {
	// bounds reaches to the marks at the sides, but not to those above and below.
	bounds image.Rectangle
	glyphs []image.Rectangle
	// tallest is the height of the tallest glyph.
	tallest int
}

func chainOf(glyphs ...image.Rectangle) chain {
	joined := chain{glyphs: glyphs}
	for _, glyph := range glyphs {
		joined.bounds = joined.bounds.Union(glyph)
		joined.tallest = max(joined.tallest, glyph.Dy())
	}
	return joined
}

func (c *chain) add(other chain) {
	c.bounds = c.bounds.Union(other.bounds)
	c.glyphs = append(c.glyphs, other.glyphs...)
	c.tallest = max(c.tallest, other.tallest)
}

// addMark keeps the chain's height, so that it does not creep into a photograph from speck to speck.
func (c *chain) addMark(mark chain) {
	c.bounds.Min.X = min(c.bounds.Min.X, mark.bounds.Min.X)
	c.bounds.Max.X = max(c.bounds.Max.X, mark.bounds.Max.X)
	c.glyphs = append(c.glyphs, mark.glyphs...)
}

// findChains groups the glyphs of a picture into pieces of lines.
func findChains(ink plane) []chain {
	var glyphs []image.Rectangle
	for blob := range ink.blobs(solidInk) {
		if couldBeLetters(blob) {
			glyphs = append(glyphs, blob.bounds)
		}
	}
	return group(glyphs)
}

// couldBeLetters is false for bars, sliders and the outlines of pictures.
func couldBeLetters(blob component) bool {
	size := blob.bounds.Size()
	if size.Y < minLetterHeight {
		return true
	}
	percentFilled := 100 * blob.area / (size.X * size.Y)
	isBar := size.X > 4*size.Y && size.X > minRuleLength && percentFilled > 80
	isOutline := size.X > minRuleLength && percentFilled < 14 && size.Y > minRuleLength
	return size.Y <= maxLetterHeight && !isBar && !isOutline && (size.Y < 20 || size.X < 7*size.Y)
}

func group(glyphs []image.Rectangle) []chain {
	chains := make([]chain, len(glyphs))
	for i, glyph := range glyphs {
		chains[i] = chainOf(glyph)
	}
	chains = link(link(chains, inOneWord), inOneLine)
	// What one round joins brings more within reach, as in "a = -b".
	for range 3 {
		chains = link(absorbMarks(chains), inOneLine)
	}
	var lines []chain
	for _, c := range chains {
		lines = append(lines, splitLines(c)...)
	}
	return lines
}

func gapBetween(a, b image.Rectangle) int { return max(a.Min.X, b.Min.X) - min(a.Max.X, b.Max.X) }

func sharedHeight(a, b image.Rectangle) int { return min(a.Max.Y, b.Max.Y) - max(a.Min.Y, b.Min.Y) }

func inOneWord(first, second chain) bool {
	a := first.bounds
	b := second.bounds
	low := min(a.Dy(), b.Dy())
	high := max(a.Dy(), b.Dy())
	return low >= minLetterHeight && 5*low >= 2*high && 5*sharedHeight(a, b) >= 3*low && 2*gapBetween(a, b) <= high
}

// inOneLine reaches across a space in monospace text. That may also bridge two columns, but only if they are level.
func inOneLine(first, second chain) bool {
	a := first.bounds
	b := second.bounds
	low := min(a.Dy(), b.Dy())
	high := max(a.Dy(), b.Dy())
	joint := low + high - sharedHeight(a, b)
	gap := gapBetween(a, b)
	// One word may have only letters that rise, and the next only letters that descend.
	isLevel := 4*joint <= 5*high+2 || (2*gap <= high && 5*sharedHeight(a, b) >= 3*low)
	isAlike := low >= minLetterHeight && 20*low >= 9*high && joint <= 2*max(first.tallest, second.tallest)
	return isLevel && isAlike && 2*gap <= 3*high
}

func sortByTop(chains []chain) {
	slices.SortFunc(chains, func(a, b chain) int {
		return cmp.Or(a.bounds.Min.Y-b.bounds.Min.Y, a.bounds.Min.X-b.bounds.Min.X)
	})
}

// link joins the chains that belong together, directly or through others.
func link(chains []chain, together func(a, b chain) bool) []chain {
	sortByTop(chains)
	sets := newDisjointSets(len(chains))
	for i, upper := range chains {
		if upper.bounds.Dy() < minLetterHeight {
			continue
		}
		for k := i + 1; k < len(chains) && chains[k].bounds.Min.Y < upper.bounds.Max.Y; k++ {
			if gapBetween(upper.bounds, chains[k].bounds) <= 4*upper.bounds.Dy() && together(upper, chains[k]) {
				sets.join(i, k)
			}
		}
	}
	var linked []chain
	for members := range sets.all() {
		joined := chains[members[0]]
		for _, i := range members[1:] {
			joined.add(chains[i])
		}
		linked = append(linked, joined)
	}
	return linked
}

// splitLines parts lines that were linked through an icon beside both, or through letters that touch.
func splitLines(c chain) []chain {
	cut, found := gapBetweenLines(chainOf(c.glyphs...))
	if !found {
		return []chain{c}
	}
	var upper, lower []image.Rectangle
	for _, glyph := range c.glyphs {
		top := glyph
		top.Max.Y = min(top.Max.Y, cut)
		bottom := glyph
		bottom.Min.Y = max(bottom.Min.Y, cut)
		if top.Dy() >= minLetterHeight || top.Dy() > bottom.Dy() {
			upper = append(upper, top)
		}
		if bottom.Dy() >= minLetterHeight || bottom.Dy() >= top.Dy() {
			lower = append(lower, bottom)
		}
	}
	if len(upper) == 0 || len(lower) == 0 {
		return []chain{c}
	}
	return append(group(upper), group(lower)...)
}

// gapBetweenLines looks for a row that few glyphs cross, with many above and below it.
func gapBetweenLines(c chain) (y int, found bool) {
	const fewestInLine = 3
	if c.bounds.Dy() < 3*minLetterHeight || len(c.glyphs) < 2*fewestInLine {
		return 0, false
	}
	// Dots and accents do not count, or they would make a line of their own.
	heights := make([]int, len(c.glyphs))
	for i, glyph := range c.glyphs {
		heights[i] = glyph.Dy()
	}
	slices.Sort(heights)
	// The parts of Korean and Chinese characters stand above each other too, but some strokes have the full height.
	if 10*c.bounds.Dy() <= 14*heights[len(heights)*17/20] {
		return 0, false
	}
	lowest := max(minLetterHeight, heights[len(heights)*2/3]*2/5)
	crossing := make([]int, c.bounds.Dy())
	for _, glyph := range c.glyphs {
		for y := glyph.Min.Y; y < glyph.Max.Y && glyph.Dy() >= lowest; y++ {
			crossing[y-c.bounds.Min.Y]++
		}
	}
	best := 0
	for row := minLetterHeight; row < len(crossing)-minLetterHeight; row++ {
		peak := min(slices.Max(crossing[:row]), slices.Max(crossing[row:]))
		if peak >= fewestInLine && 2*crossing[row] <= peak && (best == 0 || crossing[row] < crossing[best]) {
			best = row
		}
	}
	// The gap may be several rows high, and what hangs into it belongs to the nearer line.
	last := best
	for best > 0 && crossing[last+1] == crossing[best] {
		last++
	}
	return c.bounds.Min.Y + (best+last+1)/2, best > 0
}

// absorbMarks gives dots, accents, quotes and dashes to the nearest chain that they fit.
func absorbMarks(chains []chain) []chain {
	sortByTop(chains)
	type claim struct{ host, cost int }
	claims := map[int]claim{}
	for host, c := range chains {
		height := c.bounds.Dy()
		isShape := len(c.glyphs) == 1 && height > 40
		if height < minLetterHeight || height > 2*c.tallest || isShape {
			continue
		}
		first, _ := slices.BinarySearchFunc(chains, c.bounds.Min.Y-height*6/10, func(other chain, top int) int {
			return other.bounds.Min.Y - top
		})
		for k := first; k < len(chains) && chains[k].bounds.Min.Y <= c.bounds.Max.Y+height*4/10; k++ {
			cost, fits := markCost(chains[k], c)
			earlier, claimed := claims[k]
			if fits && (!claimed || cost < earlier.cost) {
				claims[k] = claim{host, cost}
			}
		}
	}
	for mark := range chains {
		host := mark
		for next, claimed := claims[host]; claimed; next, claimed = claims[host] {
			host = next.host // Each host is taller than its mark, so this ends.
		}
		if host != mark {
			chains[host].addMark(chains[mark])
			chains[mark] = chain{}
		}
	}
	return slices.DeleteFunc(chains, func(c chain) bool { return len(c.glyphs) == 0 })
}

// markCost says how far a small chain is from a host, if it could be a part of the host's line.
func markCost(mark, host chain) (cost int, fits bool) {
	height := host.bounds.Dy()
	gap := gapBetween(mark.bounds, host.bounds)
	if 2*gap > 3*height || 20*mark.bounds.Dy() > 11*height {
		return 0, false
	}
	outside := max(0, host.bounds.Min.Y-mark.bounds.Min.Y, mark.bounds.Max.Y-host.bounds.Max.Y)
	// Small text beside an icon or a heading is a line of its own.
	isText := len(mark.glyphs) >= 3 && mark.bounds.Dy() > minLetterHeight && (gap > 0 || outside > 0)
	isRule := mark.bounds.Dx() > 2*height && outside > 0
	isFar := gap > height || (2*outside > height && 3*gap > height)
	// Only a comma is large and still sticks out, and it follows closely.
	isStray := outside > 0 && (isFar || (5*mark.bounds.Dy() > 2*height+2 && 3*gap > height))
	isTooLow := 2*(mark.bounds.Max.Y-host.bounds.Max.Y) > height+1
	return 4*outside + max(gap, 0), !isTooLow && !isText && !isRule && !isStray
}
