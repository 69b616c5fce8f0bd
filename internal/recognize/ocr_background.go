package recognize

import (
	"image"
	"slices"
)

// farFromPanel is more than half the width of a large letter, in pixels.
const farFromPanel = 72

// backgroundOf returns the picture without its text. Panels keep their brightness, and every other pixel takes that of
// the nearest panel. In a photograph, it takes the median of its surroundings.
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
	fillPhotographs(background, distances, grey)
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

// fillPhotographs works in tiles, and leaves the rim of each panel alone.
func fillPhotographs(background, distances, grey plane) {
	const (
		side = 12
		rim  = 2
	)
	whole := image.Rectangle{Max: grey.size()}
	for top := 0; top < grey.height; top += side {
		for left := 0; left < grey.width; left += side {
			tile := image.Rect(left, top, left+side, top+side).Intersect(whole)
			centre := tile.Min.Add(tile.Max).Div(2)
			if distances.row(centre.Y)[centre.X] <= rim {
				continue
			}
			around := tile.Inset(-side).Intersect(whole)
			if distances.row(centre.Y)[centre.X] < farFromPanel && !isGrainy(grey, around) {
				continue
			}
			level := medianOf(grey, around)
			for y := tile.Min.Y; y < tile.Max.Y; y++ {
				for x := tile.Min.X; x < tile.Max.X; x++ {
					if distances.row(y)[x] > rim {
						background.row(y)[x] = level
					}
				}
			}
		}
	}
}

// isGrainy reports whether many pixels differ a little from the next. In print they are equal or differ much.
func isGrainy(grey plane, area image.Rectangle) bool {
	const little = 16
	count := 0
	for y := area.Min.Y; y < area.Max.Y; y += 2 {
		row := grey.row(y)[area.Min.X:area.Max.X]
		for x := 1; x < len(row); x++ {
			if step := distance(row[x], row[x-1]); step > 0 && step <= little {
				count += 2
			}
		}
	}
	return 3*count > area.Dx()*area.Dy()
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
	isKey := min(size.X, size.Y) >= minKeySide && 4*size.X >= 3*size.Y &&
		(percentFilled >= 82 || (percentFilled >= 70 && hasStraightSides(area)))
	if !isButton && !isKey {
		return false
	}
	return hasStraightEdge(area, area.bounds.Min.Y) && hasStraightEdge(area, area.bounds.Max.Y-1)
}

func hasStraightSides(area component) bool {
	var left, right int
	for _, r := range area.runs {
		if int(r.left) == area.bounds.Min.X {
			left++
		}
		if int(r.right) == area.bounds.Max.X {
			right++
		}
	}
	return min(left, right) == area.bounds.Dy()
}

// hasStraightEdge looks at the top or the bottom row of a panel, whose ends may be round. Letters that reach the edge
// may break it, but not into pieces as short as the feet of a bold m.
func hasStraightEdge(area component, y int) bool {
	size := area.bounds.Size()
	var total, longest int
	for _, r := range area.runs {
		if int(r.y) == y {
			total += r.length()
			longest = max(longest, r.length())
		}
	}
	isWhole := 3*longest >= size.X || (size.X > 2*size.Y && 10*total >= 6*size.X)
	return isWhole && 10*total >= 8*(size.X-size.Y)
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
