package imagefile

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"image/png"
	"io"

	"snapfall/internal/codec/colorspace"
	"snapfall/internal/picture"
)

func decodePNG(file []byte) (picture.Frame, error) {
	img, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		return picture.Frame{}, err
	}
	frame := toSRGB(img, pngSpace(file))
	const metre = 1
	if density := pngChunk(file, "pHYs"); len(density) == 9 && density[8] == metre {
		x := binary.BigEndian.Uint32(density)
		y := binary.BigEndian.Uint32(density[4:])
		frame.Density = perMetre(float64(x), float64(y))
	}
	return frame, nil
}

// pngChunk returns the content of the first chunk of that name, or nil.
func pngChunk(file []byte, name string) []byte {
	const (
		signatureSize = 8
		overhead      = 12
	)
	for rest := file[min(signatureSize, len(file)):]; len(rest) >= overhead; {
		size := uint64(binary.BigEndian.Uint32(rest))
		if size > uint64(len(rest)-overhead) {
			break
		}
		if string(rest[4:8]) == name {
			return rest[8:][:size]
		}
		rest = rest[overhead+size:]
	}
	return nil
}

// pngSpace returns the colour space from the first that is valid of cICP, iCCP, sRGB, and gAMA with cHRM.
func pngSpace(file []byte) colorspace.Space {
	if codes := pngChunk(file, "cICP"); len(codes) == 4 {
		return colorspace.FromCodePoints(int(codes[0]), int(codes[1]))
	}
	if space, ok := colorspace.FromICC(pngProfile(file)); ok {
		return space
	}
	gamma := pngChunk(file, "gAMA")
	points := pngChunk(file, "cHRM")
	if pngChunk(file, "sRGB") != nil || gamma == nil && points == nil {
		return colorspace.Space{}
	}
	point := func(i int) colorspace.Chromaticity {
		return colorspace.Chromaticity{X: pngFraction(points, 2*i), Y: pngFraction(points, 2*i+1)}
	}
	primaries := colorspace.Primaries{White: point(0), Red: point(1), Green: point(2), Blue: point(3)}
	return colorspace.FromGamma(pngFraction(gamma, 0), primaries)
}

// pngFraction returns one of the numbers in a chunk, or 0 if it is too short.
func pngFraction(content []byte, index int) float64 {
	if len(content) < 4*index+4 {
		return 0
	}
	return float64(binary.BigEndian.Uint32(content[4*index:])) / 100_000
}

func pngProfile(file []byte) []byte {
	// The profile's name ends with a zero, and a second zero stands for the compression method, zlib.
	_, packed, found := bytes.Cut(pngChunk(file, "iCCP"), []byte{0, 0})
	if !found {
		return nil
	}
	unpacked, err := zlib.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil
	}
	profile, err := io.ReadAll(io.LimitReader(unpacked, colorspace.MaxProfileBytes))
	if err != nil {
		return nil
	}
	return profile
}
