package imagefile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"image"
	"io"
	"slices"

	"snapfall/internal/codec/colorspace"
	"snapfall/internal/picture"

	"golang.org/x/image/webp"
)

const (
	riffHeaderSize  = 12
	chunkHeaderSize = 8
)

func webpHeader(r io.Reader) (image.Config, error) {
	start := make([]byte, riffHeaderSize+chunkHeaderSize+10)
	n, err := io.ReadFull(r, start)
	if err == nil && string(start[riffHeaderSize:][:4]) == "VP8X" {
		size := sizeAt(start[riffHeaderSize+chunkHeaderSize+4:])
		return image.Config{Width: size.X, Height: size.Y}, nil
	}
	if err != nil && !errors.Is(err, io.ErrUnexpectedEOF) {
		return image.Config{}, err
	}
	return webp.DecodeConfig(bytes.NewReader(start[:n]))
}

func decodeWebP(file []byte) (picture.Frame, error) {
	const frameHeaderSize = 16
	header, err := webpHeader(bytes.NewReader(file))
	if err != nil {
		return picture.Frame{}, err
	}
	canvas := image.Rect(0, 0, header.Width, header.Height)
	place := canvas
	chunks := file[riffHeaderSize:]
	exif := readTIFFTags(findChunk(chunks, "EXIF"))
	space, _ := colorspace.FromICC(findChunk(chunks, "ICCP"))
	if first := findChunk(chunks, "ANMF"); len(first) >= frameHeaderSize {
		place = image.Rectangle{Max: sizeAt(first[6:])}.Add(image.Pt(2*uint24(first), 2*uint24(first[3:])))
		chunks = first[frameHeaderSize:]
	}
	if !place.In(canvas) {
		return picture.Frame{}, errors.New("its first frame lies outside the image")
	}
	img, err := decodeStill(chunks, place.Size())
	if err != nil {
		return picture.Frame{}, err
	}
	widenVideoRange(img)
	frame := onCanvas(toSRGB(img, space), place.Min, canvas)
	frame.Density = exif.density()
	return frame.Oriented(exif.orientation()), nil
}

// decodeStill decodes one frame by wrapping its chunks as a file of their own, since the decoder does not support
// animation. It fails if the pixels have another size than the one given.
func decodeStill(chunks []byte, size image.Point) (image.Image, error) {
	const hasAlpha = 1 << 4
	order := binary.LittleEndian
	header := make([]byte, 4)
	for _, side := range []int{size.X, size.Y} {
		header = append(header, order.AppendUint32(nil, uint32(side-1))[:3]...)
	}
	var payload []byte
	lossless := findChunk(chunks, "VP8L")
	lossy := findChunk(chunks, "VP8 ")
	alpha := findChunk(chunks, "ALPH")
	switch {
	case lossless != nil:
		payload = chunk("VP8L", lossless)
	case lossy == nil:
		return nil, io.ErrUnexpectedEOF
	case alpha == nil:
		payload = chunk("VP8 ", lossy)
	default:
		header[0] = hasAlpha
		payload = append(chunk("ALPH", alpha), chunk("VP8 ", lossy)...)
	}
	file := chunk("RIFF", slices.Concat([]byte("WEBP"), chunk("VP8X", header), payload))
	return webp.Decode(bytes.NewReader(file))
}

// findChunk returns the content of the first whole chunk of that name, or nil.
func findChunk(chunks []byte, name string) []byte {
	for len(chunks) >= chunkHeaderSize {
		size := binary.LittleEndian.Uint32(chunks[4:])
		rest := chunks[chunkHeaderSize:]
		if uint64(size) > uint64(len(rest)) {
			break
		}
		if string(chunks[:4]) == name {
			return rest[:size]
		}
		chunks = rest[min(int(size+size%2), len(rest)):]
	}
	return nil
}

func chunk(name string, content []byte) []byte {
	header := binary.LittleEndian.AppendUint32([]byte(name), uint32(len(content)))
	padding := make([]byte, len(content)%2)
	return slices.Concat(header, content, padding)
}

func uint24(b []byte) int { return int(b[0]) | int(b[1])<<8 | int(b[2])<<16 }

func sizeAt(b []byte) image.Point { return image.Pt(uint24(b)+1, uint24(b[3:])+1) }

// widenVideoRange corrects lossy WebP, which stores brightness from 16 to 235 but is decoded into a type that means 0
// to 255. Without this it looks washed out.
func widenVideoRange(img image.Image) {
	var planes *image.YCbCr
	switch img := img.(type) {
	case *image.YCbCr:
		planes = img
	case *image.NYCbCrA:
		planes = &img.YCbCr
	default:
		return
	}
	widen := func(plane []byte, zero, span, newZero float64) {
		var table [256]byte
		for v := range table {
			table[v] = byte(max(0, min(255, (float64(v)-zero)*255/span+newZero+0.5)))
		}
		for i, v := range plane {
			plane[i] = table[v]
		}
	}
	widen(planes.Y, 16, 219, 0)
	widen(planes.Cb, 128, 224, 128)
	widen(planes.Cr, 128, 224, 128)
}
