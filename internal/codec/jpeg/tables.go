package jpeg

import (
	"math"
	"slices"
)

// tables holds the quantisation and Huffman tables for either luma or chroma. The numbers are those of ITU-T T.81,
// annex K.
type tables struct {
	// order gives the index of a coefficient for each place in the zigzag.
	order [64]uint8
	// steps are in the order of the zigzag.
	steps [64]byte
	// factors divide the coefficients by their steps, and take out the scales of the samples and of the transform.
	factors block
	dc, ac  huffman
}

func newTables(quality int) (luma, chroma *tables) {
	luma = newQuantTables(quality, [64]int{
		16, 11, 10, 16, 24, 40, 51, 61,
		12, 12, 14, 19, 26, 58, 60, 55,
		14, 13, 16, 24, 40, 57, 69, 56,
		14, 17, 22, 29, 51, 87, 80, 62,
		18, 22, 37, 56, 68, 109, 103, 77,
		24, 35, 55, 64, 81, 104, 113, 92,
		49, 64, 78, 87, 103, 121, 120, 101,
		72, 92, 95, 98, 112, 100, 103, 99,
	})
	chroma = newQuantTables(quality, [64]int{
		17, 18, 24, 47, 99, 99, 99, 99,
		18, 21, 26, 66, 99, 99, 99, 99,
		24, 26, 56, 99, 99, 99, 99, 99,
		47, 66, 99, 99, 99, 99, 99, 99,
		99, 99, 99, 99, 99, 99, 99, 99,
		99, 99, 99, 99, 99, 99, 99, 99,
		99, 99, 99, 99, 99, 99, 99, 99,
		99, 99, 99, 99, 99, 99, 99, 99,
	})
	sizes := []byte{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}
	luma.dc = newHuffman([16]byte{0, 1, 5, 1, 1, 1, 1, 1, 1}, sizes)
	chroma.dc = newHuffman([16]byte{0, 3, 1, 1, 1, 1, 1, 1, 1, 1, 1}, sizes)
	luma.ac = newHuffman([16]byte{0, 2, 1, 3, 3, 2, 4, 3, 5, 5, 4, 4, 0, 0, 1, 125}, withRareSymbols(
		0x01, 0x02, 0x03, 0x00, 0x04, 0x11, 0x05, 0x12, 0x21, 0x31, 0x41, 0x06, 0x13, 0x51, 0x61, 0x07,
		0x22, 0x71, 0x14, 0x32, 0x81, 0x91, 0xa1, 0x08, 0x23, 0x42, 0xb1, 0xc1, 0x15, 0x52, 0xd1, 0xf0,
		0x24, 0x33, 0x62, 0x72, 0x82))
	chroma.ac = newHuffman([16]byte{0, 2, 1, 2, 4, 4, 3, 4, 7, 5, 4, 4, 0, 1, 2, 119}, withRareSymbols(
		0x00, 0x01, 0x02, 0x03, 0x11, 0x04, 0x05, 0x21, 0x31, 0x06, 0x12, 0x41, 0x51, 0x07, 0x61, 0x71,
		0x13, 0x22, 0x32, 0x81, 0x08, 0x14, 0x42, 0x91, 0xa1, 0xb1, 0xc1, 0x09, 0x23, 0x33, 0x52, 0xf0,
		0x15, 0x62, 0x72, 0xd1, 0x0a, 0x16, 0x24, 0x34, 0xe1, 0x25, 0xf1))
	return luma, chroma
}

// newQuantTables scales the quantisation steps of quality 50 as libjpeg does.
func newQuantTables(quality int, base [64]int) *tables {
	quality = max(1, min(quality, 100))
	percent := 200 - 2*quality
	if quality < 50 {
		percent = 5000 / quality
	}
	t := &tables{}
	for place, index := range zigzag() {
		row := index / 8
		column := index % 8
		step := max(1, min((base[index]*percent+50)/100, 255))
		t.steps[place] = byte(step)
		t.order[place] = 8*column + row
		scale := sampleScale * 8 * transformScale(row) * transformScale(column)
		t.factors[8*column+row] = float32(1 / (float64(step) * scale))
	}
	return t
}

func transformScale(frequency uint8) float64 {
	if frequency == 0 {
		return 1
	}
	return math.Sqrt2 * math.Cos(float64(frequency)*math.Pi/16)
}

// zigzag walks a block along its diagonals, up and down in turn.
func zigzag() [64]uint8 {
	var order []uint8
	for diagonal := range 15 {
		start := len(order)
		for row := max(0, diagonal-7); row <= min(diagonal, 7); row++ {
			order = append(order, uint8(8*row+diagonal-row))
		}
		if diagonal%2 == 0 {
			slices.Reverse(order[start:])
		}
	}
	return [64]uint8(order)
}

// withRareSymbols appends the other pairs of a run and a size in rising order. They all have codes of 16 bits.
func withRareSymbols(symbols ...byte) []byte {
	for run := range byte(16) {
		for size := byte(1); size <= 10; size++ {
			if !slices.Contains(symbols, run<<4|size) {
				symbols = append(symbols, run<<4|size)
			}
		}
	}
	return symbols
}

// code is a symbol's Huffman code, followed by zeros in place of the value whose size the symbol gives.
type code struct {
	bits, length uint32
}

type huffman struct {
	// definition is the table as a file holds it.
	definition []byte
	codes      [256]code
}

// newHuffman takes the number of codes of each length, and the symbols by rising length.
func newHuffman(counts [16]byte, symbols []byte) huffman {
	h := huffman{definition: slices.Concat(counts[:], symbols)}
	next := uint32(0)
	for i, count := range counts {
		for _, symbol := range symbols[:count] {
			size := uint32(symbol & 15)
			h.codes[symbol] = code{next << size, uint32(i+1) + size}
			next++
		}
		symbols = symbols[count:]
		next <<= 1
	}
	return h
}
