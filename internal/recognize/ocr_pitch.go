package recognize

import (
	"image"
	"math"
	"math/cmplx"
	"slices"
)

const (
	// Fewer letters than this can be evenly spaced by chance.
	minPitchLetters = 10
	// minPitchFit is the least that pitchFit gives for monospace text.
	minPitchFit = 0.8
	// loosePitchFit is for a few letters, or for a pitch that has been found elsewhere.
	loosePitchFit = minPitchFit - 0.15
)

func lettersIn(words []word) []image.Rectangle {
	var letters []image.Rectangle
	for _, w := range words {
		letters = append(letters, w.letters...)
	}
	return letters
}

func middleOf(letter image.Rectangle) float64 { return float64(letter.Min.X+letter.Max.X) / 2 }

// pitchFit returns how well letters keep to cells of a width, from 0 to 1, and the middle of one such cell.
func pitchFit(letters []image.Rectangle, pitch float64) (fit, middle float64) {
	var sum complex128
	var weight float64
	for _, letter := range letters {
		// Small marks count less, since the two strokes of a quote are both off the middle.
		size := math.Sqrt(float64(letter.Dx() * letter.Dy()))
		sum += cmplx.Rect(size, 2*math.Pi*firstCellOf(letter, pitch)/pitch)
		weight += size
	}
	return cmplx.Abs(sum) / max(weight, 1), cmplx.Phase(sum) * pitch / (2 * math.Pi)
}

// firstCellOf returns the middle of a letter's cell. Letters that touch fill several.
func firstCellOf(letter image.Rectangle, pitch float64) float64 {
	return middleOf(letter) - float64(cellsOf(letter, pitch)-1)*pitch/2
}

func cellsOf(letter image.Rectangle, pitch float64) int {
	return max(1, int(math.Ceil(float64(letter.Dx()-1)/pitch-0.2)))
}

// pitchOf returns the width of a cell if words are in a monospace font, and otherwise zero.
func pitchOf(words []word) float64 {
	letters := lettersIn(words)
	var pitch float64
	if len(words) > 0 && slices.Equal(letters, words[0].stripLetters) {
		pitch = words[0].stripPitch
	} else {
		pitch = searchPitch(letters)
	}
	if pitch == 0 || !fillCells(words, pitch) {
		return 0
	}
	return pitch
}

// searchPitch returns the width of the cells that letters keep to, or zero. It is slow, and most rows and phrases are
// a whole strip, so each word carries the result for its strip.
func searchPitch(letters []image.Rectangle) float64 {
	if len(letters) < minPitchLetters {
		return 0
	}
	// A few letters rule most lines out, and narrow the search for the rest.
	const (
		sampleSize = 20
		tolerance  = 0.03
	)
	_, ascent := measure(letters)
	pitch, fit := bestPitch(letters[:min(len(letters), sampleSize)], 0.58*float64(ascent), 1.15*float64(ascent))
	if len(letters) > sampleSize && fit > loosePitchFit {
		pitch, fit = bestPitch(letters, (1-tolerance)*pitch, (1+tolerance)*pitch)
	}
	// The fewer the letters, the better they must fit.
	if fit < minPitchFit+1/float64(len(letters)) {
		return 0
	}
	return pitch
}

func bestPitch(letters []image.Rectangle, lowest, highest float64) (best, bestFit float64) {
	span := float64(boundsOf(letters).Dx())
	// Over the whole span, each step moves the cells by a small part of one.
	for pitch := lowest; pitch < highest; pitch += pitch * pitch / (12 * span) {
		if fit, _ := pitchFit(letters, pitch); fit > bestFit {
			best = pitch
			bestFit = fit
		}
	}
	return best, bestFit
}

// fitsPitch is generous, since a short phrase or one full of brackets fits less well than a whole line.
func fitsPitch(words []word, pitch float64) bool {
	if pitch == 0 {
		return false
	}
	fit, _ := pitchFit(lettersIn(words), pitch)
	return fit >= loosePitchFit
}

// fillCells reports whether the words have about as many characters as cells.
func fillCells(words []word, pitch float64) bool {
	var cells, misfit int
	for _, w := range words {
		taken := 0
		for _, letters := range splitWhere(w.letters, hasEmptyCell(pitch)) {
			taken += cellsOf(boundsOf(letters), pitch)
		}
		cells += taken
		misfit += max(taken-cellCount(w.Text), cellCount(w.Text)-taken)
	}
	return 5*misfit <= cells
}

// pitchesOf returns the pitch of each row of a block. A short row takes that of the nearest row that has one, if it
// stands in the same cells.
func pitchesOf(rows [][]word) []float64 {
	const reach = 12
	own := make([]float64, len(rows))
	for i, row := range rows {
		own[i] = pitchOf(row)
	}
	if !slices.ContainsFunc(own, func(pitch float64) bool { return pitch > 0 }) && len(rows) <= reach {
		return slices.Repeat([]float64{pitchOf(slices.Concat(rows...))}, len(rows))
	}
	pitches := slices.Clone(own)
	for i, row := range rows {
		for step := 1; step <= reach && pitches[i] == 0; step++ {
			for _, k := range []int{i - step, i + step} {
				if k >= 0 && k < len(rows) && own[k] > 0 && inSameCells(row, rows[k], own[k]) {
					pitches[i] = own[k]
				}
			}
		}
	}
	return pitches
}

func inSameCells(row, model []word, pitch float64) bool {
	fit, middle := pitchFit(lettersIn(row), pitch)
	_, modelMiddle := pitchFit(lettersIn(model), pitch)
	offset := math.Remainder(middle-modelMiddle, pitch)
	return fit*math.Cos(2*math.Pi*offset/pitch) >= loosePitchFit
}
