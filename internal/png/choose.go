package png

import "encoding/binary"

// chooseFilter picks one filter for the rows from top up to bottom, from a
// sample. Text and flat panels repeat exactly, and a filter would only hide the
// repeats from deflate. Photos and gradients do not repeat, but change gently.
func chooseFilter(src source, top, bottom int) filter {
	const rowStep, pixelStep = 7, 5
	var sampled, changed, gentle, fresh, changedDown int
	for y := max(top, 1); y < bottom; y += rowStep {
		row, above := src.pixels(y), src.pixels(y-1)
		for x := 4; x+4 <= len(row); x += 4 * pixelStep {
			sampled++
			pixel := binary.LittleEndian.Uint32(row[x:])
			differsDown := pixel != binary.LittleEndian.Uint32(above[x:])
			if differsDown {
				changedDown++
			}
			if pixel == binary.LittleEndian.Uint32(row[x-4:]) {
				continue
			}
			changed++
			if isGentleStep(row[x-4 : x+4]) {
				gentle++
			}
			if differsDown {
				fresh++
			}
		}
	}
	switch {
	case 4*fresh > 3*sampled && 3*changed < 20*gentle:
		return filterAverage
	case 2*gentle <= changed:
		return filterNone
	case changedDown < changed:
		return filterUp
	default:
		return filterSub
	}
}

// isGentleStep reports whether two pixels in a row are close in every colour.
func isGentleStep(pair []byte) bool {
	const reach = 8
	return pair[4]-pair[0]+reach <= 2*reach &&
		pair[5]-pair[1]+reach <= 2*reach &&
		pair[6]-pair[2]+reach <= 2*reach
}
