package png

import (
	"math/bits"

	"snapfall/internal/codec/internal/pixelrow"
)

// bandRows is how many rows get the same plan.
const bandRows = 16

// plan is how a band of rows is encoded.
type plan struct {
	filter filter
	// noisy is set if little repeats, so that looking for more than runs would cost time and gain nothing.
	noisy bool
}

// planner chooses a band's plan from one sample row. Text and panels repeat exactly, and a filter would only hide the
// repeats. Photos and gradients do not repeat but change gradually, so a filter helps them.
type planner struct {
	src      source
	filtered []uint32
	seen     [1 << 10]uint32
}

func (c *planner) choose(top, bottom int, before plan) plan {
	y := (top + bottom) / 2
	if y == 0 {
		return plan{}
	}
	row := c.src.row(y)
	above := c.src.row(y - 1)
	plain, _ := c.cost(row, false)
	if plain < len(row)/8 {
		return plan{filter: before.filter}
	}
	filterPaeth.apply(c.filtered, row, above)
	paeth, literals := c.cost(c.filtered, true)
	// A change of filter loses the rows that matches could be found in.
	if plain*10 < paeth*9 || plain < paeth && before.filter == filterNone {
		return plan{}
	}
	if 2*literals < len(row) {
		return plan{filter: filterPaeth}
	}
	filterAverage.apply(c.filtered, row, above)
	if average, _ := c.cost(c.filtered, true); average < paeth {
		return plan{filterAverage, true}
	}
	return plan{filterPaeth, true}
}

// cost estimates the bits that a row takes, and counts the pixels that are cheaper as they are than as a match.
func (c *planner) cost(row []uint32, filtered bool) (total, literals int) {
	// Without a filter, a known colour is mostly part of a longer match, and shares its cost.
	const (
		runBits    = 4
		sharedBits = 6
		matchBits  = 14
		pixelBits  = 24
	)
	clear(c.seen[:])
	for at := 1; at < len(row); at++ {
		pixel := row[at]
		if pixel == row[at-1] {
			at += pixelrow.MatchLength(row, at, at-1, len(row)-at) - 1
			total += runBits
			continue
		}
		cost := pixelBits
		if filtered {
			cost = differenceBits(pixel) + differenceBits(pixel>>8) + differenceBits(pixel>>16)
		}
		seen := &c.seen[pixel*0x9e3779b1>>22]
		if cost <= matchBits+4 || *seen != pixel {
			literals++
		}
		if *seen == pixel && filtered {
			cost = min(cost, matchBits)
		} else if *seen == pixel {
			cost = sharedBits
		}
		total += cost
		*seen = pixel
	}
	return total, literals
}

// differenceBits estimates the length of the code for a small signed byte.
func differenceBits(difference uint32) int {
	signed := int8(difference)
	return 2 + 3*bits.Len8(uint8(signed<<1^signed>>7))/2
}
