// Package vp8l writes lossless WebP, as RFC 9649 defines it. It cuts a picture into strips, each with its own predictor
// and prefix codes, and compresses them on all cores.
//
// libwebp is linked too, for lossy files, but its Go binding offers lossless encoding only at two high efforts: 100,
// and 70 for pictures without alpha. They take many times as long. BenchmarkEncode compares the two encoders.
package vp8l

import (
	"encoding/binary"
	"image"
	"slices"

	"snapfall/internal/codec/internal/huffman"
	"snapfall/internal/codec/internal/parallel"
)

// MaxSide is the widest and highest that a WebP picture can be.
const MaxSide = 16383

const (
	// The format chooses predictors and codes for square tiles, so a strip is made of whole rows of tiles.
	tileBits = 5
	tileSide = 1 << tileBits
	// stripPixels is the most that a strip holds. It does not depend on the number of cores, so a picture gives the
	// same file on every machine.
	stripPixels = maxDistance
)

// Encode returns a WebP file that holds exactly the picture's pixels, even the
// colours of transparent ones. Each side must be from 1 to MaxSide.
func Encode(picture *image.NRGBA) []byte {
	size := picture.Rect.Size()
	strips := parallel.Strips(size.Y, stripRows(size), func() func(top, bottom int) strip {
		return newStripEncoder(picture).encode
	})
	w := header(size, strips)
	total := 0
	for _, s := range strips {
		total += s.codes.End + s.pixels.End + 2
	}
	w.Reserve(total + 2)
	for _, s := range strips {
		w.PutAll(&s.codes)
	}
	for _, s := range strips {
		w.PutAll(&s.pixels)
	}
	w.Put(0, -w.Count&7)
	binary.LittleEndian.PutUint32(w.Bytes[16:], uint32(w.End-20))
	if w.End%2 == 1 {
		w.Put(0, 8)
	}
	binary.LittleEndian.PutUint32(w.Bytes[4:], uint32(w.End-8))
	return w.Bytes[:w.End]
}

// stripRows returns the height of strips that are about equal, so that the cores finish together.
func stripRows(size image.Point) int {
	mostTiles := stripPixels / size.X / tileSide
	strips := (tiles(size.Y) + mostTiles - 1) / mostTiles
	return (tiles(size.Y) + strips - 1) / strips * tileSide
}

// tiles returns how many tiles cover a length in pixels.
func tiles(pixels int) int { return (pixels + tileSide - 1) / tileSide }

// header returns all that comes before the strips' codes. The sizes of the RIFF chunks are left open.
func header(size image.Point, strips []strip) *huffman.Writer {
	const (
		riff               = "RIFF....WEBPVP8L...."
		signature          = 0x2f
		predictorTransform = 0
		greenTransform     = 2
		fieldBytes         = 8
	)
	w := &huffman.Writer{Bytes: []byte(riff), End: len(riff)}
	w.Reserve(fieldBytes)
	w.Put(signature, 8)
	w.Put(uint64(size.X-1), 14)
	w.Put(uint64(size.Y-1), 14)
	putFlag(w, slices.ContainsFunc(strips, func(s strip) bool { return s.hasAlpha }))
	w.Put(0, 3) // version

	putFlag(w, true)
	w.Put(greenTransform, 2)
	putFlag(w, true)
	w.Put(predictorTransform, 2)
	writeTiles(w, size, func(strip int) int { return int(strips[strip].predictor) })
	w.Reserve(fieldBytes)
	putFlag(w, false) // no more transforms

	putCacheSize(w)
	putFlag(w, true) // the tiles say which set of codes they use
	writeTiles(w, size, func(strip int) int { return strip })
	return w
}

// writeTiles writes a picture with a pixel for each tile, which holds a number of up to 16 bits for the tile's strip.
func writeTiles(w *huffman.Writer, size image.Point, numberOf func(strip int) int) {
	width := tiles(size.X)
	tileRows := stripRows(size) / tileSide
	var argb []uint32
	for y := range tiles(size.Y) {
		argb = append(argb, slices.Repeat([]uint32{uint32(numberOf(y/tileRows)) << 8}, width)...)
	}
	w.Put(tileBits-2, 3)
	putCacheSize(w)
	var c compressor
	c.parse(argb, width)
	c.writeCodes(w)
	c.writePixels(w)
}

func putCacheSize(w *huffman.Writer) {
	putFlag(w, true)
	w.Put(cacheBits, 4)
}

func putFlag(w *huffman.Writer, set bool) {
	if set {
		w.Put(1, 1)
	} else {
		w.Put(0, 1)
	}
}
