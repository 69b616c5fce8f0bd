package recognize

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"snapfall/internal/picture"
)

const (
	ocrTimeout = 2 * time.Minute
	// maxPageSide stays under tesseract's limit, since it counts pixels in 16 bits.
	maxPageSide   = 32000
	maxTextPixels = 100_000_000
	// maxReaders bounds the memory for the pieces of a long picture.
	maxReaders = 4
)

// Text returns the text of the page that Read gives.
func Text(ctx context.Context, img picture.Frame, languages []string) (string, error) {
	page, err := Read(ctx, img, languages)
	return page.Text(), err
}

// Read reads the text in a picture with tesseract, in the given languages or, given none, in those installed. It runs
// at most GOMAXPROCS copies of the program at once. A picture without text gives a page without lines.
func Read(ctx context.Context, img picture.Frame, languages []string) (Page, error) {
	languages, err := usableLanguages(ctx, languages)
	if err != nil || img.NRGBA == nil || img.Rect.Empty() {
		return Page{}, err
	}
	pieces := piecesOf(img)
	if slices.ContainsFunc(pieces, isTooLarge) {
		const message = "an image of %dx%d is too large to read text from; " +
			"crop it to %d pixels a side and %d megapixels"
		return Page{}, fmt.Errorf(message, img.Rect.Dx(), img.Rect.Dy(), maxPageSide, maxTextPixels/1_000_000)
	}
	texts, err := readPieces(ctx, img, pieces, languages)
	return Page{slices.Concat(texts...)}, err
}

// readPieces reads several at a time, and stops at the first that fails.
func readPieces(
	ctx context.Context, img picture.Frame, pieces []image.Rectangle, languages []string,
) ([][]Line, error) {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	texts := make([][]Line, len(pieces))
	slots := make(chan struct{}, min(runtime.GOMAXPROCS(0), maxReaders))
	var readers sync.WaitGroup
	for i, area := range pieces {
		slots <- struct{}{}
		readers.Go(func() {
			defer func() { <-slots }()
			piece := picture.Frame{NRGBA: img.SubImage(area).(*image.NRGBA), Alpha: img.Alpha}
			text, err := readPiece(ctx, piece, languages)
			if err != nil {
				stop(err)
			}
			texts[i] = text
		})
	}
	readers.Wait()
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	return texts, nil
}

func isTooLarge(piece image.Rectangle) bool {
	return max(piece.Dx(), piece.Dy()) > maxPageSide || piece.Dx()*piece.Dy() > maxTextPixels
}

func readPiece(ctx context.Context, img picture.Frame, languages []string) ([]Line, error) {
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	page, err := prepare(ctx, img)
	if err != nil || page == nil {
		return nil, err
	}
	table, err := tesseract(ctx, ocrTimeout, bytes.NewReader(page.pgm), "stdin", "stdout",
		"-l", strings.Join(languages, "+"), "--dpi", "300", "--psm", string(page.layout), "-c", "tessedit_create_tsv=1")
	if err != nil {
		return nil, err
	}
	place := func(p image.Point) image.Point {
		return img.Rect.Min.Add(image.Pt(int(float64(p.X-margin)/page.scale), int(float64(p.Y-margin)/page.scale)))
	}
	var lines []Line
	for _, found := range slices.DeleteFunc(parseLines(table), line.isNoise) {
		var words []Word
		for _, w := range found.words {
			top := image.Pt(w.box.Min.X, found.middle-found.height/2)
			bottom := image.Pt(w.box.Max.X, found.middle+found.height/2)
			words = append(words, Word{w.text, image.Rectangle{place(top), place(bottom).Add(image.Pt(1, 1))}})
		}
		lines = append(lines, Line{Words: words})
	}
	return lines, nil
}
