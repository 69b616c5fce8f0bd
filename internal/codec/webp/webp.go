// Package webp writes WebP files: lossless ones with package vp8l, and lossy ones with libwebp.
package webp

import (
	"encoding/binary"
	"fmt"
	"slices"

	"snapfall/internal/codec/vp8l"
	"snapfall/internal/picture"
)

// Options says how a picture is compressed.
type Options struct {
	// Lossy lets the encoder give up detail. Without it every pixel is kept.
	Lossy bool
	// Quality, from 1 to 100, applies to a lossy file only. Other values are clamped.
	Quality int
}

// Encode returns a frame and its density as a WebP file, in pieces to be written one after another.
func Encode(frame picture.Frame, opts Options) ([][]byte, error) {
	if size := frame.Rect.Size(); max(size.X, size.Y) > vp8l.MaxSide {
		return nil, fmt.Errorf("%dx%d is too large for WebP, whose limit is %d pixels a side",
			size.X, size.Y, vp8l.MaxSide)
	}
	if !opts.Lossy {
		return withDensity(vp8l.Encode(frame.NRGBA), frame), nil
	}
	file, err := encodeLossy(frame.NRGBA, opts.Quality)
	if err != nil {
		return nil, err
	}
	return withDensity(file, frame), nil
}

// withDensity adds a frame's density to its WebP file. The only place for it is EXIF, which a VP8X chunk announces.
func withDensity(file []byte, frame picture.Frame) [][]byte {
	const (
		riffHeader   = 12
		chunkHeader  = 8
		extendedSize = 10
	)
	const (
		hasEXIF  = 1 << 3
		hasAlpha = 1 << 4
	)
	if frame.Density == (picture.Density{}) {
		return [][]byte{file}
	}
	order := binary.LittleEndian
	extended := []byte{hasEXIF, 0, 0, 0}
	if frame.Alpha {
		extended[0] |= hasAlpha
	}
	for _, side := range []int{frame.Rect.Dx(), frame.Rect.Dy()} {
		extended = append(extended, order.AppendUint32(nil, uint32(side-1))[:3]...)
	}
	chunk := func(name string, content []byte) []byte {
		return append(order.AppendUint32([]byte(name), uint32(len(content))), content...)
	}
	img := file[riffHeader:]
	if string(img[:4]) == "VP8X" {
		img = img[chunkHeader+extendedSize:]
	}
	first := slices.Concat([]byte("WEBP"), chunk("VP8X", extended))
	last := chunk("EXIF", densityEXIF(frame.Density))
	riff := order.AppendUint32([]byte("RIFF"), uint32(len(first)+len(img)+len(last)))
	return [][]byte{append(riff, first...), img, last}
}

// densityEXIF returns an EXIF block that holds nothing but a density.
func densityEXIF(density picture.Density) []byte {
	const (
		xResolution    = 282
		yResolution    = 283
		resolutionUnit = 296
	)
	const (
		short       = 3
		rational    = 5
		inch        = 2
		denominator = 100
	)
	const valuesAt = 8 + 2 + 3*12 + 4
	order := binary.LittleEndian
	exif := []byte("II*\x00\x08\x00\x00\x00\x03\x00")
	for _, entry := range []struct {
		tag, kind uint16
		value     uint32
	}{{xResolution, rational, valuesAt}, {yResolution, rational, valuesAt + 8}, {resolutionUnit, short, inch}} {
		exif = order.AppendUint16(exif, entry.tag)
		exif = order.AppendUint16(exif, entry.kind)
		exif = order.AppendUint32(exif, 1)
		exif = order.AppendUint32(exif, entry.value)
	}
	exif = order.AppendUint32(exif, 0) // no further directory
	numerators := density.Per(denominator)
	for _, value := range []int{numerators.X, denominator, numerators.Y, denominator} {
		exif = order.AppendUint32(exif, uint32(value))
	}
	return exif
}
