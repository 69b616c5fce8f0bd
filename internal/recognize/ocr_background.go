package recognize

import "slices"

// backgroundOf returns the picture without its text: panels keep their brightness, and every other pixel takes that of
// the nearest panel.
func backgroundOf(grey plane) plane {
	const smoothStep = 3 // lets a panel have a gradient
	background := plane{slices.Clone(grey.pix), grey.width, grey.height}
	known := make([]bool, len(grey.pix))
	panels := 0
	for component := range grey.components(func(a, b uint8) bool { return distance(a, b) <= smoothStep }) {
		if isPanel(component, grey) {
			panels++
			for _, i := range component.pixels {
				known[i] = true
			}
		}
	}
	if panels == 0 {
		background.pix = slices.Repeat([]uint8{median(grey.pix)}, len(grey.pix))
		return background
	}
	var front, next []int32
	spread := func(from int32) {
		for _, i := range background.neighbours(from) {
			if !known[i] {
				background.pix[i] = background.pix[from]
				known[i] = true
				next = append(next, i)
			}
		}
	}
	for i, isPanel := range slices.Clone(known) {
		if isPanel {
			spread(int32(i))
		}
	}
	for len(next) > 0 {
		front, next = next, front[:0]
		for _, i := range front {
			spread(i)
		}
	}
	return background
}

// isPanel reports whether a component is a page, a button or a selection, and not the stroke of a large letter.
func isPanel(p component, grey plane) bool {
	const (
		largerThanLetters = 20_000
		minButtonHeight   = 9
	)
	area := len(p.pixels)
	size := p.bounds.Size()
	if area >= largerThanLetters || (size.X == grey.width && size.Y == grey.height) {
		return true
	}
	// A dash is solid, whereas a button has a label cut out of it.
	percentFilled := 100 * area / (size.X * size.Y)
	buttonShaped := size.Y >= minButtonHeight && 2*size.X >= 3*size.Y
	if !buttonShaped || percentFilled < 50 || percentFilled > 98 {
		return false
	}
	var top, bottom int
	for _, i := range p.pixels {
		switch int(i) / grey.width {
		case p.bounds.Min.Y:
			top++
		case p.bounds.Max.Y - 1:
			bottom++
		}
	}
	// Its ends may be round, but between them it is straight.
	return min(top, bottom) >= max(size.X*6/10, (size.X-size.Y)*8/10)
}

func median(values []uint8) uint8 {
	var counts [256]int
	for _, v := range values {
		counts[v]++
	}
	v := 0
	for below := counts[0]; 2*below < len(values); below += counts[v] {
		v++
	}
	return uint8(v)
}
