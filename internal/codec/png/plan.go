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
	// byteBits estimates the length of the code for each filtered byte, which is short for a small signed number.
	byteBits [256]uint8
}

func newPlanner(src source) planner {
	c := planner{src: src, filtered: make([]uint32, src.picture.Rect.Dx())}
	for i := range c.byteBits {
		signed := int8(i)
		c.byteBits[i] = uint8(2 + 3*bits.Len8(uint8(signed<<1^signed>>7))/2)
	}
	return c
}

func (c *planner) choose(top, bottom int, before plan) plan {
	y := (top + bottom) / 2
	if y == 0 {
		return plan{}
	}
	row := c.src.row(y)
	above := c.src.row(y - 1)
	plain := c.plainCost(row)
	if plain < len(row)/8 {
		return plan{filter: before.filter}
	}
	filterPaeth.apply(c.filtered, row, above)
	paeth, literals := c.filteredCost(c.filtered)
	// A change of filter loses the rows that matches could be found in.
	if plain*10 < paeth*9 || plain < paeth && before.filter == filterNone {
		return plan{}
	}
	if 2*literals < len(row) {
		return plan{filter: filterPaeth}
	}
	filterAverage.apply(c.filtered, row, above)
	if average, _ := c.filteredCost(c.filtered); average < paeth {
		return plan{filterAverage, true}
	}
	return plan{filterPaeth, true}
}

// Estimates of what a pixel costs. They are counted without branches, which a photo would mispredict.
const (
	runBits = 4
	// Without a filter, a known colour is mostly part of a longer match, and shares its cost.
	sharedBits = 6
	matchBits  = 14
	pixelBits  = 24
)

// plainCost estimates the bits that a row takes without a filter.
func (c *planner) plainCost(row []uint32) (total int) {
	clear(c.seen[:])
	for at := 1; at < len(row); at++ {
		pixel := row[at]
		if pixel == row[at-1] {
			at += pixelrow.MatchLength(row, at, at-1, len(row)-at) - 1
			total += runBits
			continue
		}
		total += pixelBits - c.see(pixel)*(pixelBits-sharedBits)
	}
	return total
}

// filteredCost estimates the bits that a filtered row takes, and counts the pixels that are cheaper as they are than as
// a match.
func (c *planner) filteredCost(row []uint32) (total, literals int) {
	clear(c.seen[:])
	for at := 1; at < len(row); at++ {
		pixel := row[at]
		if pixel == row[at-1] {
			at += pixelrow.MatchLength(row, at, at-1, len(row)-at) - 1
			total += runBits
			continue
		}
		cost := int(c.byteBits[byte(pixel)] + c.byteBits[byte(pixel>>8)] + c.byteBits[byte(pixel>>16)])
		known := c.see(pixel)
		literals += 1 - known&oneIf(cost > matchBits+4)
		total += cost - known*oneIf(cost > matchBits)*(cost-matchBits)
	}
	return total, literals
}

// see remembers a pixel. It returns 1 if it was known already, and else 0.
func (c *planner) see(pixel uint32) int {
	seen := &c.seen[pixel*0x9e3779b1>>22]
	known := oneIf(*seen == pixel)
	*seen = pixel
	return known
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
