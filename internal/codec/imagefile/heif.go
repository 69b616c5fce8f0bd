package imagefile

import (
	"encoding/binary"
	"slices"

	"snapfall/internal/codec/colorspace"
	"snapfall/internal/codec/imagefile/internal/system"
	"snapfall/internal/picture"
)

// heifSignature also matches MP4 videos. The brands that follow it tell them apart.
const heifSignature = "\x00\x00??ftyp"

// decodeHEIF reads the main picture of an AVIF or HEIC file.
func decodeHEIF(file []byte) (picture.Frame, error) {
	format := heifFormat(file)
	img, err := system.Decode(format, file)
	if err != nil {
		return picture.Frame{}, err
	}
	space, ok := colorspace.FromICC(img.Profile)
	if !ok {
		space = colorspace.FromCodePoints(img.Primaries, img.Transfer)
	}
	// The decoder has turned the picture. An orientation in EXIF only repeats that.
	frame := toSRGB(img.Image, space)
	frame.Density = readTIFFTags(img.EXIF).density()
	return frame, nil
}

// heifFormat tells the format from a file's brands. It is empty for another kind of file.
func heifFormat(start []byte) (format system.Format) {
	if !matches(heifSignature, start) {
		return ""
	}
	for _, brand := range heifBrands(start) {
		switch brand {
		case "avif", "avis":
			return system.AVIF
		case "heic", "heix", "heim", "heis", "hevc", "hevx", "mif1", "msf1":
			format = system.HEIC
		}
	}
	return format
}

// heifBrands returns the four-byte words of a file's first box, which may be cut short. The brands are among them.
func heifBrands(start []byte) (brands []string) {
	box := start[:min(len(start), int(binary.BigEndian.Uint32(start)))]
	for brand := range slices.Chunk(box, 4) {
		brands = append(brands, string(brand))
	}
	return brands
}
