package recognize

import (
	"bytes"
	"encoding/binary"
	"math"
)

// sheet is a strip as tesseract's network expects a line: black on white, with the baseline at a usual height.
type sheet struct {
	plane
	// The strip starts at left, and is enlarged by scale.
	left  int
	scale float64
}

func sheetOf(s strip) sheet {
	// Tesseract scales each sheet to one height. These margins, in ascents, gave the fewest errors on web pages, and
	// make the text a little smaller and so quicker to read. A wider one at the sides is read as quotes.
	const (
		bestAscent  = 22
		spaceAbove  = 0.45
		spaceBelow  = 0.6
		spaceBeside = 0.1
	)
	ascent := float64(s.ascent)
	// Large letters are not made much smaller, since enlarge would skip pixels.
	scale := max(bestAscent/ascent, min(2*bestAscent/ascent, 1), 0.5)
	scale = min(scale, maxPageSide/(float64(s.ink.width)+ascent))
	top := int(math.Round(scale * max(0, ascent*(1+spaceAbove)-float64(s.baseline-s.bounds.Min.Y))))
	bottom := int(math.Round(scale * max(0, ascent*spaceBelow-float64(s.bounds.Max.Y-s.baseline))))
	left := int(scale * ascent * spaceBeside)
	width := int(scale*float64(s.ink.width)) + 2*left
	height := int(scale*float64(s.ink.height)) + top + bottom
	paper := plane{bytes.Repeat([]byte{white}, width*height), width, height}
	enlarge(paper, left, top, s.ink, scale)
	return sheet{paper, left, scale}
}

// encodeTIFF returns an uncompressed file with a page for each sheet, which x/image/tiff cannot write.
func encodeTIFF(sheets []sheet) []byte {
	const (
		width, height, bitsPerSample, photometric, dataOffset, dataLength = 256, 257, 258, 262, 273, 279

		blackIsZero = 1
		longType    = 4
	)
	order := binary.LittleEndian
	file := []byte("II*\x00\x00\x00\x00\x00")
	for _, page := range sheets {
		// The header and each directory end with the offset of the next directory, which must be even.
		start := len(file)
		file = append(file, page.pix...)
		file = append(file, make([]byte, len(file)%2)...)
		order.PutUint32(file[start-4:], uint32(len(file)))
		fields := []struct{ tag, value int }{
			{width, page.width},
			{height, page.height},
			{bitsPerSample, 8},
			{photometric, blackIsZero},
			{dataOffset, start},
			{dataLength, len(page.pix)},
		}
		file = order.AppendUint16(file, uint16(len(fields)))
		for _, field := range fields {
			file = order.AppendUint16(file, uint16(field.tag))
			file = order.AppendUint16(file, longType)
			file = order.AppendUint32(file, 1)
			file = order.AppendUint32(file, uint32(field.value))
		}
		file = order.AppendUint32(file, 0)
	}
	return file
}
