package recognize

import (
	"image"
	"slices"
)

// farFromPanel is more than half the width of a large letter, in pixels.
const farFromPanel = 72

// backgroundOf returns the picture without its text. Panels keep their brightness, and every other pixel takes that of
// the nearest panel. Where none is near, as in a photograph, it takes the median of its surroundings.
func backgroundOf(grey plane) plane {
	const smoothStep = 3 // lets a panel have a gradient
	background := plane{slices.Clone(grey.pix), grey.width, grey.height}
	distances := plane{slices.Repeat([]uint8{farFromPanel}, len(grey.pix)), grey.width, grey.height}
	for area := range grey.smoothAreas(smoothStep) {
		if isPanel(area, grey) {
			for _, r := range area.runs {
				clear(distances.at(r))
			}
		}
	}
	spreadPanels(background, distances, 1)
	spreadPanels(background, distances, -1)
	fillFarPixels(background, distances, grey)
	return background
}

// spreadPanels passes brightness on to the right and downward, or with a direction of -1 to the left and upward.
func spreadPanels(background, distances plane, direction int) {
	count := len(distances.pix)
	steps := [2]int{direction, direction * distances.width}
	for n := range count {
		i := n
		if direction < 0 {
			i = count - 1 - n
		}
		if distances.pix[i] <= 1 {
			continue
		}
		exists := [2]bool{n%distances.width > 0, n >= distances.width}
		for k, step := range steps {
			if exists[k] && distances.pix[i-step]+1 < distances.pix[i] {
				distances.pix[i] = distances.pix[i-step] + 1
				background.pix[i] = background.pix[i-step]
			}
		}
	}
}

// fillFarPixels works in tiles. It covers those around a far one as well, up to the rim of the panels.
func fillFarPixels(background, distances, grey plane) {
	const (
		side = 12
		rim  = 6
	)
	if !slices.Contains(distances.pix, farFromPanel) {
		return
	}
	whole := image.Rectangle{Max: grey.size()}
	tiles := newPlane(grey.size().Div(side).Add(image.Pt(1, 1)))
	for i, d := range distances.pix {
		if d == farFromPanel {
			tiles.row(i / grey.width / side)[i%grey.width/side] = 1
		}
	}
	for i := range tiles.pix {
		place := image.Rect(0, 0, 1, 1).Add(image.Pt(i%tiles.width, i/tiles.width))
		tile := image.Rectangle{place.Min.Mul(side), place.Max.Mul(side)}.Intersect(whole)
		around := place.Inset(-farFromPanel / side).Intersect(image.Rectangle{Max: tiles.size()})
		if tile.Empty() || !holds(tiles, around, 1) {
			continue
		}
		level := medianOf(grey, tile.Inset(-side).Intersect(whole))
		for y := tile.Min.Y; y < tile.Max.Y; y++ {
			for x := tile.Min.X; x < tile.Max.X; x++ {
				if distances.row(y)[x] > rim {
					background.row(y)[x] = level
				}
			}
		}
	}
}

func holds(p plane, area image.Rectangle, value uint8) bool {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		if slices.Contains(p.row(y)[area.Min.X:area.Max.X], value) {
			return true
		}
	}
	return false
}

// isPanel reports whether a component is a page, a button or a selection, and not the stroke of a large letter.
func isPanel(area component, grey plane) bool {
	const (
		largerThanLetters = 20_000
		minButtonHeight   = 9
		minKeySide        = 20
	)
	size := area.bounds.Size()
	if area.area >= largerThanLetters || size == grey.size() {
		return true
	}
	// A dash is solid, whereas a button has a label cut out of it.
	percentFilled := 100 * area.area / (size.X * size.Y)
	isButton := size.Y >= minButtonHeight && 2*size.X >= 3*size.Y && percentFilled >= 50 && percentFilled <= 98
	isKey := min(size.X, size.Y) >= minKeySide && 4*size.X >= 3*size.Y && percentFilled >= 82
	if !isButton && !isKey {
		return false
	}
	var top, bottom int
	for _, r := range area.runs {
		switch int(r.y) {
		case area.bounds.Min.Y:
			top += r.length()
		case area.bounds.Max.Y - 1:
			bottom += r.length()
		}
	}
	// Its ends may be round, but between them it is straight.
	return min(top, bottom) >= max(size.X/3, (size.X-size.Y)*8/10)
}

func medianOf(p plane, area image.Rectangle) uint8 {
	var counts [256]int
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for _, v := range p.row(y)[area.Min.X:area.Max.X] {
			counts[v]++
		}
	}
	v := 0
	for below := counts[0]; 2*below < area.Dx()*area.Dy(); below += counts[v] {
		v++
	}
	return uint8(v)
}
