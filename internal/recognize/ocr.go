package recognize

import (
	"context"
	"fmt"
	"image"
	"slices"
	"time"

	"snapfall/internal/picture"
)

const (
	ocrTimeout = 2 * time.Minute
	// maxPageSide stays under tesseract's limit, since it counts pixels in 16 bits.
	maxPageSide   = 32000
	maxTextPixels = 100_000_000
	// pixelsPerReader is about how much of a screen holds enough text to be worth another copy of tesseract.
	pixelsPerReader = 400_000
)

// Text returns the text of the page that Read gives.
func Text(ctx context.Context, img picture.Frame, languages []string) (string, error) {
	page, err := Read(ctx, img, languages)
	return page.Text(), err
}

// Read reads the text in a picture with tesseract, in the given languages or, given none, in those installed. It runs
// at most GOMAXPROCS copies of the program at once. A picture without text gives a page without lines.
// Unless ctx has a deadline, each copy gets two minutes.
func Read(ctx context.Context, img picture.Frame, languages []string) (Page, error) {
	choice, err := usableLanguages(ctx, languages)
	if err != nil || img.NRGBA == nil || img.Rect.Empty() {
		return Page{}, err
	}
	pieces := piecesOf(img)
	if slices.ContainsFunc(pieces, isTooLarge) {
		const message = "an image of %dx%d is too large to read text from; " +
			"crop it to %d pixels a side and %d megapixels"
		return Page{}, fmt.Errorf(message, img.Rect.Dx(), img.Rect.Dy(), maxPageSide, maxTextPixels/1_000_000)
	}
	readers := startReaders(ctx, choice.usual, min(readerCount(), 1+img.Rect.Dx()*img.Rect.Dy()/pixelsPerReader))
	defer readers.close()
	var strips []strip
	var dividers []image.Rectangle
	for _, area := range pieces {
		if ctx.Err() != nil {
			return Page{}, context.Cause(ctx)
		}
		grey := greyOf(picture.Frame{NRGBA: img.SubImage(area).(*image.NRGBA), Alpha: img.Alpha})
		strips = append(strips, findStrips(grey, area.Min)...)
		dividers = append(dividers, findDividers(grey, area.Min)...)
	}
	words, err := readers.read(strips)
	if err == nil {
		words, err = withSpareLanguages(ctx, strips, words, choice)
	}
	if err != nil {
		return Page{}, err
	}
	return pageOf(slices.Concat(withoutNoise(strips, words)...), dividers), nil
}

// pageOf puts words into lines and blocks.
func pageOf(words []word, dividers []image.Rectangle) Page {
	var page Page
	for block, rows := range blocksOf(words, dividers) {
		for i, pitch := range pitchesOf(rows) {
			line := lineOf(rows[i], pitch)
			line.Block = block
			page.Lines = append(page.Lines, line)
		}
	}
	return page
}

// lineOf corrects each phrase of a row by its own font, since only some cells of a table may be monospace.
func lineOf(row []word, rowPitch float64) Line {
	line := Line{Pitch: rowPitch}
	isApart := func(before, after word) bool { return 2*gapBetween(before.Box, after.Box) > 3*after.Box.Dy() }
	for _, phrase := range splitWhere(row, isApart) {
		pitch := rowPitch
		if !fitsPitch(phrase, pitch) {
			pitch = pitchOf(phrase)
			line.Pitch = 0
		}
		for _, w := range respace(phrase, pitch) {
			line.Words = append(line.Words, Word{mend(w, pitch, len(line.Words) == 0), w.Box})
		}
	}
	return line
}

func isTooLarge(piece image.Rectangle) bool {
	return max(piece.Dx(), piece.Dy()) > maxPageSide || piece.Dx()*piece.Dy() > maxTextPixels
}
