package png

import (
	"encoding/binary"

	"github.com/klauspost/compress/flate"
)

// screenLevel is the deflate level for all but photographs. Lower ones save
// little time for up to a tenth more bytes, and higher ones the reverse.
const screenLevel = 4

// choose picks one filter and deflate level for the rows from top up to bottom, from
// a sample. Text and flat panels repeat exactly, and a filter would only hide the
// repeats from deflate. Photos and gradients do not repeat, but change gently.
func choose(src source, top, bottom int) (f filter, level int) {
	const rowStep, pixelStep = 7, 5
	var sampled, changed, gentle, faint, fresh, changedDown int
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
			if isStepWithin(row[x-4:x+4], 8) {
				gentle++
			}
			if isStepWithin(row[x-4:x+4], 1) { // as in a drawn gradient, which does repeat
				faint++
			}
			if differsDown {
				fresh++
			}
		}
	}
	smooth := 3*changed < 20*gentle
	switch {
	case smooth && 10*fresh > 9*sampled && 2*faint < changed:
		// Noise has few repeats, and looking for them takes six times as long for 5% fewer bytes.
		return filterAverage, flate.HuffmanOnly
	case smooth && 4*fresh > 3*sampled:
		return filterAverage, screenLevel
	case 2*gentle <= changed:
		return filterNone, screenLevel
	case changedDown < changed:
		return filterUp, screenLevel
	default:
		return filterSub, screenLevel
	}
}

// isStepWithin reports whether two pixels in a row are close in every colour.
func isStepWithin(pair []byte, reach byte) bool {
	return pair[4]-pair[0]+reach <= 2*reach &&
		pair[5]-pair[1]+reach <= 2*reach &&
		pair[6]-pair[2]+reach <= 2*reach
}
