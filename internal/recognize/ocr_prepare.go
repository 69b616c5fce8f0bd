package recognize

import (
	"context"
	"math"

	"snapfall/internal/picture"
)

// page is a picture as tesseract expects it: large black print on white.
type page struct {
	pgm    []byte
	layout layout
	scale  float64
}

// prepare turns screen text in any colours into a page. A blank picture gives nil.
func prepare(ctx context.Context, img picture.Frame) (*page, error) {
	ink := greyOf(img)
	for i, background := range backgroundOf(ink).pix {
		ink.pix[i] = distance(ink.pix[i], background)
	}
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	normalizeContrast(ink)
	var boxes []glyphBox
	for glyph := range glyphs(ink) {
		boxes = append(boxes, boxOf(glyph))
	}
	if len(boxes) == 0 || ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	letter := letterHeight(boxes)
	layout := layoutOf(boxes, letter)
	if layout == inRows {
		eraseBorders(ink, letter)
	}
	const (
		bestHeight  = 24
		maxScale    = 4
		pixelBudget = 36_000_000
	)
	maxFit := min(math.Sqrt(pixelBudget/float64(len(ink.pix))), maxPageSide/float64(max(ink.width, ink.height)))
	scale := max(1, min(bestHeight/float64(letter), maxScale, maxFit))
	return &page{enlarge(ink, scale), layout, scale}, nil
}

func greyOf(img picture.Frame) plane {
	source := newLumaView(img.NRGBA, backdropFor(img))
	grey := plane{make([]uint8, source.width*source.height), source.width, source.height}
	for y := range grey.height {
		source.readRow(grey.row(y), y)
	}
	return grey
}

// backdropFor returns black or white, whichever contrasts with what is drawn on a transparent picture.
func backdropFor(img picture.Frame) uint8 {
	if !img.Alpha {
		return white
	}
	var lightness int64
	for y := range img.Rect.Dy() {
		for row := img.Pix[y*img.Stride:][:4*img.Rect.Dx()]; len(row) > 0; row = row[4:] {
			lightness += int64(brightness(row, 128)) - 128
		}
	}
	if lightness > 0 {
		return black
	}
	return white
}

// normalizeContrast makes faint text as strong as the rest, since tesseract uses one threshold for the whole page.
func normalizeContrast(ink plane) {
	const (
		tile     = 8
		faintest = 64
	)
	across := ink.width/tile + 1
	down := ink.height/tile + 1
	peaks := plane{make([]uint8, across*down), across, down}
	for y := range ink.height {
		row := peaks.row(y / tile)
		for x, v := range ink.row(y) {
			row[x/tile] = max(row[x/tile], v)
		}
	}
	strongest := make([]uint8, across)
	for y := range ink.height {
		if y%tile == 0 {
			for x := range strongest {
				strongest[x] = faintest
				for near := max(0, y/tile-1); near < min(down, y/tile+2); near++ {
					for _, peak := range peaks.row(near)[max(0, x-2):min(across, x+3)] {
						strongest[x] = max(strongest[x], peak)
					}
				}
			}
		}
		row := ink.row(y)
		for x, v := range row {
			row[x] = uint8(255 * uint32(v) / uint32(strongest[x/tile]))
		}
	}
}
