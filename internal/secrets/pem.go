package secrets

import (
	"image"
	"strings"
)

var (
	pemBegin = pattern(`BEG[I1l]N.{0,12}PR[I1l]VATE ?KEY`)
	pemEnd   = pattern(`END.{0,12}PR[I1l]VATE ?KEY`)
)

// privateKeyBlocks returns one box for each block, so that it also covers the lines that OCR could not read.
func privateKeyBlocks(cells []*cell) []image.Rectangle {
	var blocks []image.Rectangle
	for i, c := range cells {
		if !pemBegin().MatchString(c.text) {
			continue
		}
		if block := blockUnder(c, cells[i+1:]); block != c.box {
			blocks = append(blocks, block.Inset(-padding(c.height())))
		}
	}
	return blocks
}

// blockUnder returns the bounds of a block from its first line to its last or, if that is missing, to the end of
// its base64.
func blockUnder(header *cell, later []*cell) image.Rectangle {
	block := header.box
	unsure := block
	for _, c := range later {
		if c.box.Min.Y > unsure.Max.Y+3*reach*header.height() || pemBegin().MatchString(c.text) {
			break
		}
		if c.box.Min.X > block.Max.X+header.height() || c.box.Max.X < block.Min.X {
			continue
		}
		unsure = unsure.Union(c.box)
		if pemEnd().MatchString(c.text) {
			return unsure
		}
		if len(c.text) >= 16 && strings.Count(c.text, " ") <= len(c.text)/10 && isScrambled(c.text) {
			block = unsure
		} else if unsure.Max.Y > block.Max.Y+2*reach*header.height() {
			break
		}
	}
	return block
}
