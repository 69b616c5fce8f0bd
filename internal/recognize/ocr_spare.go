package recognize

import (
	"cmp"
	"context"
	"image"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// sureConfidence is what tesseract gives most words that it reads rightly.
const sureConfidence = 80

// withSpareLanguages reads strips again in those spare languages that the picture turns out to have. Each language
// takes as long again, so it first gets a sample of what was read worst.
func withSpareLanguages(ctx context.Context, strips []strip, words [][]word, choice languageChoice) ([][]word, error) {
	found := make([]string, len(choice.spare))
	errs := make([]error, len(choice.spare))
	slots := make(chan struct{}, readerCount())
	var trials sync.WaitGroup
	for i, language := range choice.spare {
		slots <- struct{}{}
		trials.Go(func() {
			defer func() { <-slots }()
			found[i], errs[i] = tryLanguage(ctx, language, samplesFor(language, strips, words))
		})
	}
	trials.Wait()
	var needed []string
	for i, language := range choice.spare {
		if found[i] != "" {
			needed = append(needed, language)
		}
	}
	if err := cmp.Or(errs...); err != nil || len(needed) == 0 {
		return words, err
	}
	doubtful := doubtfulStrips(words)
	all := slices.Concat(choice.usual, needed)
	if 2*len(doubtful) > len(strips) {
		all = slices.Concat(needed, choice.usual) // tesseract favours the first
	}
	// A word that lacks only its accents is read with confidence, so in Latin script nothing can be trusted.
	isAccented := func(r rune) bool { return r >= utf8.RuneSelf && unicode.Is(unicode.Latin, r) }
	if strings.ContainsFunc(strings.Join(found, ""), isAccented) {
		return readStrips(ctx, strips, all)
	}
	again, err := readStrips(ctx, pick(strips, doubtful), all)
	for k := range again {
		words[doubtful[k]] = again[k]
	}
	return words, err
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

// sample is a few words that were read badly.
type sample struct {
	strip
	text       string
	confidence float64
}

// samplesFor cuts out the words that were read worst and could be in a language, up to a small share of the work.
func samplesFor(language string, strips []strip, words [][]word) []sample {
	var samples []sample
	for i, s := range strips {
		if len(words[i]) == 0 {
			samples = append(samples, sample{strip: s.part(s.bounds)})
		}
		for _, run := range splitWhere(words[i], func(a, b word) bool { return a.isDoubtful() != b.isDoubtful() }) {
			if run[0].isDoubtful() {
				samples = append(samples, sample{s.part(boxOf(run)), run[0].Text, meanConfidence(run)})
			}
		}
	}
	slices.SortStableFunc(samples, func(a, b sample) int { return cmp.Compare(a.confidence, b.confidence) })
	budget := max(60, effortOf(strips)/50)
	var kept []sample
	for _, s := range samples {
		if budget > 0 && len(s.letters) > 0 && (len(strips) == 1 || s.couldBeIn(language)) {
			kept = append(kept, s)
			budget -= s.effort()
		}
	}
	return kept
}

// couldBeIn rules out icons, tiny print, numbers and addresses, which are what is read worst in most pictures.
func (s sample) couldBeIn(language string) bool {
	const minAscent = 7
	if 10*s.bounds.Dx() <= 17*s.ascent || s.ascent < minAscent || (s.hasGrain && !s.isTidy()) {
		return false
	}
	if strings.HasPrefix(language, "chi") || strings.HasPrefix(language, "jpn") || strings.HasPrefix(language, "kor") {
		return s.ascent > minAscent+1 && s.hasSquareCharacters()
	}
	letters := utf8.RuneCountInString(strings.Map(keepLetter, s.text))
	isWord := 3*letters >= 2*utf8.RuneCountInString(strings.TrimFunc(s.text, unicode.IsPunct))
	return isWord && s.bounds.Dx() > 2*s.ascent
}

// hasSquareCharacters reports whether the ink is tall throughout and close together, unlike small letters and icons.
func (s sample) hasSquareCharacters() bool {
	bounds := boundsOf(s.letters)
	tall := 0
	for _, letter := range s.letters {
		if 4*letter.Dy() >= 3*bounds.Dy() && 5*letter.Dx() >= 4*letter.Dy() {
			tall += letter.Dx()
		}
	}
	return 5*tall >= 2*bounds.Dx()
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

// tryLanguage joins the foreign words that a language reads clearly better in samples. One character is too little.
func tryLanguage(ctx context.Context, language string, samples []sample) (string, error) {
	strips := make([]strip, len(samples))
	for i, s := range samples {
		strips[i] = s.strip
	}
	words, err := readStrips(ctx, strips, []string{language})
	var found strings.Builder
	for i := range words {
		for _, w := range words[i] {
			if w.confidence >= max(sureConfidence, samples[i].confidence+10) && isForeignWord(w.Text) {
				found.WriteString(w.Text)
			}
		}
	}
	if utf8.RuneCountInString(found.String()) < 2 {
		return "", err
	}
	return found.String(), err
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
