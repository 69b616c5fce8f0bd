package recognize

import (
	"cmp"
	"context"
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
	doubtful := doubtfulStrips(strips, words)
	sample := sampleOf(strips, doubtful)
	tried, err := readStrips(ctx, pick(strips, sample), choice.spare)
	if err != nil {
		return nil, err
	}
	var foreign string
	for k, i := range sample {
		foreign += foreignWords(tried[k], words[i])
	}
	if foreign == "" {
		return words, nil
	}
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

// doubtfulStrips returns the indexes of the strips with a word that was not read with confidence, the worst first.
func doubtfulStrips(strips []strip, words [][]word) []int {
	var doubtful []int
	for i := range strips {
		isDoubtful := func(w word) bool { return w.confidence < sureConfidence }
		if len(words[i]) == 0 || slices.ContainsFunc(words[i], isDoubtful) {
			doubtful = append(doubtful, i)
		}
	}
	slices.SortStableFunc(doubtful, func(a, b int) int {
		return cmp.Compare(meanConfidence(words[a]), meanConfidence(words[b]))
	})
	return doubtful
}

// sampleOf takes the first strips that are wide enough for a word, up to a small share of the work.
func sampleOf(strips []strip, doubtful []int) []int {
	budget := max(100, effortOf(strips)/20)
	var sample []int
	for _, i := range doubtful {
		box := boundsOf(strips[i].letters)
		if budget > 0 && (10*box.Dx() > 17*box.Dy() || len(strips) == 1) {
			sample = append(sample, i)
			budget -= strips[i].effort()
		}
	}
	return sample
}

// foreignWords joins the sure, foreign words of a second reading, where the first was worse.
func foreignWords(second, first []word) string {
	var found strings.Builder
	for _, w := range second {
		wasBetter := func(other word) bool { return other.Box.Overlaps(w.Box) && other.confidence >= w.confidence }
		if w.confidence >= sureConfidence && isForeignWord(w.Text) && !slices.ContainsFunc(first, wasBetter) {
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
