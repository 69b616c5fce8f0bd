package imagefile

import (
	"bytes"
	"os"
	"slices"
)

// HasMoreFrames reports whether a file has more pages or frames than the one that Open reads.
func HasMoreFrames(path string) bool {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() || info.Size() > maxBytes {
		return false
	}
	file, err := os.ReadFile(path)
	return err == nil && holdsMore(file)
}

func holdsMore(file []byte) bool {
	switch {
	case matches("II", file), matches("MM", file):
		return readTIFFTags(file).next != 0
	case matches(gifSignature, file):
		return countGIFFrames(file) > 1
	case matches("RIFF????WEBPVP8X?????", file):
		const (
			flagsAt  = 20
			animated = 2
		)
		return file[flagsAt]&animated != 0
	case matches(pngSignature, file):
		beforePixels, _, _ := bytes.Cut(file, []byte("IDAT"))
		return bytes.Contains(beforePixels, []byte("\x00\x00\x00\x08acTL"))
	case heifFormat(file) != "":
		brands := heifBrands(file)
		return slices.Contains(brands, "avis") || slices.Contains(brands, "msf1")
	default:
		return false
	}
}

// countGIFFrames counts the frames without decoding them.
func countGIFFrames(file []byte) (frames int) {
	const (
		extension = 0x21
		frame     = 0x2c
	)
	at := func(i int) int {
		if i < len(file) {
			return int(file[i])
		}
		return 0
	}
	palette := func(flags int) int { return (flags >> 7) * 6 << (flags & 7) }
	for i := 13 + palette(at(10)); ; i++ {
		switch at(i) {
		case extension:
			i += 2
		case frame:
			frames++
			i += 11 + palette(at(i+9))
		default:
			return frames
		}
		for at(i) != 0 {
			i += 1 + at(i)
		}
	}
}
