// Package vp8l writes lossless WebP, as RFC 9649 defines it.
//
// libwebp is linked too, for lossy files, but its Go binding offers lossless encoding only at two high efforts: 100,
// and 70 for pictures without alpha. On four screenshots of the GB82 image set, from 1356x1132 to 2940x1912, this
// encoder took 33 to 200 ms of CPU time on an AMD EPYC. libwebp, at the faster of its efforts, took 3.6 to 13 times as
// long and about twice the memory. On photographs the gain is twofold at best. The files were from 13% smaller to 14%
// larger than libwebp's. BenchmarkEncode compares the two on generated pictures.
package vp8l

import (
	"encoding/binary"
	"image"
)

// MaxSide is the widest and highest that a WebP picture can be.
const MaxSide = 16383

// Encode returns a WebP file that holds exactly the picture's pixels, even the
// colours of transparent ones. Each side must be from 1 to MaxSide.
func Encode(picture *image.NRGBA) []byte {
	const signature = 0x2f
	pixels := rasterOf(picture)
	w := bitWriter{data: []byte("RIFF....WEBPVP8L....")}
	w.write(signature, 8)
	w.write(uint32(picture.Rect.Dx()-1), 14)
	w.write(uint32(picture.Rect.Dy()-1), 14)
	w.flag(!picture.Opaque())
	w.write(0, 3) // version
	writeTransformed(&w, pixels, gainsFromPrediction(pixels))

	file := w.finish()
	binary.LittleEndian.PutUint32(file[16:], uint32(len(file)-20))
	if len(file)%2 == 1 {
		file = append(file, 0)
	}
	binary.LittleEndian.PutUint32(file[4:], uint32(len(file)-8))
	return file
}

// gainsFromPrediction compresses some bands of the picture with and without prediction. Text is smaller without it,
// since its letters repeat, and photographs are smaller with it.
func gainsFromPrediction(pixels raster) bool {
	const (
		band  = 32
		every = 320
	)
	sample := raster{width: pixels.width}
	for y := min(every, pixels.height()) / 3; y < pixels.height(); y += every {
		end := min(y+band, pixels.height())
		sample.argb = append(sample.argb, pixels.argb[y*pixels.width:end*pixels.width]...)
	}
	size := func(predicted bool) int {
		var w bitWriter
		writeTransformed(&w, sample.clone(), predicted)
		return len(w.data)
	}
	return size(true) < size(false)
}

// writeTransformed applies the format's transforms, which overwrite pixels, and writes the result.
func writeTransformed(w *bitWriter, pixels raster, predicted bool) {
	const (
		predict       = 0
		subtractGreen = 2
		selectMode    = 11
		tileBits      = 9
	)
	w.flag(true)
	w.write(subtractGreen, 2)
	pixels.subtractGreen()

	if predicted {
		w.flag(true)
		w.write(predict, 2)
		w.write(tileBits-2, 3)
		tiles := raster{width: (pixels.width-1)>>tileBits + 1}
		for range tiles.width * ((pixels.height()-1)>>tileBits + 1) {
			tiles.argb = append(tiles.argb, selectMode<<8)
		}
		w.flag(true)
		w.write(cacheBits, 4)
		writePixels(w, tiles)
		pixels.subtractPrediction()
	}
	w.flag(false) // no more transforms

	w.flag(true)
	w.write(cacheBits, 4)
	w.flag(false) // one set of codes serves the whole picture
	writePixels(w, pixels)
}
