package annotate

import (
	"image"
	"math"
	"math/rand/v2"
)

// valueNoise is smooth noise from -1 to 1, by its seed.
type valueNoise uint64

// at returns the noise at a point of one of many independent layers. It varies over distances of about 1.
func (n valueNoise) at(p vector, layer uint64) float64 {
	corner := p.floored()
	lattice := func(dx, dy int) float64 {
		var source rand.PCG
		source.Seed(uint64(n)+layer<<32+uint64(corner.X+dx), uint64(corner.Y+dy)*0x9E3779B97F4A7C15)
		return float64(int64(source.Uint64())) / (1 << 63)
	}
	mix := func(a, b, t float64) float64 { return a + (b-a)*t*t*(3-2*t) }
	t := p.minus(vectorOf(corner))
	return mix(mix(lattice(0, 0), lattice(1, 0), t.x), mix(lattice(0, 1), lattice(1, 1), t.x), t.y)
}

// wordCell is one block of made-up text.
type wordCell struct {
	// coverage is the share of it that is ink.
	coverage float64
	// word is a random number that the blocks of one word share.
	word uint32
}

// newWordPattern returns rows of blocks that look like lines of text. A low box gets one line.
func newWordPattern(size image.Point, random *rand.Rand) [][]wordCell {
	const blocksPerLine = 2.6
	cells := make([][]wordCell, size.Y)
	for y := range cells {
		cells[y] = make([]wordCell, size.X)
	}
	lines := max(1, int(float64(size.Y)/blocksPerLine))
	pitch := float64(size.Y) / float64(lines)
	for line := range lines {
		length := size.X
		if lines > 1 {
			length = round(float64(size.X) * (1 - 0.5*math.Pow(random.Float64(), 3)))
		}
		words := newWords(length, random)
		top := (float64(line) + 0.22) * pitch
		bottom := (float64(line) + 0.8) * pitch
		for y := floor(top); float64(y) < bottom; y++ {
			share := min(float64(y+1), bottom) - max(float64(y), top)
			for x, cell := range words {
				cells[y][x].word = cell.word
				cells[y][x].coverage += cell.coverage * share * (0.3 + 0.7*random.Float64())
			}
		}
	}
	return cells
}

// newWords returns one line of blocks, with a faint one between words.
func newWords(length int, random *rand.Rand) (cells []wordCell) {
	const (
		inWord  = 0.72
		inSpace = 0.12
	)
	for len(cells) < length {
		word := random.Uint32()
		cells = append(cells, wordCell{inSpace, word})
		for range 2 + random.IntN(6) {
			cells = append(cells, wordCell{inWord * (0.7 + 0.3*random.Float64()), word})
		}
	}
	cells = cells[:length]
	if length > 2 {
		cells[length-1].coverage = inSpace
	}
	return cells
}
