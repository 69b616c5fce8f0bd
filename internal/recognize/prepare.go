package recognize

import (
	"context"
	"math"

	"snapfall/capture"
)

// prepare makes what tesseract was trained on, large black print on white, out
// of screen text in any colours. It returns a PGM file, or nil for a blank picture.
func prepare(ctx context.Context, picture capture.Frame) ([]byte, error) {
	ink := greyOf(picture)
	for i, ground := range groundOf(ink).pix {
		ink.pix[i] = distance(ink.pix[i], ground)
	}
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	evenOut(ink)
	height, ok := letterHeight(ink)
	if !ok || ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	const bestHeight, maxScale, pixelBudget = 24, 4, 36_000_000
	roomFor := min(math.Sqrt(pixelBudget/float64(len(ink.pix))), maxPageSide/float64(max(ink.width, ink.height)))
	return printPage(ink, max(1, min(bestHeight/float64(height), maxScale, roomFor))), nil
}

func greyOf(picture capture.Frame) plane {
	source := shadesOf(picture.NRGBA, backdropFor(picture))
	grey := plane{make([]uint8, source.width*source.height), source.width, source.height}
	for y := range grey.height {
		source.readRow(grey.row(y), y)
	}
	return grey
}

// backdropFor chooses the backdrop that what is drawn stands out from.
func backdropFor(picture capture.Frame) uint8 {
	if !picture.Alpha {
		return white
	}
	var lightness int64
	for y := range picture.Rect.Dy() {
		for row := picture.Pix[y*picture.Stride:][:4*picture.Rect.Dx()]; len(row) > 0; row = row[4:] {
			lightness += int64(brightness(row, 128)) - 128
		}
	}
	if lightness > 0 {
		return black
	}
	return white
}

// evenOut makes faint text as strong as the rest. Tesseract finds lines with one threshold for the whole page.
func evenOut(ink plane) {
	const tile, faintest = 8, 64
	across, down := ink.width/tile+1, ink.height/tile+1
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

// letterHeight returns the usual height of the marks that could be letters, if there are any.
func letterHeight(ink plane) (uint8, bool) {
	const isInk, lowest = 100, 4
	var heights []uint8
	for mark := range ink.patches(func(a, b uint8) bool { return (a >= isInk) == (b >= isInk) }) {
		if height := mark.bounds.Dy(); height >= lowest && ink.pix[mark.pixels[0]] >= isInk {
			heights = append(heights, uint8(min(height, math.MaxUint8)))
		}
	}
	return median(heights), len(heights) > 0
}
