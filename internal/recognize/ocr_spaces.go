package recognize

import (
	"image"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// respace corrects the spaces in a row by where its letters are. Tesseract sees spaces beside the narrow characters of
// a monospace font and in underscores, and misses some real ones.
func respace(row []word, pitch float64) []word {
	var spaced []word
	for i, w := range row {
		last := len(spaced) - 1
		switch {
		case last < 0 || w.RunsRightToLeft():
			spaced = append(spaced, w)
		case lostUnderscore(spaced[last], w):
			spaced[last] = joinWords(spaced[last], "_", w)
		case inNextCell(spaced[last], w, pitch) || (pitch == 0 && inMonospaceRun(spaced[last], row[i:])):
			spaced[last] = joinWords(spaced[last], "", w)
		default:
			spaced = append(spaced, w)
		}
	}
	var split []word
	for _, w := range spaced {
		if pitch > 0 {
			split = append(split, splitAtEmptyCells(w, pitch)...)
		} else {
			split = append(split, splitAtWideGaps(w)...)
		}
	}
	return split
}

func joinWords(first word, between string, second word) word {
	first.Text += between + second.Text
	first.Box = first.Box.Union(second.Box)
	first.letters = slices.Concat(first.letters, second.letters)
	return first
}

// lostUnderscore reports whether a flat stroke under the baseline links two words, and is in neither's text.
func lostUnderscore(first, second word) bool {
	before := first.letters[len(first.letters)-1]
	after := second.letters[0]
	isThere := isUnderscore(before, first.baseline) || isUnderscore(after, first.baseline)
	return isThere && 4*gapBetween(before, after) <= first.Box.Dy() &&
		!strings.HasSuffix(first.Text, "_") && !strings.HasPrefix(second.Text, "_")
}

func isUnderscore(letter image.Rectangle, baseline int) bool {
	return letter.Min.Y >= baseline && letter.Dx() >= 2*letter.Dy()
}

// hasEmptyCell returns a test for whether there is a space between two letters of a monospace font.
func hasEmptyCell(pitch float64) func(before, after image.Rectangle) bool {
	return func(before, after image.Rectangle) bool {
		filled := float64(cellsOf(before, pitch)+cellsOf(after, pitch)) / 2
		// Brackets and commas lean to one side of their cell, so the middles are not whole cells apart.
		return (middleOf(after)-middleOf(before))/pitch-filled >= 0.55
	}
}

func inNextCell(first, second word, pitch float64) bool {
	return pitch > 0 && !hasEmptyCell(pitch)(first.letters[len(first.letters)-1], second.letters[0])
}

// inMonospaceRun reports whether first goes on in the next word, as part of an address or a path that is set in a
// monospace font within other text.
func inMonospaceRun(first word, rest []word) bool {
	const punctuation = `.:/\@-_=?~`
	isLink := func(before, after word) bool {
		return strings.ContainsAny(before.Text[len(before.Text)-1:]+after.Text[:1], punctuation)
	}
	if !isLink(first, rest[0]) {
		return false
	}
	run := []word{first, rest[0]}
	for i := 1; i < len(rest) && len(lettersIn(run)) < minPitchLetters && isLink(rest[i-1], rest[i]); i++ {
		run = append(run, rest[i])
	}
	return inNextCell(first, rest[0], pitchOf(run))
}

// splitAtEmptyCells parts a monospace word at the spaces that were missed, and widens each part to its cells.
func splitAtEmptyCells(w word, pitch float64) []word {
	parts := splitAt(w, true, hasEmptyCell(pitch))
	for i := range parts {
		part := &parts[i]
		first := part.letters[0]
		last := part.letters[len(part.letters)-1]
		left := middleOf(first) - float64(cellsOf(first, pitch))*pitch/2
		right := middleOf(last) + float64(cellsOf(last, pitch))*pitch/2
		part.Text = fitToCells(part.Text, int(math.Round((right-left)/pitch)))
		part.Box.Min.X = min(part.Box.Min.X, int(math.Round(left)))
		part.Box.Max.X = max(part.Box.Max.X, int(math.Round(right)))
	}
	return parts
}

// splitAtWideGaps parts a word at gaps that are as wide as a space.
func splitAtWideGaps(w word) []word {
	// Stops and the digit 1 stand in wider cells than their ink, and so may anything in an address.
	hasWideCells := strings.ContainsFunc(strings.TrimRight(w.Text, ".,"), func(r rune) bool {
		return IsWide(r) || r == '1' || (isSymbol(r) && !strings.ContainsRune("+=<>&%€", r))
	})
	mostLetters := utf8.RuneCountInString(w.Text) + strings.Count(w.Text, "%")
	if hasWideCells || len(w.letters) > mostLetters || len(w.letters) < 2 {
		return []word{w}
	}
	gaps := make([]int, len(w.letters)-1)
	for i := range gaps {
		gaps[i] = gapBetween(w.letters[i], w.letters[i+1])
	}
	slices.Sort(gaps)
	height := w.Box.Dy()
	// A gap this wide is a space in any font. A narrower one must stand out from the other gaps.
	sure := max((4*height+5)/10, 4)
	likely := min(sure, max((3*height+5)/10, 2*gaps[(len(gaps)-1)/2]+1, 3))
	partsAt := func(narrowest int) []word {
		return splitAt(w, false, func(before, after image.Rectangle) bool {
			isStop := 4*max(after.Dx(), after.Dy()) <= height || after.Min.Y >= w.baseline-height/5
			return gapBetween(before, after) >= narrowest && !isStop
		})
	}
	isStray := func(part word) bool {
		return len(part.Text) == 1 && unicode.IsLetter(rune(part.Text[0])) && !strings.ContainsAny(part.Text, "aAI")
	}
	if parts := partsAt(likely); !slices.ContainsFunc(parts, isStray) {
		return parts
	}
	return partsAt(sure)
}

// splitAt parts a word between letters, at the characters that are nearest to there.
func splitAt(w word, monospace bool, isSpace func(before, after image.Rectangle) bool) []word {
	if w.RunsRightToLeft() {
		return []word{w}
	}
	groups := splitWhere(w.letters, isSpace)
	inked := 0
	for _, letters := range groups {
		inked += boundsOf(letters).Dx()
	}
	if len(groups) == 1 || len(groups) > utf8.RuneCountInString(w.Text) {
		return []word{w}
	}
	// This is the word as if it had no gaps.
	packed := Word{w.Text, image.Rect(0, 0, inked, 1)}
	var parts []word
	var from, x int
	for i, letters := range groups {
		x += boundsOf(letters).Dx()
		to := len(w.Text)
		switch {
		case i == len(groups)-1:
		case len(w.letters) == len(w.Text) && len(w.Text) == utf8.RuneCountInString(w.Text):
			to = from + len(letters)
		default:
			to = packed.offsetAt(x, monospace)
		}
		if to <= from {
			return []word{w}
		}
		part := w
		part.Text = w.Text[from:to]
		part.setLetters(letters)
		parts = append(parts, part)
		from = to
	}
	return parts
}

// offsetAt returns the byte offset of the character that starts nearest to x.
func (w Word) offsetAt(x int, monospace bool) int {
	nearest := 0
	least := math.MaxInt
	for offset := range w.Text {
		edge := w.edge(offset, monospace)
		if away := max(edge-x, x-edge); away < least {
			nearest = offset
			least = away
		}
	}
	return nearest
}

// fitToCells mends two habits of tesseract in monospace text: curly quotes, and writing both of two characters that it
// cannot decide between.
func fitToCells(text string, cells int) string {
	text = strings.NewReplacer("“", `"`, "”", `"`, "‘", "'", "’", "'").Replace(text)
	// Each is such a pair, and then the character to keep.
	const pairs = `""" "'" '"" lLl Lll l1l 1ll rPr 0O0 O00 0@0 @00 cCc sSs vVv wWw`
	for pair := range strings.FieldsSeq(pairs) {
		text = strings.Replace(text, pair[:2], pair[2:], max(0, cellCount(text)-cells))
	}
	return text
}
