package recognize

import (
	"image"
	"math"
	"slices"
	"strings"
)

// place gives the words that were read on a strip's sheet their letters and their boxes in the picture.
func (s strip) place(words []word, paper sheet) []word {
	for i := range words {
		words[i].Box.Min.X = s.bounds.Min.X + int(float64(words[i].Box.Min.X-paper.left)/paper.scale)
	}
	words = slices.DeleteFunc(words, s.isImagined)
	if len(words) == 0 {
		return nil
	}
	bounds := boundsOf(s.letters)
	// All lines of one size get one height, whether or not they have letters that descend.
	top := bounds.Min.Y
	bottom := max(bounds.Max.Y, s.baseline+(s.ascent+2)/4)
	marks := s.marksOf()
	fromLeft := make([]*word, len(words))
	for i := range words {
		w := &words[i]
		left := max(bounds.Min.X, min(w.Box.Min.X, bounds.Max.X-1))
		w.Box = image.Rect(left, top, left+1, bottom)
		w.marks = marks
		w.baseline = s.baseline
		w.stripLeft = s.bounds.Min.X
		fromLeft[i] = w
	}
	if slices.ContainsFunc(words, word.RunsRightToLeft) {
		slices.SortStableFunc(fromLeft, func(a, b *word) int { return a.Box.Min.X - b.Box.Min.X })
	}
	if len(words) > len(s.letters) {
		stretch(fromLeft, bounds)
		return words
	}
	cuts := s.wordCuts(fromLeft)
	stripPitch := searchPitch(s.letters)
	for i, w := range fromLeft {
		w.setLetters(s.letters[cuts[i]:cuts[i+1]])
		w.stripLetters = s.letters
		w.stripPitch = stripPitch
	}
	pitch := pitchOf(words)
	for i := 1; i < len(words); i++ {
		if gap := gapBetween(words[i-1].Box, words[i].Box); float64(gap) < 2*pitch {
			words[i-1].spaceAfter = max(gap, 0)
		}
	}
	return words
}

// isImagined reports whether a word is a dash that tesseract has read into a wide space.
func (s strip) isImagined(w word) bool {
	isDash := func(letter image.Rectangle) bool {
		return letter.Dx() > 2*letter.Dy() && isNear(letter.Min.X, w.Box.Min.X, 2*s.ascent)
	}
	return strings.Trim(w.Text, "_—") == "" && !slices.ContainsFunc(s.letters, isDash)
}

func (w *word) setLetters(letters []image.Rectangle) {
	bounds := boundsOf(letters)
	w.letters = letters
	w.Box.Min.X = bounds.Min.X
	w.Box.Max.X = bounds.Max.X
}

// stretch makes each word reach to the next, for when letters touch and there are too few to share out.
func stretch(words []*word, bounds image.Rectangle) {
	right := bounds.Max.X
	words[0].Box.Min.X = bounds.Min.X
	for _, w := range slices.Backward(words) {
		w.Box.Min.X = min(w.Box.Min.X, right-1)
		w.Box.Max.X = right
		w.letters = []image.Rectangle{w.Box}
		right = max(w.Box.Min.X, bounds.Min.X+1)
	}
}

// wordCuts shares all letters out among the words, and returns where each word starts and the last one ends.
// Tesseract's own boxes are often far off, so they are only a hint. Cuts prefer wide gaps, and words of likely widths.
func (s strip) wordCuts(words []*word) []int {
	ascent := float64(s.ascent)
	widths := s.likelyWidths(words)
	count := len(s.letters)
	// costs[i][end] is the least cost of giving the letters before end to the first i words.
	costs := make([][]float64, len(words)+1)
	starts := make([][]int, len(words)+1)
	for i := range costs {
		costs[i] = slices.Repeat([]float64{math.Inf(1)}, count+1)
		starts[i] = make([]int, count+1)
	}
	costs[0][0] = 0
	for i, w := range words {
		for start := range count {
			if math.IsInf(costs[i][start], 1) {
				continue
			}
			left := s.letters[start].Min.X
			cost := costs[i][start] + min(math.Abs(float64(left-w.Box.Min.X))/ascent, 1.5)
			if start > 0 {
				cost -= 14 * min(float64(s.gapBefore(start, words[max(i-1, 0):i+1]))/ascent, 0.8)
			}
			for end := start + 1; end <= count; end++ {
				misfit := (float64(s.letters[end-1].Max.X-left) - widths[i]) / (0.2*widths[i] + 0.7*ascent)
				if total := cost + misfit*misfit; total < costs[i+1][end] {
					costs[i+1][end] = total
					starts[i+1][end] = start
				}
				if misfit > 6 && i < len(words)-1 {
					break
				}
			}
		}
	}
	cuts := make([]int, len(words)+1)
	cuts[len(words)] = count
	for i := len(words); i > 0; i-- {
		cuts[i-1] = starts[i][cuts[i]]
	}
	return cuts
}

// gapBefore returns the gap before a letter. An underscore counts as part of it if the words around have none, since
// tesseract has then read it as a space.
func (s strip) gapBefore(letter int, around []*word) int {
	before := letter - 1
	hasUnderscore := func(w *word) bool { return strings.Contains(w.Text, "_") }
	if before > 0 && isUnderscore(s.letters[before], s.baseline) && !slices.ContainsFunc(around, hasUnderscore) {
		before--
	}
	return gapBetween(s.letters[before], s.letters[letter])
}

// likelyWidths divides the strip, less its widest gaps, among the words by the usual widths of their characters.
func (s strip) likelyWidths(words []*word) []float64 {
	gaps := make([]int, len(s.letters)-1)
	for i := range gaps {
		gaps[i] = max(0, gapBetween(s.letters[i], s.letters[i+1]))
	}
	slices.Sort(gaps)
	inked := boundsOf(s.letters).Dx()
	for _, gap := range gaps[len(gaps)-(len(words)-1):] {
		inked -= gap
	}
	widths := make([]float64, len(words))
	var total float64
	for i, w := range words {
		for _, r := range w.Text {
			// The font is not known yet, so this is the mean of both kinds.
			widths[i] += float64(typicalWidth(r, false) + typicalWidth(r, true))
		}
		total += widths[i]
	}
	for i := range widths {
		widths[i] *= float64(inked) / total
	}
	return widths
}
