package recognize

import (
	"bytes"
	"context"
	"image"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// word is what tesseract has read in a part of a strip.
type word struct {
	Word
	// confidence is from 0 to 100.
	confidence float64
	letters    []image.Rectangle
	// marks, baseline and stripLeft are those of its strip.
	marks               map[image.Rectangle]rune
	baseline, stripLeft int
	// spaceAfter is the gap to the next word, if that is one monospace space, which is as wide as some gutters.
	spaceAfter int
}

// readStrips returns the words of each strip. It runs several copies of tesseract, and stops at the first that fails.
func readStrips(ctx context.Context, strips []strip, languages []string) ([][]word, error) {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	readerCount := min(runtime.GOMAXPROCS(0), maxReaders)
	batches := batchesOf(strips, readerCount)
	words := make([][][]word, len(batches))
	slots := make(chan struct{}, readerCount)
	var readers sync.WaitGroup
	for i, batch := range batches {
		slots <- struct{}{}
		readers.Go(func() {
			defer func() { <-slots }()
			found, err := readBatch(ctx, batch, languages)
			if err != nil {
				stop(err)
			}
			words[i] = found
		})
	}
	readers.Wait()
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	return slices.Concat(words...), nil
}

// batchesOf divides strips into equal shares of work, in their order.
func batchesOf(strips []strip, readers int) [][]strip {
	const (
		// Less than this takes no longer to read than tesseract takes to start.
		minEffort = 60
		// This takes a few seconds, and bounds the memory.
		maxEffort = 4000
	)
	left := effortOf(strips)
	count := min(readers, 1+left/minEffort) * (1 + left/(readers*maxEffort))
	var batches [][]strip
	for ; len(strips) > 0; count-- {
		n := 0
		for goal := left - left/count; n < len(strips) && (n == 0 || left > goal); n++ {
			left -= strips[n].effort()
		}
		batches = append(batches, strips[:n])
		strips = strips[n:]
	}
	return batches
}

func effortOf(strips []strip) int {
	sum := 0
	for _, s := range strips {
		sum += s.effort()
	}
	return sum
}

// readBatch runs tesseract once, and returns the words of each strip.
func readBatch(ctx context.Context, strips []strip, languages []string) ([][]word, error) {
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	sheets := make([]sheet, len(strips))
	for i, s := range strips {
		sheets[i] = sheetOf(s)
	}
	// Mode 13 takes each page for one line, and leaves out tesseract's own search for lines.
	table, err := tesseract(ctx, ocrTimeout, bytes.NewReader(encodeTIFF(sheets)), "stdin", "stdout",
		"-l", strings.Join(languages, "+"), "--dpi", "300", "--psm", "13",
		"-c", "tessedit_create_tsv=1", "-c", "tessedit_do_invert=0")
	if err != nil {
		return nil, err
	}
	words := parseWords(table, len(strips))
	for i, s := range strips {
		words[i] = s.place(words[i], sheets[i])
	}
	return words, nil
}

// parseWords reads tesseract's TSV output, which unlike its plain text has a place and a confidence for each word.
func parseWords(table string, pages int) [][]word {
	const (
		level      = 0
		page       = 1
		left       = 6
		width      = 8
		confidence = 10
		text       = 11
		wordLevel  = "5"
	)
	words := make([][]word, pages)
	for row := range strings.Lines(table) {
		cells := strings.Split(row, "\t")
		if len(cells) <= text || cells[level] != wordLevel {
			continue
		}
		number := func(column int) float64 {
			n, _ := strconv.ParseFloat(cells[column], 64) // zero will do for what is no number
			return n
		}
		i := int(number(page)) - 1
		found := word{confidence: number(confidence)}
		found.Text = strings.Join(strings.Fields(cells[text]), "")
		found.Box = image.Rect(int(number(left)), 0, int(number(left)+number(width)), 1)
		if i >= 0 && i < pages && found.Text != "" {
			words[i] = append(words[i], found)
		}
	}
	return words
}
