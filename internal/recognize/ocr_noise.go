package recognize

import (
	"image"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// minConfidence separates text from what tesseract misreads in icons and photographs.
const minConfidence = 40

// withoutNoise removes what was read from icons and photographs.
func withoutNoise(strips []strip, words [][]word) [][]word {
	// Whoever cuts out a single character wants it read.
	if len(strips) == 1 && len(strips[0].letters) == 1 && !strips[0].hasGrain {
		return words
	}
	// Many icons look like a Chinese character, so those count only in a picture that has a word of them.
	hasIdeographs := len(strips) == 1 || slices.ContainsFunc(words, hasIdeographicWord)
	credible := make([]bool, len(strips))
	var texts []strip
	var models []monospaceModel
	for i, s := range strips {
		if !hasIdeographs {
			words[i] = withoutIdeographs(words[i])
		}
		words[i] = withoutIconsAtEnds(words[i], s.ascent)
		credible[i] = isCredible(words[i], s)
		if credible[i] && !s.isLoneSquare() {
			texts = append(texts, s)
			if pitch := pitchOf(words[i]); pitch > 0 {
				models = append(models, monospaceModel{words[i], pitch})
			}
		}
	}
	for i, s := range strips {
		if len(words[i]) == 0 {
			continue
		}
		isText := credible[i] && (!s.isLoneSquare() || isShortWord(words[i][0], s, texts))
		isText = isText || isCell(words[i], s, texts)
		if !isText && !slices.ContainsFunc(models, func(m monospaceModel) bool { return m.fits(words[i]) }) {
			words[i] = nil
		}
	}
	return words
}

// monospaceModel is a line of monospace text. What stands in its cells nearby is text too, even if tesseract is as
// unsure of it as it is of the brackets in code.
type monospaceModel struct {
	words []word
	pitch float64
}

func (m monospaceModel) fits(words []word) bool {
	const reach = 12
	model := boxOf(m.words)
	box := boxOf(words)
	isIcon := func(letter image.Rectangle) bool { return float64(letter.Dx()) > m.pitch+1 && isSquarish(letter) }
	isSmall := 10*box.Dy() <= 14*model.Dy() && !slices.ContainsFunc(lettersIn(words), isIcon)
	return isSmall && model.Inset(-reach*model.Dy()).Overlaps(box) && inSameCells(words, m.words, m.pitch)
}

// isCell reports whether words are letters or digits of the size of other text, and on its baseline, as in a table.
func isCell(words []word, s strip, texts []strip) bool {
	return words[0].confidence > 0 && !strings.ContainsFunc(strings.Trim(words[0].Text, ".,%$-|"), isSymbol) &&
		slices.ContainsFunc(texts, func(text strip) bool {
			return s.baseline == text.baseline && isNear(s.ascent, text.ascent, 1) && len(text.letters) >= 3
		})
}

// isShortWord reports whether a lone square is text and no icon: it must be read well, and be like the text around it.
func isShortWord(w word, s strip, texts []strip) bool {
	isIdeograph := strings.ContainsFunc(w.Text, IsWide)
	fitsIn := len(texts) == 0 || slices.ContainsFunc(texts, func(text strip) bool {
		// Round letters are a little taller than the rest.
		hasSize := isNear(s.ascent, text.ascent, 1+text.ascent/16)
		isClose := s.bounds.Inset(-3 * s.ascent).Overlaps(text.bounds)
		return hasSize && (isNear(s.baseline, text.baseline, 1) || isClose || isIdeograph)
	})
	if w.RunsRightToLeft() {
		return w.confidence >= sureConfidence
	}
	if len(s.letters) == 1 || isIdeograph {
		return fitsIn && w.isSureCharacter()
	}
	isNumber := len(w.Text) == len(s.letters) && strings.Trim(w.Text, "0123456789%") == ""
	return (isNumber && w.confidence >= sureConfidence) || (fitsIn && !strings.ContainsAny(w.Text, "@©®"))
}

// isCredible asks more of a strip that may be part of a photograph.
func isCredible(words []word, s strip) bool {
	isOneCharacter := len(words) == 1 && utf8.RuneCountInString(words[0].Text) == 1
	if (isOneCharacter && s.ink.width > 2*s.ascent) || s.isSolid() {
		return false
	}
	isTidy := s.isTidy()
	if s.hasGrain && (!isTidy || len(s.letters) < 8) {
		return slices.ContainsFunc(words, func(w word) bool {
			return w.confidence >= sureConfidence && len(strings.TrimFunc(w.Text, isSymbol)) >= 3
		})
	}
	if mean := meanConfidence(words); mean >= 60 || (isTidy && mean >= minConfidence) {
		return true
	}
	return slices.ContainsFunc(words, func(w word) bool {
		length := utf8.RuneCountInString(w.Text)
		// Tesseract is unsure of keys and hashes even when it is right, but then there is a glyph for each character.
		isKey := length >= 6 && isNear(len(w.letters), length, length/3) && (isTidy || length >= 16)
		return isKey || (length >= 4 && w.confidence >= sureConfidence)
	})
}

func (w word) isSureCharacter() bool {
	return w.confidence >= sureConfidence && !strings.ContainsFunc(w.Text, isSymbol)
}

func isSymbol(r rune) bool { return !unicode.In(r, unicode.L, unicode.N, unicode.M) }

func hasIdeographicWord(words []word) bool {
	count := 0
	for _, w := range words {
		for _, r := range w.Text {
			switch {
			case !IsWide(r) || w.confidence < sureConfidence:
				count = 0
			case !looksLikeSign(r):
				count++
			}
			if count == 2 {
				return true
			}
		}
	}
	return false
}

// looksLikeSign is true of the Chinese characters that +, =, a dash or a box can pass for.
func looksLikeSign(r rune) bool { return strings.ContainsRune("一二三十丨口囗", r) }

func withoutIdeographs(words []word) []word {
	for i := range words {
		words[i].Text = strings.Map(func(r rune) rune {
			if IsWide(r) {
				return -1
			}
			return r
		}, words[i].Text)
	}
	return slices.DeleteFunc(words, func(w word) bool { return w.Text == "" })
}

// withoutIconsAtEnds removes a square shape before or after a label, unless it was clearly read as a character.
func withoutIconsAtEnds(words []word, ascent int) []word {
	isIcon := func(w word) bool {
		box := boundsOf(w.letters)
		isDoubtful := (box.Dy() > ascent && !w.isSureCharacter()) || (5*box.Dy() >= 4*ascent && w.confidence < 60)
		isShort := len(w.letters) == 1 && utf8.RuneCountInString(w.Text) <= 3
		return isDoubtful && isShort && isSquarish(box) && !strings.ContainsFunc(w.Text, IsWide)
	}
	if len(words) > 1 && isIcon(words[0]) {
		words = words[1:]
	}
	if len(words) > 1 && isIcon(words[len(words)-1]) {
		words = words[:len(words)-1]
	}
	return words
}
