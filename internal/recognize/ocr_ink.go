package recognize

import (
	"image"
	"slices"

	"snapfall/internal/picture"
)

// inkOf returns how much each pixel stands out from its background, which makes text in any colours white on black.
func inkOf(grey plane) plane {
	ink := plane{slices.Clone(grey.pix), grey.width, grey.height}
	subtract(ink, backgroundOf(ink))
	eraseRules(ink)
	normalizeContrast(ink)
	return ink
}

// subtract leaves in grey what differs from the background. The soft edge between two panels lies between their
// brightnesses, and leaves nothing.
func subtract(grey, background plane) {
	for y := range grey.height {
		above := background.row(max(y-1, 0))
		below := background.row(min(y+1, grey.height-1))
		level := background.row(y)
		row := grey.row(y)
		for x, v := range row {
			if v == level[x] {
				row[x] = 0
				continue
			}
			left := level[max(x-1, 0)]
			right := level[min(x+1, grey.width-1)]
			darkest := min(level[x], above[x], below[x], left, right)
			lightest := max(level[x], above[x], below[x], left, right)
			row[x] = distance(v, max(darkest, min(v, lightest)))
		}
	}
}

func greyOf(img picture.Frame) plane {
	source := newLumaView(img.NRGBA, backdropFor(img))
	grey := newPlane(img.Rect.Size())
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

// normalizeContrast makes faint text as strong as the rest, so that one threshold serves the whole picture.
func normalizeContrast(ink plane) {
	const (
		tile     = 8
		faintest = 48
	)
	across := ink.width/tile + 1
	down := ink.height/tile + 1
	peaks := newPlane(image.Pt(across, down))
	for y := range ink.height {
		row := peaks.row(y / tile)
		for x, v := range ink.row(y) {
			if v != 0 {
				row[x/tile] = max(row[x/tile], v)
			}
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
			if v != 0 {
				row[x] = uint8(255 * uint32(v) / uint32(strongest[x/tile]))
			}
		}
	}
}
