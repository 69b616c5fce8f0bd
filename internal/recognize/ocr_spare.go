package recognize

import (
	"cmp"
	"context"
	"image"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// sureConfidence is what tesseract gives most words that it reads rightly.
const sureConfidence = 80

// readInLanguages reads all strips in the usual languages. Each language takes as long again, so the spare ones first
// get a sample of what was read worst, and more only if they find words there.
func readInLanguages(ctx context.Context, strips []strip, choice languageChoice) ([][]word, error) {
	words, err := readStrips(ctx, strips, choice.usual)
	if err != nil || len(choice.spare) == 0 {
		return words, err
	}
	samples, confidences := doubtfulWords(strips, words)
	tried, err := readStrips(ctx, samples, choice.spare)
	if err != nil {
		return nil, err
	}
	var foreign string
	for i := range tried {
		foreign += foreignWords(tried[i], confidences[i])
	}
	if foreign == "" {
		return words, nil
	}
	doubtful := doubtfulStrips(words)
	all := slices.Concat(choice.usual, choice.spare)
	if 2*len(doubtful) > len(strips) {
		all = slices.Concat(choice.spare, choice.usual) // tesseract favours the first
	}
	// A word that lacks only its accents is read with confidence, so in Latin script nothing can be trusted.
	if strings.ContainsFunc(foreign, func(r rune) bool { return r >= utf8.RuneSelf && unicode.Is(unicode.Latin, r) }) {
		return readStrips(ctx, strips, all)
	}
	again, err := readStrips(ctx, pick(strips, doubtful), all)
	for k := range again {
		words[doubtful[k]] = again[k]
	}
	return words, err
}

func pick(strips []strip, indexes []int) []strip {
	picked := make([]strip, len(indexes))
	for k, i := range indexes {
		picked[k] = strips[i]
	}
	return picked
}

func (w word) isDoubtful() bool { return w.confidence < sureConfidence }

// doubtfulStrips returns the indexes of the strips that were not read with confidence throughout.
func doubtfulStrips(words [][]word) []int {
	var doubtful []int
	for i := range words {
		if len(words[i]) == 0 || slices.ContainsFunc(words[i], word.isDoubtful) {
			doubtful = append(doubtful, i)
		}
	}
	return doubtful
}

// doubtfulWords cuts out the runs of words that were read worst, up to a small share of the work. It also returns the
// confidence of each.
func doubtfulWords(strips []strip, words [][]word) (samples []strip, confidences []float64) {
	type candidate struct {
		strip
		confidence float64
	}
	var candidates []candidate
	for i, s := range strips {
		if len(words[i]) == 0 {
			candidates = append(candidates, candidate{strip: s})
		}
		for _, run := range splitWhere(words[i], func(a, b word) bool { return a.isDoubtful() != b.isDoubtful() }) {
			if run[0].isDoubtful() {
				candidates = append(candidates, candidate{s.part(boxOf(run)), meanConfidence(run)})
			}
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.confidence, b.confidence) })
	budget := max(120, effortOf(strips)/20)
	for _, c := range candidates {
		isWord := 10*c.bounds.Dx() > 17*c.ascent || len(strips) == 1
		if budget > 0 && isWord && len(c.letters) > 0 {
			samples = append(samples, c.strip)
			confidences = append(confidences, c.confidence)
			budget -= c.effort()
		}
	}
	return samples, confidences
}

// part returns the start of what a strip has within the sides of a box. A few words are enough for a sample.
func (s strip) part(box image.Rectangle) strip {
	const mostAscents = 12
	s.letters = slices.DeleteFunc(slices.Clone(s.letters), func(letter image.Rectangle) bool {
		return letter.Max.X <= box.Min.X || letter.Min.X >= min(box.Max.X, box.Min.X+mostAscents*s.ascent)
	})
	letters := boundsOf(s.letters)
	area := image.Rect(letters.Min.X-1, s.bounds.Min.Y, letters.Max.X+1, s.bounds.Max.Y).Intersect(s.bounds)
	if len(s.letters) > 0 {
		s.ink = s.ink.crop(area.Sub(s.bounds.Min))
		s.bounds = area
	}
	return s
}

// foreignWords joins the sure, foreign words of a second reading, where the first was worse.
func foreignWords(second []word, firstConfidence float64) string {
	var found strings.Builder
	for _, w := range second {
		if w.confidence >= max(sureConfidence, firstConfidence+10) && isForeignWord(w.Text) {
			found.WriteString(w.Text)
		}
	}
	if utf8.RuneCountInString(found.String()) < 2 {
		return ""
	}
	return found.String()
}

// isForeignWord is false of an address or of code in which a sign was read as a letter, such as @ as ß.
func isForeignWord(text string) bool {
	text = strings.TrimFunc(text, isSymbol)
	isForeign := func(r rune) bool { return r >= utf8.RuneSelf && !looksLikeSign(r) }
	isNoLetter := func(r rune) bool { return keepLetter(r) < 0 && r != '-' }
	return strings.ContainsFunc(text, isForeign) && !strings.ContainsFunc(text, isNoLetter)
}

// meanConfidence weighs words by their length.
func meanConfidence(words []word) float64 {
	var sum, length float64
	for _, w := range words {
		n := float64(utf8.RuneCountInString(w.Text))
		sum += n * w.confidence
		length += n
	}
	return sum / max(length, 1)
}
